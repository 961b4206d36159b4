// The part of preprocessing that needs no macros, done once for each version of a file.
import { lastIndexAtMost } from '../base/sorted-search';
import type { SourceFile, Span } from '../text/source-file';
import {
  APOSTROPHE,
  isDigit,
  isLineEnd,
  isSpace,
  isWordStart,
  numberEnd,
  QUOTE,
  quotedEnd,
  wordEnd,
} from './characters';

export interface Directive {
  name: string;
  /** The offset of the `#`. */
  start: number;
  /** Just after the name. */
  operandStart: number;
  end: number;
  /** The parsed Macro of a `#define`, cached by directives.ts. Untyped, since macros depend on this file. */
  macro: object | undefined;
}

/** Any other word after a `#` is plain text in assembler mode, which is why `#address-cells` survives. */
const DIRECTIVE_NAMES = new Set(
  'define undef include include_next import if ifdef ifndef elif elifdef elifndef else endif error warning line pragma ident sccs assert unassert'.split(
    ' ',
  ),
);

const HASH = 35;
const STAR = 42;
const SLASH = 47;
const HEADER_NAME = /[ \t]*<[^>\r\n]*>/y;

export function scan(source: SourceFile): ScannedFile {
  return (source.scanned ??= new ScannedFile(source)) as ScannedFile;
}

export const WORD_HASHES = 1 << 16;

export function wordHash(text: string, start: number, end: number): number {
  let hash = 0;
  for (let position = start; position < end; position++) hash = (Math.imul(hash, 33) + text.charCodeAt(position)) | 0;
  return (hash ^ (hash >>> 16)) & (WORD_HASHES - 1);
}

export class ScannedFile {
  /** The source with continued lines joined and comments blanked. All offsets here are into this text. */
  readonly text: string;
  readonly directives: Directive[] = [];
  /** The start and hash of each word outside directives, so that words that are no macros need no lexing. */
  readonly words: Int32Array;
  readonly unclosedComment: number | undefined;
  /** Belongs to expansion-cache.ts. Untyped, since that depends on this file. */
  expansionCache: object | undefined = undefined;
  private readonly joins: number[] = [];
  private readonly removedAtJoin: number[] = [];

  constructor(readonly source: SourceFile) {
    const joined = this.joinLines(source.text);
    const { words, comments, unclosedComment } = findWordsAndDirectives(joined, this.directives);
    this.text = blank(joined, comments);
    this.words = Int32Array.from(words);
    this.unclosedComment = unclosedComment;
  }

  span(start: number, end: number): Span {
    // The preprocessor's output has a line end after each file, which the file itself lacks.
    const { length } = this.source.text;
    const from = this.toSource(start);
    return { file: this.source, start: from, end: end > start ? Math.min(this.toSource(end - 1) + 1, length) : from };
  }

  /** What follows the directive's name. */
  operandOf({ operandStart, end }: Directive): string {
    return this.text.slice(operandStart, end).trim();
  }

  /** The offset in `text` of an offset in the source. */
  fromSource(offset: number): number {
    let join = this.joins.length - 1;
    while (join >= 0 && this.joins[join] + this.removedAtJoin[join] > offset) join--;
    return join < 0 ? offset : offset - this.removedAtJoin[join];
  }

  private toSource(offset: number): number {
    const join = lastIndexAtMost(this.joins, offset);
    return Math.min(join < 0 ? offset : offset + this.removedAtJoin[join], this.source.text.length);
  }

  private joinLines(text: string): string {
    let removed = 0;
    return text.replace(/\\[ \t]*(?:\r\n?|\n)/g, (continuation: string, offset: number) => {
      this.joins.push(offset - removed);
      this.removedAtJoin.push((removed += continuation.length));
      return '';
    });
  }
}

interface ScanResult {
  words: number[];
  /** Alternating start and end offsets. */
  comments: number[];
  unclosedComment: number | undefined;
}

function findWordsAndDirectives(text: string, directives: Directive[]): ScanResult {
  const found: ScanResult = { words: [], comments: [], unclosedComment: undefined };
  let atLineStart = true;
  let hash = -1;
  let directive: Directive | undefined;
  for (let position = 0; position < text.length;) {
    const code = text.charCodeAt(position);
    if (isSpace(code)) {
      if (isLineEnd(code)) {
        if (hash >= 0) directives.push(directiveOf('', hash, position, position));
        if (directive) directive.end = position;
        directive = undefined;
        hash = -1;
        atLineStart = true;
      }
      position++;
      continue;
    }
    if (code === SLASH && (text.charCodeAt(position + 1) === STAR || text.charCodeAt(position + 1) === SLASH)) {
      position = skipComment(text, position, found);
      continue;
    }
    let end = position + 1;
    if (isWordStart(code)) {
      end = wordEnd(text, position);
      if (hash >= 0 && DIRECTIVE_NAMES.has(text.slice(position, end))) {
        directive = directiveOf(text.slice(position, end), hash, end, text.length);
        directives.push(directive);
        HEADER_NAME.lastIndex = end;
        if (directive.name === 'include' && HEADER_NAME.test(text)) end = HEADER_NAME.lastIndex;
      } else if (!directive) {
        found.words.push(position, wordHash(text, position, end));
      }
    } else if (isDigit(code)) {
      end = numberEnd(text, position);
    } else if (code === QUOTE || code === APOSTROPHE) {
      end = quotedEnd(text, position);
    }
    hash = code === HASH && atLineStart ? position : -1;
    atLineStart = false;
    position = end;
  }
  return found;
}

function directiveOf(name: string, start: number, operandStart: number, end: number): Directive {
  return { name, start, operandStart, end, macro: undefined };
}

function skipComment(text: string, start: number, found: ScanResult): number {
  let end = start + 2;
  if (text.charCodeAt(start + 1) === STAR) {
    const close = text.indexOf('*/', end);
    if (close < 0) found.unclosedComment = start;
    end = close < 0 ? text.length : close + 2;
  } else {
    while (end < text.length && !isLineEnd(text.charCodeAt(end))) end++;
  }
  found.comments.push(start, end);
  return end;
}

function blank(text: string, comments: number[]): string {
  const pieces: string[] = [];
  let position = 0;
  for (let index = 0; index < comments.length; index += 2) {
    pieces.push(text.slice(position, comments[index]), ' '.repeat(comments[index + 1] - comments[index]));
    position = comments[index + 1];
  }
  pieces.push(text.slice(position));
  return pieces.join('');
}
