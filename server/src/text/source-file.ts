import type { Encoding } from './decode';
import { lastIndexAtMost } from '../base/sorted-search';

/** Counted from 0, in UTF-16 code units, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

/** A range of offsets into some text. */
export interface Stretch {
  start: number;
  end: number;
}

/** A range of one file. */
export interface Span extends Stretch {
  file: SourceFile;
}

/** One version of a file. It never changes, so whatever is derived from it can be cached in a WeakMap. */
export class SourceFile {
  /** Caches the preprocessor's scan. A WeakMap would keep outdated scans alive until a major garbage collection. */
  scanned: object | undefined;
  private knownLineStarts: number[] | undefined;
  private knownLineEnding: string | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly encoding: Encoding = 'utf8',
    /** When it was last saved, in milliseconds since 1970. */
    readonly modified?: number,
  ) {}

  get lineCount(): number {
    return this.lineStarts.length;
  }

  positionAt(offset: number): Position {
    const line = Math.max(0, lastIndexAtMost(this.lineStarts, offset));
    return { line, character: offset - this.lineStarts[line] };
  }

  offsetAt({ line, character }: Position): number {
    if (line >= this.lineCount) return this.text.length;
    const { start, end } = this.lineSpan(line);
    return Math.min(start + character, end);
  }

  /** Without the line ending. */
  lineSpan(line: number): Span {
    const start = this.lineStarts[line];
    let end = this.lineStarts[line + 1] ?? this.text.length;
    while (end > start && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end--;
    return { file: this, start, end };
  }

  lineSpanAt(offset: number): Span {
    return this.lineSpan(this.positionAt(offset).line);
  }

  /** Where the line after the one that holds `offset` starts, or the end of the text. */
  nextLineStart(offset: number): number {
    return this.lineStarts[this.positionAt(offset).line + 1] ?? this.text.length;
  }

  /** The white space that opens the line on which `offset` lies. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(textOf(this.lineSpanAt(offset)))![0];
  }

  get lineEnding(): string {
    return (this.knownLineEnding ??= this.text.includes('\r\n') ? '\r\n' : '\n');
  }

  private get lineStarts(): number[] {
    if (!this.knownLineStarts) {
      this.knownLineStarts = [0];
      for (const ending of this.text.matchAll(/\r\n?|\n/g)) this.knownLineStarts.push(ending.index + ending[0].length);
    }
    return this.knownLineStarts;
  }
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

/** The end counts too, because a cursor just after a word is still on it. */
export function spanTouches(span: Span, file: SourceFile, offset: number): boolean {
  return span.file.path === file.path && span.start <= offset && offset <= span.end;
}
