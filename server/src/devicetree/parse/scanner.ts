// The parser's position in the expanded text, and its findings. There is no token list: what a word means in DTS
// depends on where it stands.
import type { Finding } from '../../findings/finding';
import type { Rule } from '../../findings/rule';
import type { ExpandedText, Extent } from '../../preprocess/expanded-text';
import { LimitError, LIMITS } from '../../preprocess/limits';
import { isLineEnd, isSpace, isWordPart, isWordStart, wordEnd } from '../../preprocess/characters';
import { sharedSlice } from '../../base/shared-strings';
import { findingAt, inserting, replacing, type Report } from './reporter';
import type { Cell, Label, Reference } from './statements';
import { SYNTAX_RULES } from './syntax-rules';

const NAME_CHARACTERS = new Uint8Array(128).map((_, code) =>
  isWordPart(code) || ',.+*#?@-'.includes(String.fromCharCode(code)) ? 1 : 0,
);

/** Text with more mistakes than this is no devicetree source, and a longer list helps nobody. */
const MAX_FINDINGS = 100;

const LINE_MARKER = /#(?:line)?[ \t]+\d+[ \t]+"(?:[^"\\\n]|\\.)*"(?:[ \t]+\d+)*/y;
const PATH_REFERENCE = /&\{[\w,.+*#?@/-]*\}/y;
const ANY_TOKEN = /"(?:[^"\\\n]|\\.)*"|\/[a-z][a-z0-9-]*\/|&\{[^\s}]*\}|&?\w[\w,.+#?@-]*\w|&?\w|[^]/uy;

/** A word where only a macro could be. The compiler reports it later, when it can tell if a label was meant. */
export interface UndefinedName extends Extent {
  name: string;
  position: 'cell' | 'expression' | 'value' | 'statement';
}

export function isNameCharacter(code: number): boolean {
  return NAME_CHARACTERS[code] === 1;
}

export class Scanner {
  position: number;
  /** The end of the last token that was taken. */
  previousEnd: number;
  readonly findings: Finding[] = [];
  readonly undefinedNames: UndefinedName[] = [];
  /** Text that recovery skipped or guessed at. A label may be hidden in it. */
  readonly unsureExtents: Extent[] = [];
  /** Counts every mistake, also those that go unreported because they follow from another. */
  mistakes = 0;
  /** Counts what else rules out reusing a block: warnings, and text that depends on its surroundings or other files. */
  reuseBlockers = 0;
  /** Counts the references that were taken. */
  references = 0;
  /** Scratch space for a cell list, which is then copied at its exact size. Growing an array would over-allocate. */
  readonly cellBuffer: Cell[] = [];
  /** How many blocks and parentheses are open. */
  depth = 0;
  private peekedAt = -1;
  private peeked = '';
  private quietUntil = -1;
  private undefinedUntil = -1;
  /** Caches `lineEnd`, which recovery calls repeatedly for one line that may be very long. */
  private lastLine: Extent = { start: 0, end: -1 };

  constructor(
    readonly expanded: ExpandedText,
    /** The expanded text up to the end of one unit, perhaps with braces repaired. */
    readonly text: string,
    start: number,
    /** An include is missing, so no mistake is reported in a line that seems to use a macro. */
    readonly macrosAreMissing: boolean,
    /** See CompileOptions.isDtlib. */
    readonly isDtlib = false,
  ) {
    this.position = this.previousEnd = start;
  }

  /** A block can be reused by the next parse if this count did not change while it was read. */
  get irregularityCount(): number {
    return this.mistakes + this.reuseBlockers + this.unsureExtents.length;
  }

  get atEnd(): boolean {
    return this.peek() === '';
  }

  /** Moves to the next token and returns its first character, or '' at the end. */
  peek(): string {
    // Cached, since several kinds of token are tried at each position.
    return this.position === this.peekedAt ? this.peeked : this.moveToToken();
  }

  private moveToToken(): string {
    const { text } = this;
    let { position } = this;
    for (; position < text.length; position++) {
      const code = text.charCodeAt(position);
      if (isSpace(code)) continue;
      if (code !== 47 && code !== 35 && code < 127) break;
      const end = this.ignorableEnd(position);
      if (end === position) break;
      position = end - 1;
    }
    this.position = this.peekedAt = position;
    return (this.peeked = position < text.length ? text[position] : '');
  }

  advanceTo(end: number): Extent {
    const start = this.position;
    this.position = this.previousEnd = end;
    return { start, end };
  }

  take(token: string): boolean {
    if (this.peek() !== token[0] || (token.length > 1 && !this.text.startsWith(token, this.position))) return false;
    this.position = this.previousEnd = this.position + token.length;
    return true;
  }

  /** What a sticky pattern matches at the next token, without taking it. */
  match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.position;
    return pattern.test(this.text) ? this.text.slice(this.position, pattern.lastIndex) : undefined;
  }

  sees(pattern: RegExp): boolean {
    return this.match(pattern) !== undefined;
  }

  takeLabel(): Label | undefined {
    this.peek();
    const { text, position: start } = this;
    if (!isWordStart(text.charCodeAt(start))) return undefined;
    const end = wordEnd(text, start);
    if (text[end] !== ':') return undefined;
    this.position = this.previousEnd = end + 1;
    return { start, end, name: sharedSlice(text, start, end) };
  }

  /** The name of a node or a property; '' if none stands here. */
  takeName(): string {
    const { text } = this;
    const start = this.peek() === '\\' ? this.position + 1 : this.position;
    let end = start;
    while (end < text.length && isNameCharacter(text.charCodeAt(end))) end++;
    if (end > start) this.position = this.previousEnd = end;
    return sharedSlice(text, start, end);
  }

  takeReference(): Reference | undefined {
    if (this.peek() !== '&') return undefined;
    const { text, position: start } = this;
    const isLabel = isWordStart(text.charCodeAt(start + 1));
    const end = isLabel ? wordEnd(text, start + 1) : start + (this.match(PATH_REFERENCE)?.length ?? 0);
    if (end === start) return undefined;
    this.references++;
    this.position = this.previousEnd = end;
    const target = isLabel ? sharedSlice(text, start + 1, end) : sharedSlice(text, start + 2, end - 1);
    return { start, end, target, node: undefined };
  }

  /** The next token, roughly as a person would see it. For messages and recovery. */
  get next(): Extent {
    const length = this.match(ANY_TOKEN)?.length ?? 0;
    return length === 0 ? this.previous : { start: this.position, end: this.position + length };
  }

  /** The last character that was taken. */
  get previous(): Extent {
    return { start: this.previousEnd - 1, end: this.previousEnd };
  }

  get nextDescription(): string {
    return this.atEnd ? 'the end of the file' : `'${this.textOf(this.next).slice(0, 40)}'`;
  }

  get onNewLine(): boolean {
    return this.atEnd || this.lineEnd(this.previousEnd) < this.position;
  }

  textOf({ start, end }: Extent): string {
    return this.text.slice(start, end);
  }

  lineEnd(offset: number): number {
    if (offset >= this.lastLine.start && offset <= this.lastLine.end) return this.lastLine.end;
    let end = offset;
    while (end < this.text.length && !isLineEnd(this.text.charCodeAt(end))) end++;
    this.lastLine = { start: offset, end };
    return end;
  }

  /** Skips the next token. */
  skip(): Extent {
    const extent = this.atEnd ? this.previous : this.advanceTo(this.next.end);
    this.unsureExtents.push(extent);
    return extent;
  }

  nested<T>(what: string, read: (scanner: Scanner) => T): T {
    if (++this.depth > LIMITS.nesting) {
      throw new LimitError(`${what} are nested more than ${LIMITS.nesting} deep`, this.expanded.locate(this.previous));
    }
    const result = read(this);
    this.depth--;
    return result;
  }

  /** Only the first mistake of a line is reported: later ones there are likely caused by it. */
  report(rule: Rule, extent: Extent, message: string, report?: Report): void {
    // After `>` or `"` a `;` is certainly missing, whatever an undefined macro would expand to.
    const isCertain = rule === SYNTAX_RULES.missingSemicolon && '>"'.includes(this.text[extent.start]);
    const quiet = extent.start <= this.quietUntil || (!isCertain && this.mayBeDueToMacro(extent.start));
    if (rule.severity === 'error') this.silence(extent.start);
    else this.reuseBlockers++;
    if (!quiet && this.findings.length < MAX_FINDINGS)
      this.findings.push(findingAt(this.expanded, rule, extent, message, report));
  }

  /** Counts a mistake that is reported elsewhere, and keeps quiet about the rest of its line. */
  silence(offset: number): void {
    this.mistakes++;
    if (offset > this.quietUntil) this.quietUntil = this.lineEnd(offset);
  }

  reportUndefined(name: UndefinedName): void {
    this.mistakes++;
    if (name.start <= this.quietUntil) return;
    this.undefinedNames.push(name);
    if (name.start > this.undefinedUntil) this.undefinedUntil = this.lineEnd(name.start);
  }

  reportMissing(token: string, where: string): void {
    const { missingSemicolon, missingComma, missingToken } = SYNTAX_RULES;
    const rule = token === ';' ? missingSemicolon : token === ',' ? missingComma : missingToken;
    const repair = inserting(`Insert '${token}'`, this.previousEnd, token === '=' ? ' =' : token);
    this.report(rule, this.previous, `'${token}' is missing ${where}`, { repair });
  }

  reportExtraSemicolon(): void {
    const extra = this.skip();
    const repair = replacing("Remove the ';'", extra, '');
    this.report(SYNTAX_RULES.unexpectedToken, extra, "this ';' ends nothing", { repair });
  }

  /** Reports the next token and skips it. */
  reportUnexpected(expected: string): void {
    if (this.atEnd)
      return this.report(SYNTAX_RULES.missingToken, this.previous, `the file ends where ${expected} should be`);
    const character = String.fromCodePoint(this.text.codePointAt(this.position)!);
    if (/^[ -~]$/.test(character)) {
      this.report(SYNTAX_RULES.unexpectedToken, this.next, `expected ${expected}, found ${this.nextDescription}`);
    } else {
      const plain = character.normalize('NFKC').replace(/[\u2010-\u2015\u2212]/, '-');
      const repair = /^[ -~]$/.test(plain) ? replacing(`Replace with '${plain}'`, this.next, plain) : undefined;
      const message = `dtc can't read ${describeCharacter(character)} outside a string`;
      this.report(SYNTAX_RULES.badCharacter, this.next, message, { repair });
    }
    this.skip();
  }

  private mayBeDueToMacro(offset: number): boolean {
    if (offset <= this.undefinedUntil) return true;
    if (!this.macrosAreMissing) return false;
    const line = this.text.slice(this.text.lastIndexOf('\n', offset) + 1, this.lineEnd(offset));
    return /\b[A-Z_][A-Z0-9_]+\b|\b0x[0-9A-F]*[G-Z_][A-Z0-9_]+\b|\w\(/.test(line.replace(/"[^"]*"/g, ''));
  }

  /** The end of a comment, a line marker or an invisible character at `start`; else `start`. */
  private ignorableEnd(start: number): number {
    const { text } = this;
    if (text.startsWith('//', start)) return this.lineEnd(start);
    if (text.startsWith('/*', start)) {
      const close = text.indexOf('*/', start + 2);
      return close < 0 ? text.length : close + 2;
    }
    if (text[start] === '/') return start;
    if (text[start] === '#') {
      LINE_MARKER.lastIndex = start;
      return isLineEnd(text.charCodeAt(start - 1)) && LINE_MARKER.test(text) ? LINE_MARKER.lastIndex : start;
    }
    const invisible = /^[\p{Z}\p{Cf}]+/u.exec(text.slice(start, start + 256))?.[0];
    if (!invisible) return start;
    const extent = { start, end: start + invisible.length };
    const spaces = invisible.replace(/\p{Cf}/gu, '').replace(/./gu, ' ');
    const repair = replacing(spaces ? 'Replace with plain spaces' : 'Remove the character', extent, spaces);
    this.report(SYNTAX_RULES.badCharacter, extent, `dtc can't read the invisible character ${codePoint(invisible)}`, {
      repair,
    });
    return extent.end;
  }
}

function codePoint(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

function describeCharacter(character: string): string {
  return /\p{C}/u.test(character)
    ? `the control character ${codePoint(character)}`
    : `'${character}' (${codePoint(character)})`;
}
