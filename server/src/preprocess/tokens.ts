import type { Span } from '../text/source-file';
import type { Macro } from './macro';
import type { ScannedFile } from './scanned-file';

/** One replacement of a macro by its body. */
export interface Expansion {
  macro: Macro;
  /** The macro's name where it was called, which may itself be inside another expansion. */
  name: Token;
  /** The `)` of the call, or the name again. */
  last: Token;
}

/** Where some text is spelt, and the expansion that brought it here if it comes from a macro's body. */
export interface Origin {
  file: ScannedFile;
  start: number;
  expansion: Expansion | undefined;
}

export interface Token extends Origin {
  kind: 'word' | 'number' | 'string' | 'punctuator';
  text: string;
  spaceBefore: boolean;
  /** It named a macro inside that macro's own expansion, so it is never expanded. */
  frozen: boolean;
}

/** What an expansion gave. Space before a part that came to nothing at its end goes to whatever follows. */
export interface TokenRun {
  tokens: readonly Token[];
  spaceAfter: boolean;
}

export const QUOTE = 34;
export const APOSTROPHE = 39;
const DOT = 46;
const BACKSLASH = 92;

const PUNCTUATOR = /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|[^]/uy;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

export function isWordPart(code: number): boolean {
  return isWordStart(code) || isDigit(code);
}

export function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function wordEnd(text: string, position: number): number {
  while (position < text.length && isWordPart(text.charCodeAt(position))) position++;
  return position;
}

/** cpp's numbers are greedy: `1e+X` and `0x1.y` are each one token, so no macro inside them is expanded. */
export function numberEnd(text: string, position: number): number {
  for (position++; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (isWordPart(code) || code === DOT) continue;
    if ((code !== 43 && code !== 45) || !'eEpP'.includes(text[position - 1])) break;
  }
  return position;
}

/** A quote that isn't closed takes the rest of its line. */
export function quotedEnd(text: string, position: number): number {
  const quote = text.charCodeAt(position);
  for (position++; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code === quote) return position + 1;
    if (isLineEnd(code)) break;
    if (code === BACKSLASH) position++;
  }
  return Math.min(position, text.length);
}

export function skipSpace(text: string, position: number, limit: number = text.length): number {
  while (position < limit && isSpace(text.charCodeAt(position))) position++;
  return position;
}

export function kindAt(text: string, start: number): Token['kind'] {
  const code = text.charCodeAt(start);
  if (isWordStart(code)) return 'word';
  if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) return 'number';
  return code === QUOTE || code === APOSTROPHE ? 'string' : 'punctuator';
}

export function tokenEnd(text: string, start: number, kind: Token['kind']): number {
  if (kind === 'word') return wordEnd(text, start);
  if (kind === 'number') return numberEnd(text, start);
  if (kind === 'string') return quotedEnd(text, start);
  PUNCTUATOR.lastIndex = start;
  return PUNCTUATOR.test(text) ? PUNCTUATOR.lastIndex : start;
}

export function tokenAt(file: ScannedFile, start: number, spaceBefore: boolean): Token {
  const kind = kindAt(file.text, start);
  const text = file.text.slice(start, tokenEnd(file.text, start, kind));
  return { file, start, expansion: undefined, kind, text, spaceBefore, frozen: false };
}

export function tokensBetween(file: ScannedFile, start: number, end: number): Token[] {
  const tokens: Token[] = [];
  for (let next = skipSpace(file.text, start, end); next < end; next = skipSpace(file.text, start, end)) {
    const token = tokenAt(file, next, next > start && tokens.length > 0);
    tokens.push(token);
    start = next + token.text.length;
  }
  return tokens;
}

/** A copy with every field named, since spreading is several times slower and this runs for each token. */
export function copyToken(
  token: Token,
  spaceBefore: boolean,
  expansion: Expansion | undefined = token.expansion,
): Token {
  const { file, start, kind, text, frozen } = token;
  return { file, start, expansion, kind, text, spaceBefore, frozen };
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaceBefore ? ` ${token.text}` : token.text)).join('');
}

/** Where the token is spelt, which may be a macro's body. */
export function spellingOf(token: Token): Span {
  return token.file.span(token.start, token.start + token.text.length);
}

/** Where the user typed the token, or the call that produced it. */
export function siteOf(token: Token): Span {
  return token.expansion ? callSite(token.expansion) : spellingOf(token);
}

export function outermost(expansion: Expansion): Expansion {
  while (expansion.name.expansion) expansion = expansion.name.expansion;
  return expansion;
}

export function callSite(expansion: Expansion): Span {
  const { name, last } = outermost(expansion);
  const span = spellingOf(name);
  return last.expansion || last.file !== name.file ? span : { ...span, end: Math.max(span.end, spellingOf(last).end) };
}

/** Whether cpp puts a space between two tokens that a macro made neighbours, lest they read as one. */
export function needsSeparator(left: Pick<Token, 'kind' | 'text'>, right: Pick<Token, 'kind' | 'text'>): boolean {
  const first = right.text[0];
  if (left.kind === 'word') return right.kind === 'string' || /^\w+$/.test(right.text);
  if (left.kind === 'number') return right.kind === 'word' || right.kind === 'number' || ".+-'".includes(first);
  if (left.kind === 'string') return false;
  if (left.text === '\\') return right.kind === 'word';
  if (left.text === '.' && right.kind === 'number') return true;
  return (JOINS_WITH.get(left.text) ?? '').includes(first);
}

const JOINS_WITH = new Map([
  ...['=', '!', '*', '^', '<<', '>>'].map((text) => [text, '='] as const),
  ['>', '=>'],
  ['<', '=<%:'],
  ['+', '=+'],
  ['-', '=->'],
  ['/', '=/*'],
  ['%', '=:%'],
  ['&', '=&'],
  ['|', '=|'],
  [':', ':>'],
  ['->', '*'],
  ['.', '.%'],
  ['#', '#%'],
]);
