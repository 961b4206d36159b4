import type { Span } from '../text/source-file';

/** Each is far above what real trees need, and low enough that a runaway source is stopped at once. */
export const LIMITS = {
  includeDepth: 200,
  includes: 50_000,
  /** The depth of nodes, of parentheses and of macro calls within arguments. */
  nesting: 256,
  macroTokens: 1_500_000,
  expandedCharacters: 32 * 2 ** 20,
};

/** Aborts the preprocessing of one source, and is reported as a `limit` finding. */
export class LimitError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}
