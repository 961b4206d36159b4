// What the views and their requests have in common. The webviews import these types, so this file imports nothing.

export const GRAPH_FORMATS = ['svg', 'dot', 'mermaid', 'json'] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface GraphSelection {
  hideDisabled?: boolean;
  /** Keeps the pipelines in which a device has this text in its name, path or compatible string. */
  filter?: string;
}

export type RegionKind = 'memory' | 'reserved' | 'window' | 'device';

export interface TreeMember {
  kind: 'node' | 'property';
  name: string;
  /** Of the node, or of the property's node. */
  path: string;
  /** A node's labels and first compatible string, or a property's value. */
  detail: string;
  /** Why the node is off, such as `disabled` or `in a disabled node`. */
  off?: string;
  hasChildren: boolean;
}
