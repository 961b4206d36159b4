import { lastIndexAtMost } from '../base/sorted-search';
import type { SourceFile, Span, Stretch } from '../text/source-file';
import { LimitError, LIMITS } from './limits';
import type { ScannedFile } from './scanned-file';
import { callSite, type Origin, outermost } from './tokens';

/** A range of offsets in the expanded text. */
export type Extent = Stretch;

/** A part of the output, with `starts` relative to its own beginning. */
export interface OutputSlice {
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
  /** The start and origin of each piece. A piece is a range of output that comes from one place. */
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
    const limit = `${LIMITS.expandedCharacters / 2 ** 20} MiB`;
    throw new LimitError(`with its includes and macros the source is over ${limit}`, span);
  }

  /** Appends white space that is in no source file. It becomes part of the preceding piece. */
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

  since({ length, chunks, pieces }: Mark): OutputSlice {
    return {
      text: this.chunks.slice(chunks).join(''),
      starts: this.starts.slice(pieces).map((start) => start - length),
      origins: this.origins.slice(pieces),
    };
  }

  appendSlice({ text, starts, origins }: OutputSlice): void {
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

  /** Maps an extent to its source. Text from a macro's body maps to the macro's call. */
  locate({ start, end }: Extent): Span {
    const first = this.locateCharacter(start);
    if (end <= start) return { ...first, end: first.start };
    const last = this.locateCharacter(end - 1);
    if (last.file !== first.file) return first;
    return { file: first.file, start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
  }

  /** Whether both ends are written in the source and come from no macro's body, so that a fix can edit them. */
  isTyped({ start, end }: Extent): boolean {
    return !this.originAt(start).expansion && !this.originAt(Math.max(start, end - 1)).expansion;
  }

  /**
   * Maps a source offset to the expanded text. An offset in a macro call maps to the start of its expansion, and one
   * in a directive or an inactive branch to the end of the text before it.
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
