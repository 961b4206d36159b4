import type { Finding } from '../../findings/finding';
import type { Analysis } from '../../project/analysis';
import type { SourceTree } from '../../project/trees/tree-kind';
import type { Action, Completion, Hover, Target } from '../language-support';
import type { Query } from './query';

/** Adds to the features for plain DTS in some files. To add one, list it in features/dialects.ts. */
export interface Dialect {
  appliesTo(path: string, tree: SourceTree): boolean;
  /** The first dialect that answers replaces the plain hover. */
  hover?(query: Query): Hover | undefined;
  /** The first dialect that answers replaces the plain definition. */
  definition?(query: Query): Target[] | undefined;
  /** An item replaces the plain one with the same label. */
  completion?(query: Query): Completion[];
  /** Its items go before the plain ones rather than after them. */
  completesFirst?: boolean;
  actions?(query: Query): Action[];
  /** More findings in a board that it applies to, for the editor and the command alike. */
  check?(analysis: Analysis): Finding[];
  /** For the editor only: takes the findings to show in the file, and returns those to show instead. */
  diagnostics?(query: Query, shown: Finding[], ofBoard: Finding[]): Finding[];
}
