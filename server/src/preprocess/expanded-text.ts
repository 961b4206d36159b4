import { lastIndexAtMost } from '../base/sorted-search';
import type { SourceFile, Span } from '../text/source-file';
import { LimitError, LIMITS } from './limits';
import type { ScannedFile } from './scanned-file';
import { callSite, type Origin, outermost } from './tokens';

/** A stretch of the expanded text. */
export interface Extent {
  start: number;
  end: number;
}

/** A stretch of output, with its pieces' starts counted from its own. */
export interface Passage {
  text: string;
  starts: number[];
  origins: Origin[];
}

interface Mark {
  length: number;
  chunks: number;
  pieces: number;
}

/**
 * The preprocessor's output, with the origin of every character. Text without macros is copied in whole runs, so
 * nothing is allocated for each token, and later stages carry plain offsets.
 */
export class ExpandedText {
  length = 0;
  private readonly chunks: string[] = [];
  /** Of each piece: a stretch with one origin. */
  private readonly starts: number[] = [];
  private readonly origins: Origin[] = [];
  private joined = '';

  get text(): string {
    if (this.joined.length !== this.length) this.joined = this.chunks.join('');
    return this.joined;
  }

  append(text: string, origin: Origin): void {
    if (text === '') return;
    this.chunks.push(text);
    this.starts.push(this.length);
    this.origins.push(origin);
    this.length += text.length;
    if (this.length <= LIMITS.expandedCharacters) return;
    const span = this.locate({ start: this.length - text.length, end: this.length - text.length + 1 });
    throw new LimitError(
      `with its includes and macros the source is over ${LIMITS.expandedCharacters / 2 ** 20} MiB`,
      span,
    );
  }

  /** White space that is in no source. It takes the origin of what precedes it. */
  separate(space: string): void {
    if (this.length === 0) return;
    this.chunks.push(space);
    this.length += space.length;
  }

  appendRun(file: ScannedFile, start: number, end: number): void {
    if (end > start) this.append(file.text.slice(start, end), { file, start, expansion: undefined });
  }

  appendFrom(other: ExpandedText, { start, end }: Extent): void {
    for (let index = other.pieceAt(start); start < end; index++) {
      const skipped = start - other.starts[index];
      const text = other.text.slice(start, Math.min(end, other.endOfPiece(index)));
      const origin = other.origins[index];
      this.append(text, { file: origin.file, start: origin.start + skipped, expansion: origin.expansion });
      start += text.length;
    }
  }

  mark(): Mark {
    return { length: this.length, chunks: this.chunks.length, pieces: this.starts.length };
  }

  since({ length, chunks, pieces }: Mark): Passage {
    return {
      text: this.chunks.slice(chunks).join(''),
      starts: this.starts.slice(pieces).map((start) => start - length),
      origins: this.origins.slice(pieces),
    };
  }

  appendPassage({ text, starts, origins }: Passage): void {
    this.chunks.push(text);
    const before = this.starts.length;
    this.starts.length = this.origins.length = before + starts.length;
    for (let index = 0; index < starts.length; index++) {
      this.starts[before + index] = this.length + starts[index];
      this.origins[before + index] = origins[index];
    }
    this.length += text.length;
  }

  /** The origin of one character. */
  originAt(offset: number): Origin {
    const index = this.pieceAt(offset);
    const { file, start, expansion } = this.origins[index];
    return { file, start: start + offset - this.starts[index], expansion };
  }

  /** Where the extent was typed. What a macro's body produced is located at the call. */
  locate({ start, end }: Extent): Span {
    const first = this.locateCharacter(start);
    if (end <= start) return { ...first, end: first.start };
    const last = this.locateCharacter(end - 1);
    if (last.file !== first.file) return first;
    return { file: first.file, start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
  }

  /** Whether no macro's body gave either end, so that an edit of the located text means what it says. */
  isTyped({ start, end }: Extent): boolean {
    return !this.originAt(start).expansion && !this.originAt(Math.max(start, end - 1)).expansion;
  }

  /**
   * Where a place in a source file went. A place in a macro call gives the start of what the call produced, and one
   * in a directive or an inactive branch the end of the text before it.
   */
  offsetOf(source: SourceFile, sourceOffset: number): number | undefined {
    let nearest: number | undefined;
    let nearestStart = -1;
    let offset: number | undefined;
    for (let index = 0; index < this.origins.length; index++) {
      const { file, start, expansion } = this.origins[index];
      if (expansion) {
        if (outermost(expansion).name.file.source !== source) continue;
        const site = callSite(expansion);
        if (site.start > sourceOffset || sourceOffset >= site.end) continue;
        const siteStart = expansion.name.file.fromSource(site.start);
        if (siteStart > nearestStart) [nearest, nearestStart] = [this.starts[index], siteStart];
      } else if (file.source === source && start <= (offset ??= file.fromSource(sourceOffset))) {
        const length = this.endOfPiece(index) - this.starts[index];
        if (offset < start + length) return this.starts[index] + offset - start;
        if (start > nearestStart) [nearest, nearestStart] = [this.starts[index] + length, start];
      }
    }
    return nearest;
  }

  private locateCharacter(offset: number): Span {
    const { file, start, expansion } = this.originAt(offset);
    return expansion ? callSite(expansion) : file.span(start, start + 1);
  }

  private endOfPiece(index: number): number {
    return this.starts[index + 1] ?? this.length;
  }

  private pieceAt(offset: number): number {
    return Math.max(0, lastIndexAtMost(this.starts, offset));
  }
}
