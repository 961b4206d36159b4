// The symbols of a tree's Kconfig files, with their defaults and dependencies.
import type { SourceFile } from '../../text/source-file';

export type Expression =
  | { kind: 'symbol'; symbol: KconfigSymbol }
  | { kind: 'text'; text: string }
  | { kind: 'not'; operand: Expression }
  | { kind: 'and' | 'or'; operands: Expression[] }
  | { kind: 'compare'; operator: string; left: Expression; right: Expression };

/** One `config`, `choice`, `menu` or `if`. */
export interface Entry {
  /** Its own dependencies and those of the enclosing blocks. */
  depends: Expression;
  /** The prompt's own `if` condition. Missing if there is no prompt. */
  prompt?: Expression;
}

export interface Clause {
  entry: Entry;
  value: Expression;
  condition: Expression;
}

export interface Choice extends Entry {
  members: KconfigSymbol[];
  defaults: Clause[];
  isOptional: boolean;
}

export interface KconfigSymbol {
  name: string;
  /** Counts from 0 within one tree. */
  index: number;
  type: string | undefined;
  /** Its definitions. Empty for a symbol that is used but never defined. */
  entries: (Entry & { file: SourceFile; line: number })[];
  defaults: Clause[];
  /** `value` is the symbol that selects or implies this one. */
  selectedBy: Clause[];
  impliedBy: Clause[];
  choice: Choice | undefined;
}

export type Kconfig = ReadonlyMap<string, KconfigSymbol>;
