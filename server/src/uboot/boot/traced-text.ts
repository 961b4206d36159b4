import { lastIndexAtMost } from '../../base/sorted-search';
import type { Span, Stretch } from '../../text/source-file';

/** Two characters that lie further apart than this came from different macros, so no span should join them. */
const MAX_GAP = 200;

/** Text that was pieced together from C strings, macros or lines, and knows where each character is written. */
export class TracedText {
  constructor(
    readonly text: string,
    private readonly placeOf: (index: number) => Span,
  ) {}

  static of({ file, start, end }: Span): TracedText {
    return new TracedText(file.text.slice(start, end), (index) => ({
      file,
      start: Math.min(start + index, end),
      end: Math.min(start + index + 1, end),
    }));
  }

  /** Text that is written nowhere as such, like the value of a macro that was turned into a string. */
  static standingFor(text: string, span: Span): TracedText {
    return new TracedText(text, () => span);
  }

  /** There must be at least one part. */
  static join(parts: readonly TracedText[]): TracedText {
    const filled = parts.filter(({ text }) => text !== '');
    if (filled.length <= 1) return filled[0] ?? parts[0];
    let length = 0;
    const starts = filled.map(({ text }) => (length += text.length) - text.length);
    return new TracedText(filled.map(({ text }) => text).join(''), (index) => {
      const part = Math.max(0, lastIndexAtMost(starts, index));
      return filled[part].placeOf(index - starts[part]);
    });
  }

  slice(start: number, end: number = this.text.length): TracedText {
    return new TracedText(this.text.slice(start, end), (index) => this.placeOf(start + index));
  }

  split(separator: string): TracedText[] {
    let start = 0;
    return this.text.split(separator).map(({ length }) => this.slice(start, (start += length + 1) - 1));
  }

  /** `pattern` must be global. */
  replace(pattern: RegExp, replacement: (matched: string) => string): TracedText {
    const parts: TracedText[] = [];
    let position = 0;
    for (const { 0: matched, index } of this.text.matchAll(pattern)) {
      const text = replacement(matched);
      if (text === matched) continue;
      const end = index + matched.length;
      parts.push(this.slice(position, index), new TracedText(text, () => this.span({ start: index, end })));
      position = end;
    }
    return TracedText.join([...parts, this.slice(position)]);
  }

  span({ start, end }: Stretch = { start: 0, end: this.text.length }): Span {
    const first = this.placeOf(start);
    if (end <= start) return { ...first, end: first.start };
    const last = this.placeOf(end - 1);
    const isNear = last.file === first.file && last.end > first.start;
    return isNear && last.end - first.start < 4 * (end - start) + MAX_GAP ? { ...first, end: last.end } : first;
  }
}
