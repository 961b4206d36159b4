// Where the cursor is in the YAML, from the indentation alone, since the line being typed is rarely valid.
import type { JsonPath } from '../../base/json';
import { type SourceFile, type Span, textOf } from '../../text/source-file';

export interface TypingPlace {
  /** The path of the mapping or list entry that holds the word at the cursor. */
  path: JsonPath;
  /** Set where the cursor is after this key's colon. */
  key?: string;
  /** Set inside `[ ]`. */
  inFlow: boolean;
  /** With its quotes. */
  word: Span;
  /** The word is a key that has its colon already. */
  hasColon: boolean;
  /** The other keys of the same mapping. */
  siblings: string[];
}

/** A key or a list entry that the following lines may be nested in. */
interface OpenEntry {
  column: number;
  step: string | number;
  /** The keys before this one. */
  earlier: string[];
  /** Its value is text, which the deeper lines continue. */
  holdsText: boolean;
}

const KEY = /^(?:'([^']*)'|"([^"]*)"|([^\s'"#[{][^\s]*?)) *:(?= |$)/;

function keyAt(text: string): { name: string; length: number } | undefined {
  const match = KEY.exec(text);
  return match ? { name: match[1] ?? match[2] ?? match[3], length: match[0].length } : undefined;
}

/** Pops the entries that a key or a dash at `column` ends, and returns its previous sibling. */
function leave(open: OpenEntry[], column: number, isDash: boolean): OpenEntry | undefined {
  let sibling: OpenEntry | undefined;
  for (let top = open.at(-1); top && top.column >= column; top = open.at(-1)) {
    // A list may stand at the column of its key.
    if (top.column === column && isDash && typeof top.step === 'string') break;
    sibling = open.pop();
  }
  return sibling?.column === column ? sibling : undefined;
}

/** Pushes a list entry for each dash that begins the line, and returns the column after them. */
function enterDashes(open: OpenEntry[], line: string): number {
  let column = /^ */.exec(line)![0].length;
  for (let dash; (dash = /^-(?: +|$)/.exec(line.slice(column))); column += dash[0].length) {
    const before = leave(open, column, true)?.step;
    open.push({ column, step: typeof before === 'number' ? before + 1 : 0, earlier: [], holdsText: false });
  }
  return column;
}

function keysBefore(sibling: OpenEntry | undefined): string[] {
  return typeof sibling?.step === 'string' ? [...sibling.earlier, sibling.step] : [];
}

function isInText(open: OpenEntry[], line: string): boolean {
  const top = open.at(-1);
  return top !== undefined && top.holdsText && /^ */.exec(line)![0].length > top.column;
}

/** Undefined in a comment or in prose. */
export function typingPlaceAt(file: SourceFile, offset: number): TypingPlace | undefined {
  const { line: lineNumber, character } = file.positionAt(offset);
  const open: OpenEntry[] = [];
  for (let number = 0; number < lineNumber; number++) {
    const line = textOf(file.lineSpan(number));
    if (/^\s*(#|$)|^(%|---)/.test(line) || isInText(open, line)) continue;
    const column = enterDashes(open, line);
    const key = keyAt(line.slice(column));
    const rest = line.slice(column + (key?.length ?? 0)).trim();
    if (key) open.push({ column, step: key.name, earlier: keysBefore(leave(open, column, false)), holdsText: false });
    if (open.length > 0 && (/^[^#&]/.test(rest) || key?.name === 'description')) open.at(-1)!.holdsText = true;
  }

  const span = file.lineSpan(lineNumber);
  const [typed, after] = [textOf(span).slice(0, character), textOf(span).slice(character)];
  if (isInText(open, typed) || /(^|\s)#/.test(typed)) return undefined;
  const column = enterDashes(open, typed);
  const sibling = leave(open, column, false);
  const key = keyAt(typed.slice(column));
  const value = typed.slice(column + (key?.length ?? 0));
  const inFlow = /^\s*\[/.test(value);
  const before = (inFlow ? /[^\s[]*$/ : /\S*$/).exec(value)![0];
  if ((key && value === '') || (!inFlow && value.trim() !== before)) return undefined;
  const rest = (inFlow ? /^.*?(?=,?\s|,?$|\])/ : /^.*?(?=:?\s|:?$)/).exec(after)![0];
  return {
    path: open.map(({ step }) => step),
    key: key?.name,
    inFlow,
    word: { file, start: offset - before.length, end: offset + rest.length },
    hasColon: after[rest.length] === ':',
    siblings: [...keysBefore(sibling), ...keysAfter(file, lineNumber, column)],
  };
}

function keysAfter(file: SourceFile, lineNumber: number, column: number): string[] {
  const keys: string[] = [];
  for (let number = lineNumber + 1; number < file.lineCount; number++) {
    const line = textOf(file.lineSpan(number));
    const indent = line.search(/[^\s#]|#/);
    if (indent < 0 || line[indent] === '#') continue;
    if (indent < column) break;
    const key = indent === column ? keyAt(line.slice(column)) : undefined;
    if (key) keys.push(key.name);
  }
  return keys;
}
