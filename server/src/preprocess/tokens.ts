import type { Span } from '../text/source-file';
import { APOSTROPHE, DOT, isDigit, isWordStart, numberEnd, QUOTE, quotedEnd, skipSpace, wordEnd } from './characters';
import type { ScannedFile } from './scanned-file';

/** Declared here, since tokens and macros refer to each other. macro.ts implements it. */
export interface Macro {
  readonly name: string;
  /** Undefined for an object-like macro. */
  readonly parameters: string[] | undefined;
  /** The last parameter takes all remaining arguments. */
  readonly variadic: boolean;
  readonly body: Token[];
  readonly nameSpan: Span;
  /** `NAME` or `NAME(a, b)`. */
  readonly signature: string;
  /** Object-like and without `##`, so its expansion is a copy of its body. */
  readonly isPlain: boolean;
  /** Unique to this definition. */
  readonly serial: number;
  /** The `wordHash` of its name. */
  readonly hash: number;
}

/** One replacement of a macro by its body. */
export interface Expansion {
  macro: Macro;
  /** The macro's name where it was called, which may itself be inside another expansion. */
  name: Token;
  /** The `)` of the call, or the name itself for an object-like macro. */
  last: Token;
}

/** Where text is written in a file. If that is in a macro's body, also the expansion that produced it. */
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

/** The result of an expansion. If its last part expanded to nothing, that part's leading space is `spaceAfter`. */
export interface TokenRun {
  tokens: readonly Token[];
  spaceAfter: boolean;
}

const PUNCTUATOR = /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|::|[-+*/%&|^<>=!]=|[^]/uy;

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

/** Names every field, since object spread is several times slower and this runs for each token. */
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

/** Where the token is written, which may be in a macro's body. */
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

/** Whether cpp puts a space between two tokens that an expansion made adjacent, so that they don't lex as one. */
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
