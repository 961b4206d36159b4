// Where tokens stand on their lines, and which of them were lined up on purpose.
import type { Token } from './tokens';

export const TAB = 8;
/** A table may have a heading or a wrapped line between two of its rows. */
const NEARBY_LINES = 3;

export function columnAfter(column: number, text: string): number {
  const lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
  if (lineStart > 0) column = 0;
  for (let index = lineStart; index < text.length; index++) column += text[index] === '\t' ? TAB - (column % TAB) : 1;
  return column;
}

/** Tabs as far as they go, then spaces. */
export function indentTo(column: number): string {
  return '\t'.repeat(Math.floor(column / TAB)) + ' '.repeat(column % TAB);
}

export function lineBreaks(text: string): string[] {
  return text.match(/\r\n?|\n/g) ?? [];
}

export class Columns {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly lineOf: number[] = [];
  /** The index of the first token of each line that has any, and the number of tokens. */
  private readonly firsts: number[] = [];
  private readonly edges = new Map<number, Set<string>>();

  constructor(private readonly tokens: Token[]) {
    let column = 0;
    for (const [index, { gap, text }] of tokens.entries()) {
      if (index === 0 || /[\r\n]/.test(gap)) this.firsts.push(index);
      this.lineOf.push(this.firsts.length - 1);
      this.starts.push((column = columnAfter(column, gap)));
      this.ends.push((column = columnAfter(column, text)));
    }
    this.firsts.push(tokens.length);
  }

  beginsLine(index: number): boolean {
    return this.firsts[this.lineOf[index]] === index;
  }

  /** The tokens of the line that is `distance` lines from the token's own, blank lines not counted. */
  line(index: number, distance = 0): Token[] {
    const line = this.lineOf[index] + distance;
    return line < 0 || line >= this.firsts.length - 1
      ? []
      : this.tokens.slice(this.firsts[line], this.firsts[line + 1]);
  }

  /** A token of the same kind on a line nearby begins or ends in the same column. */
  isLinedUp(index: number): boolean {
    const own = this.lineOf[index];
    const last = Math.min(own + NEARBY_LINES, this.firsts.length - 2);
    for (let line = Math.max(0, own - NEARBY_LINES); line <= last; line++)
      if (line !== own && this.edgesOf(index).some((edge) => this.edgesIn(line).has(edge))) return true;
    return false;
  }

  /** A first cell that is right-aligned with one a character longer on the line above or below. */
  isPushedRight(index: number): boolean {
    const wanted = [`cell from ${this.starts[index] - 1}`, `cell to ${this.ends[index]}`];
    const lines = [this.lineOf[index] - 1, this.lineOf[index] + 1];
    return (
      lines.some((line) => wanted.every((edge) => this.edgesIn(line).has(edge))) &&
      this.tokens[index].type === 'integer'
    );
  }

  /** A comment that continues one at the end of the line above, or heads a column of the line below. */
  isPlacedComment(index: number): boolean {
    const line = this.lineOf[index];
    const above = index - 1;
    const isBelowComment =
      this.tokens[above]?.type === 'comment' && !this.beginsLine(above) && this.starts[above] === this.starts[index];
    const below = this.firsts[line + 1];
    return (
      isBelowComment ||
      this.starts
        .slice(below + 1, this.firsts[line + 2] ?? below)
        .some((start) => start >= this.starts[index] && this.starts[index] >= this.starts[below] + TAB)
    );
  }

  private edgesOf(index: number): string[] {
    const { type, inCells } = this.tokens[index];
    if (inCells && type !== '>') return [`cell from ${this.starts[index]}`, `cell to ${this.ends[index]}`];
    const isValue = /^(string|<|\[|reference|identifier|macro_call|\/bits\/)$/.test(type);
    return [`${isValue ? 'value' : type} from ${this.starts[index]}`];
  }

  private edgesIn(line: number): Set<string> {
    let edges = this.edges.get(line);
    if (!edges) {
      this.edges.set(line, (edges = new Set()));
      for (let index = this.firsts[line]; index < this.firsts[line + 1]; index++)
        for (const edge of this.edgesOf(index)) edges.add(edge);
    }
    return edges;
  }
}
