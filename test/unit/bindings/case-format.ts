// The form of the cases in rule-cases.ts and value-cases.ts.

/** dt-validate isn't asked about `differences`, which holds what docs/schemas.md lists as known differences. */
export const BOARDS = ['plain', 'overlay', 'differences'] as const;
export type Board = (typeof BOARDS)[number];

export interface Case {
  rule: string;
  /** YAML: what the binding has under `properties`, and at its top. */
  properties?: string;
  rest?: string;
  /** Further bindings, called `x-other0.yaml` and so on. */
  others?: string[];
  /** DTS: what stands above the nodes, and their name. */
  bus?: string;
  name?: string;
  board?: Board;
}

export interface RuleCase extends Case {
  /** From the body of a node that has the binding to its findings, each as `child/property:code`. */
  nodes: Record<string, string>;
}

export interface ValueCase extends Case {
  /** From the body of a node to the value of its last property, or `bytes` or `unjudged`. The binding only gives types. */
  values: Record<string, unknown>;
}
