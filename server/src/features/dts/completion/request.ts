import type { Span } from '../../../text/source-file';
import type { Query } from '../query';

/** What every kind of completion works from. */
export interface Request extends Query {
  /** What an item replaces. */
  word: Span;
  /** The part of it before the cursor. */
  typed: string;
}

export function restOfLine({ word }: Request): string {
  return word.file.text.slice(word.end, word.file.lineSpanAt(word.end).end);
}

/** No further string follows the one that is being typed. */
export function isLastString(request: Request): boolean {
  return !/^"?\s*,/.test(restOfLine(request));
}

/** What begins with the typed letters comes first, then the highest score. Equals keep their order. */
export function ranked<T>(
  { typed }: Request,
  items: T[],
  nameOf: (item: T) => string,
  score: (item: T) => number,
): T[] {
  const start = typed.toLowerCase();
  return items
    .map((item) => ({ item, begins: nameOf(item).toLowerCase().startsWith(start), score: score(item) }))
    .sort((a, b) => Number(b.begins) - Number(a.begins) || b.score - a.score)
    .map(({ item }) => item);
}
