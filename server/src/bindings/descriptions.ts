// What bindings say about a node, a property or a compatible string, as plain data for completion, hover and jumps.
// The methods read the binding's file, so call them only for what is shown.
import type { Span } from '../text/source-file';
import type { ValueLimits } from './limits';
import type { ValueType } from './value-type';

export interface BindingDescription {
  path: string;
  /** It applies to nearly every node, as the rules for clocks, interrupts and units do. */
  common: boolean;
  title(): string | undefined;
  description(): string | undefined;
  /** Where the part of the file begins that applies to the node. */
  rule(): Span | undefined;
  /** The names of the properties that its examples set. */
  exampleProperties(): string[];
}

/** A property or a child node. */
export interface MemberDescription extends ValueLimits {
  kind: 'property' | 'node';
  /** A regular expression if `isPattern`. */
  name: string;
  isPattern: boolean;
  required: boolean;
  deprecated: boolean;
  /** Only common bindings name it, and none of the node's own. */
  common: boolean;
  type: ValueType | undefined;
  default: string | number | (string | number)[] | undefined;
  description(): string | undefined;
  /** The description of each entry, in order. */
  entryDescriptions(): (string | undefined)[];
  /** The description of each allowed value that has one. */
  valueDescriptions(): Map<string | number, string>;
  /** The member's key in the binding that says most about it. */
  rule(): Span | undefined;
}

export interface NodeDescription {
  /** The most specific first. */
  bindings: BindingDescription[];
  /** All that the node may have: the required first, then those of its own bindings, then the common ones. */
  properties(): MemberDescription[];
  children(): MemberDescription[];
  /** One property or child by its name, with the patterns that match it applied. */
  member(name: string): MemberDescription | undefined;
  /** No binding of the node forbids the name. */
  admits(name: string): boolean;
}

export interface CompatibleDescription extends Omit<BindingDescription, 'common' | 'rule'> {
  /** `text` is an old binding in prose, against which nothing can be validated. */
  kind: 'schema' | 'text';
  /** Each list of strings that may follow this one. An empty list means that it may stand alone. */
  fallbacks: string[][];
  deprecated: boolean;
  /** Where the file names the string. */
  span(): Span | undefined;
  /** What the binding's example calls such a node. */
  exampleNodeName(): string | undefined;
}
