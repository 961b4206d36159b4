// The white space of the kernel's DTS coding style.
import { columnAfter, Columns, indentTo, lineBreaks, TAB } from './columns';
import { keyTableTokens } from './key-tables';
import type { Token } from './tokens';

const SWITCH = /\b(?:dtlens[- ]fmt|dtlens-format|dts-format|clang-format):?\s+(off|on)\b/;
const MAX_WIDTH = 100;
/** Deeper nodes get no more tabs, or a small file of nested braces would grow quadratically. */
const MAX_DEPTH = 64;

/** The statement that is being laid out. */
interface StatementLayout {
  indent: number;
  /** How far its lines have moved. */
  shift: number;
  /** Its lines were placed by hand, so they only move together. */
  isTable: boolean;
  /** The columns of the first value and of the first cell, where these don't begin a line. */
  value?: number;
  cell?: number;
  /** The width of the widest line after the first, without its indent. */
  width: number;
  /** The column in which the leftmost of those lines was typed. */
  leftmost: number;
}

/** Returns the same tokens with new gaps, and with the inner lines of comments moved along. */
export function layOut(tokens: Token[], lineEnding: string): Token[] {
  return new Formatter(tokens, lineEnding).run();
}

class Formatter {
  private readonly columns: Columns = new Columns(this.tokens);
  /** A file that is included inside a node may be indented as that node's content. */
  private readonly outerDepth: number;
  private column = 0;
  private current: StatementLayout = { indent: 0, shift: 0, isTable: false, width: 0, leftmost: 0 };
  /** How far the tokens of this line have moved. */
  private lineShift = 0;
  private inRow = false;
  private placedComment: number | undefined;

  constructor(
    private readonly tokens: Token[],
    private readonly lineEnding: string,
  ) {
    const first = tokens.findIndex(({ opens }) => opens === 'node' || opens === 'property');
    const hasOwnTop = tokens.some(
      ({ type, depth }, index) => depth === 0 && type === '{' && tokens[index - 1].type !== 'node_name',
    );
    this.outerDepth = first < 0 || hasOwnTop ? 0 : Math.floor(this.columns.starts[first] / TAB);
  }

  run(): Token[] {
    let isOff = false;
    const inKeyTables = keyTableTokens(this.tokens);
    return this.tokens.map((token, index) => {
      const switched = token.type === 'comment' ? SWITCH.exec(token.text)?.[1] : undefined;
      if (this.columns.beginsLine(index)) this.inRow = this.isRow(index);
      const isVerbatim = isOff || inKeyTables.has(index) || /[^ \t\r\n]/.test(token.gap);
      const gap = isVerbatim ? token.gap : this.gapBefore(index);
      this.column = columnAfter(this.column, gap);
      this.notePlace(index, gap);
      const text = isOff || inKeyTables.has(index) ? token.text : this.movedText(index);
      this.column = columnAfter(this.column, text);
      if (switched) isOff = switched === 'off';
      return gap === token.gap && text === token.text ? token : { ...token, gap, text };
    });
  }

  private notePlace(index: number, gap: string): void {
    const { tokens, column } = this;
    const token = tokens[index];
    const shift = column - this.columns.starts[index];
    const beginsLine = index === 0 || /[\r\n]/.test(gap);
    if (beginsLine) this.lineShift = shift;
    if (token.opens) this.current = { indent: column, shift, ...this.measure(index) };
    const before = tokens[index - 1]?.type;
    if (before === '=' && !beginsLine && token.type !== 'comment')
      Object.assign(this.current, { value: column, shift });
    const followsWidth = token.type === '<' && tokens[index - 2]?.type === '/bits/' && tokens[index - 3]?.type === '=';
    if (followsWidth && !this.repeatsWidth(index)) this.current.value &&= column;
    if (before === '<' || before === '[')
      this.current.cell = beginsLine || token.type === 'comment' ? undefined : column;
  }

  /** The next value has a `/bits/` of its own, so that is what lines up. */
  private repeatsWidth(index: number): boolean {
    while (this.tokens[index].statement && this.tokens[index].type !== ',') index++;
    return this.tokens[index + 1]?.type === '/bits/';
  }

  private measure(first: number): Pick<StatementLayout, 'isTable' | 'width' | 'leftmost'> {
    const { tokens, columns } = this;
    const cellColumns = new Set<number>();
    let [isPadded, isWrapped, width, lineStart, leftmost] = [false, false, 0, first, Infinity];
    for (let index = first + 1; tokens[index].statement; index++) {
      const { gap, inCells, type } = tokens[index];
      if (columns.beginsLine(index)) {
        [isWrapped, lineStart] = [true, index];
        if (inCells && type !== '>' && type !== ']') cellColumns.add(columns.starts[index]);
        if (!/^([>\];]|comment|directive)$/.test(type)) leftmost = Math.min(leftmost, columns.starts[index]);
        isPadded ||= type === 'comment' || type === 'directive';
      } else if (type !== '=' && tokens[index - 1].type !== '=') {
        isPadded ||= gap.length > 1 || gap === '\t' || (gap !== '' && tokens[index - 1].type === '<');
      }
      if (isWrapped) width = Math.max(width, columns.ends[index] - columns.starts[lineStart]);
    }
    return { isTable: isWrapped && (isPadded || cellColumns.size > 1), width, leftmost };
  }

  /** Whether the token opens a one-line node that has another above or below it. */
  private isRow(index: number): boolean {
    const isOneLiner = (line: Token[]): boolean => {
      const code = line.filter(({ type }) => type !== 'comment');
      const open = code.findIndex(({ type }) => type === '{');
      const isClosed = code.at(-2)?.type === '}' && code.at(-2)!.depth === code[0].depth;
      return (
        code[0]?.opens === 'node' &&
        isClosed &&
        code[open + 1].gap !== '' &&
        code.filter(({ type }) => type === '{').length === 1
      );
    };
    const { columns } = this;
    return (
      this.tokens[index].opens === 'node' &&
      isOneLiner(columns.line(index)) &&
      [-1, 1].some((distance) => isOneLiner(columns.line(index, distance)))
    );
  }

  private gapBefore(index: number): string {
    const { tokens } = this;
    const token = tokens[index];
    const before = tokens[index - 1] as Token | undefined;
    const breaks = lineBreaks(token.gap);
    if (!before) return token.opens && this.outerDepth > 0 ? indentTo(this.statementColumn(index)) : '';
    if (token.type === 'end') return breaks[0] ?? (before.text.trimEnd().endsWith('\\') ? token.gap : this.lineEnding);
    const mayJoin = before.type !== 'comment' && before.type !== 'directive';
    if (token.type === 'directive')
      return breaks.length > 0 ? this.newLine(index, '') + token.gap.replace(/^[^]*[\r\n]/, '') : token.gap;
    if (token.type === 'comment' && breaks.length === 0)
      return token.gap === '' && !token.inCells ? ' ' : this.keptGap(index);

    if (!token.statement && token.type !== ';') {
      const staysOnLine =
        this.inRow ||
        (token.type === '}' &&
          (before.type === '{' ||
            (before.type === 'comment' && !this.columns.beginsLine(index - 1) && tokens[index - 2].type === '{'))) ||
        (before.type === 'comment' && this.columns.beginsLine(index - 1)) ||
        (token.opens === 'macro_statement' && (before.statement ?? before.opens) === 'macro_statement');
      if (breaks.length === 0 && staysOnLine)
        return before.type === '{' && token.type === '}'
          ? token.gap.slice(0, 1).replace('\t', ' ')
          : this.spaced(index, ' ');
      return this.newLine(index, indentTo(this.statementColumn(index)));
    }
    if (breaks.length > 0 && !(mayJoin && /^[;{=]$/.test(token.type))) {
      return this.newLine(index, indentTo(this.continuationColumn(index)));
    }
    return breaks.length > 0 ? this.usualGap(index) : this.spaced(index, this.usualGap(index));
  }

  private usualGap(index: number): string {
    const [before, token] = [this.tokens[index - 1], this.tokens[index]];
    if (before.type === 'comment') return token.gap.slice(0, 1);
    if (/^[;,>\]]$/.test(token.type) || before.type === '<' || before.type === '[') return '';
    // Two tokens that touch may be one word to cpp.
    return token.inCells && token.gap === '' ? '' : ' ';
  }

  /** Extra space stays where it lines the token up with others. */
  private spaced(index: number, usual: string): string {
    const { type, gap, inCells } = this.tokens[index];
    const before = this.tokens[index - 1];
    if (gap === usual || gap === '' || type === ';' || (type === ',' && !this.current.isTable)) return usual;
    const isInTable = this.current.isTable && this.tokens[index].statement && type !== '=' && before.type !== '=';
    // The spaces in `< 1 >` aren't alignment, however many lines have them.
    const isPadding =
      gap === ' ' && inCells && !isInTable && (type === '>' || type === ']' || !this.columns.isPushedRight(index));
    return isInTable || before.type === 'comment' || (!isPadding && this.columns.isLinedUp(index))
      ? this.keptGap(index)
      : usual;
  }

  /** As typed, unless tabs would now reach another column. */
  private keptGap(index: number): string {
    const { gap } = this.tokens[index];
    const target = this.columns.starts[index] + this.lineShift;
    if (!gap.includes('\t') || this.lineShift % TAB === 0 || this.tokens[index].type === 'comment') return gap;
    return ' '.repeat(Math.max(1, target - this.column));
  }

  private statementColumn(index: number): number {
    const { type, depth } = this.tokens[index];
    const column = this.indentOf(depth);
    const typed = this.columns.starts[index];
    // Like an #include, an /include/ may stay at the margin.
    if (typed === 0 && (type === '/include/' || (type === 'comment' && depth === 0))) return 0;
    const goesOn = this.placedComment === index - 1 && this.columns.starts[index - 1] === typed;
    if (type !== 'comment' || typed <= column || !(goesOn || this.columns.isPlacedComment(index))) return column;
    this.placedComment = index;
    return Math.max(column, typed + this.lineShift);
  }

  private indentOf(depth: number): number {
    return Math.min(this.outerDepth + depth, MAX_DEPTH) * TAB;
  }

  private continuationColumn(index: number): number {
    const { type, inCells, statement, depth } = this.tokens[index];
    const { indent, shift, isTable, value, cell, width, leftmost } = this.current;
    if (statement !== 'property' || type === ';' || this.tokens[index - 1].type === 'label')
      return this.indentOf(depth);
    const typed = this.columns.starts[index];
    if (type === '>' || type === ']') return Math.max(typed + shift, indent);
    const start = inCells ? cell : value;
    const aligned = start !== undefined && start + width <= MAX_WIDTH ? start : undefined;
    if (aligned !== undefined && !isTable) return aligned;
    // Lines that were placed by hand move together, and further only to get right of the property's name.
    return Math.max(0, typed + (leftmost + shift > indent ? shift : (aligned ?? indent + TAB) - leftmost));
  }

  private newLine(index: number, indent: string): string {
    const token = this.tokens[index];
    const [first = this.lineEnding, second] = lineBreaks(token.gap);
    const isAtBrace = token.type === '}' || (this.tokens[index - 1].type === '{' && token.depth > 1);
    const blank = isAtBrace ? undefined : (second ?? (this.wantsBlankLine(index) ? first : undefined));
    return first + (blank ?? '') + indent;
  }

  /** A node is set off from the statement before it, together with the comments above it. */
  private wantsBlankLine(index: number): boolean {
    const { tokens, columns } = this;
    let before = index - 1;
    if (tokens[before].type === 'comment' && !columns.beginsLine(before)) before--;
    if (tokens[before]?.type !== ';' || this.inRow || this.placedComment === index) return false;
    let next = index;
    while (tokens[next].type === 'comment' && lineBreaks(tokens[next + 1].gap).length < 2) next++;
    return tokens[next].opens === 'node' && !(columns.beginsLine(next) && this.isRow(next));
  }

  /** The later lines of a comment or a macro call keep their place relative to the first. */
  private movedText(index: number): string {
    const { type, text } = this.tokens[index];
    const shift = type === 'comment' ? this.column - this.columns.starts[index] : this.lineShift;
    const isMovable =
      type === 'comment'
        ? text.startsWith('/*')
        : /^(macro_call|parenthesized_expression)$/.test(type) && !/["\\]/.test(text);
    if (shift === 0 || !isMovable) return text;
    return text.replace(/(?<=[\r\n])[ \t]*(?=([^ \t\r\n]))/g, (indent, first: string) =>
      indentTo(type === 'comment' && first === '*' ? this.column + 1 : Math.max(0, columnAfter(0, indent) + shift)),
    );
  }
}
