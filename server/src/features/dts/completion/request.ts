import type { MemberDescription } from '../../../bindings/descriptions';
import type { Span } from '../../../text/source-file';
import type { Completion } from '../../language-support';
import type { CellList, Entry } from '../cell-roles';
import type { Query } from '../query';
import type { ValueTyping } from '../typing';

/** Every item replaces the request's `word`. */
export type Item = Omit<Completion, 'span'>;

/** What every kind of completion works from. */
export interface Request extends Query {
  /** The word at the cursor. */
  word: Span;
  /** The part of it before the cursor. */
  typed: string;
}

/** In the value of a property whose node is known. */
export interface ValueRequest extends Request, ValueTyping {
  /** The cells before the cursor. */
  list: CellList;
  /** The entry that the cell being typed belongs to. */
  entry: Entry | undefined;
  member: MemberDescription | undefined;
}

export function restOfLine({ word }: Request): string {
  return word.file.text.slice(word.end, word.file.lineSpanAt(word.end).end);
}

/** No further string follows the one that is being typed. */
export function isLastString(request: Request): boolean {
  return !/^"?\s*,/.test(restOfLine(request));
}

/** Names that begin with the typed letters come first, then the highest scores. Ties keep their order. */
export function ranked<T>({ typed }: Request, items: T[], rate: (item: T) => [name: string, score: number]): T[] {
  const start = typed.toLowerCase();
  return items
    .map((item) => {
      const [name, score] = rate(item);
      return { item, score, begins: name.toLowerCase().startsWith(start) };
    })
    .sort((a, b) => Number(b.begins) - Number(a.begins) || b.score - a.score)
    .map(({ item }) => item);
}
