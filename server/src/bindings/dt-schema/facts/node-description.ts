// What the bindings say about one node, as plain data for completion, hover and jumps.
import type { Span } from '../../../text/source-file';
import type { ValueLimits } from './value-limits';

/** Methods read the binding's file, so call them only for what is shown. */
export interface BindingDescription {
  id: string;
  path: string;
  /** It applies to every node, or nearly: clocks, interrupts, units and the like. */
  common: boolean;
  title(): string | undefined;
  description(): string | undefined;
  /** The part of the file that applies: its `$id`, or the key of the child node's rule. */
  rule(): Span | undefined;
}

/** A property or a child node. */
export interface MemberDescription extends ValueLimits {
  kind: 'property' | 'node';
  /** A regular expression, where `isPattern`. */
  name: string;
  isPattern: boolean;
  required: boolean;
  deprecated: boolean;
  /** Only the schemas for all nodes name it, and none of this node's own. */
  common: boolean;
  /** A name from types.yaml: `flag`, `uint32`, `uint64-array`, `string`, `phandle-array`, `address` and so on. */
  type: string | undefined;
  default: string | number | (string | number)[] | undefined;
  description(): string | undefined;
  /** What the binding says of each entry in turn. */
  entryDescriptions(): (string | undefined)[];
  /** What it says of each allowed value, where it lists them one by one. */
  valueDescriptions(): Map<string | number, string>;
  /** The member's key in the binding that says most about it. */
  rule(): Span | undefined;
}

export interface NodeDescription {
  /** The most particular first. */
  bindings: BindingDescription[];
  /** What the node may have, whether it has it or not: the required first, then its bindings' own, then the common. */
  properties(): MemberDescription[];
  children(): MemberDescription[];
  /** One property or child by its name, with the patterns that match it applied. */
  member(name: string): MemberDescription | undefined;
  /** No binding of the node refuses the name. */
  admits(name: string): boolean;
}

export interface CompatibleDescription {
  /** `text` is an old binding in prose. */
  kind: 'schema' | 'text';
  path: string;
  /** Each list of strings that may follow this one. An empty list means that it may stand alone. */
  fallbacks: string[][];
  deprecated: boolean;
  title(): string | undefined;
  description(): string | undefined;
  /** Where the file names the string. */
  span(): Span | undefined;
}
