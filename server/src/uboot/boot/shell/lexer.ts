// Splits U-Boot's shell into words and operators. docs/boot-scripts.md lists where it differs from a POSIX shell.
import type { Stretch } from '../../../text/source-file';
import { unknown } from './unknown-text';

/** `simple` is the shell of a build without CONFIG_HUSH_PARSER: it has only `;`, single quotes and variables. */
export type ShellKind = 'hush' | 'simple';

export interface Word extends Stretch {
  kind: 'word';
  /** A string is literal text, without its quotes and escapes. */
  parts: (string | { variable: string })[];
  isQuoted: boolean;
}

export interface Operator extends Stretch {
  kind: ';' | '\n' | '&&' | '||';
}

export interface Mistake extends Stretch {
  kind: 'mistake';
  message: string;
  /** hush runs the command all the same. */
  isTolerated?: boolean;
}

export type ShellToken = Word | Operator | Mistake;

/** What a recipe fills in before the script is used, or a macro that couldn't be resolved. */
const PLACEHOLDER =
  /\ue000[^\ue001]*\ue001|@@\w+@@|@[A-Z][A-Z\d_]+@|%%?[A-Z][A-Z\d_]{2,}%%?|\{\{.{1,200}?\}\}|\{%.{1,200}?%\}/y;
const HUSH_VARIABLE = /\$(?:([A-Za-z]\w*|\?)|\{([^}]*)\})/y;
const SIMPLE_VARIABLE = /\$(?:\(([^)]*)\)|\{([^}]*)\})/y;

/** `expanded` reads a command once more after its variables were replaced, when `;`, `&`, `|` and `$` are plain. */
export function tokensOf(text: string, mode: ShellKind | 'expanded'): ShellToken[] {
  return new Lexer(text, mode).read();
}

/** The text of a word that holds no variable. */
export function literalOf({ parts }: Word): string | undefined {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}

class Lexer {
  private readonly tokens: ShellToken[] = [];
  private position = 0;
  private word: Word | undefined;
  /** Where the double quote that is open stands. */
  private openQuote: number | undefined;

  constructor(
    private readonly text: string,
    private readonly mode: ShellKind | 'expanded',
  ) {}

  read(): ShellToken[] {
    while (this.position < this.text.length)
      if (this.openQuote !== undefined || !this.readBetweenWords()) this.readInWord();
    if (this.openQuote !== undefined) {
      this.add('\n', 0);
      const message = 'this " is never closed, so all that follows becomes one word';
      this.tokens.push({ kind: 'mistake', start: this.openQuote, end: this.openQuote + 1, message, isTolerated: true });
    }
    return this.tokens;
  }

  private readBetweenWords(): boolean {
    const { text, mode, position: start } = this;
    const character = text[start];
    const pair = text.slice(start, start + 2);
    if (character === '\n' || (character === ';' && mode !== 'expanded')) {
      this.tokens.push({ kind: character, start, end: ++this.position });
    } else if (mode === 'hush' && (pair === '&&' || pair === '||')) {
      this.tokens.push({ kind: pair, start, end: (this.position += 2) });
    } else if (mode === 'hush' && (character === '&' || character === '|')) {
      const lacks = character === '|' ? 'pipes' : 'background jobs';
      this.fail(`U-Boot's shell has no ${lacks}: write ${character}${character}, or quote the ${character}`, 1);
    } else if (character === '#' && mode !== 'simple' && !this.word?.parts.length) {
      const end = text.indexOf('\n', start);
      this.position = end < 0 ? text.length : end;
    } else if (' \t\r'.includes(character)) {
      this.position++;
    } else {
      return false;
    }
    this.word = undefined;
    return true;
  }

  private readInWord(): void {
    const { text, mode, position } = this;
    const character = text[position];
    const placeholder = '\ue000@%{'.includes(character) && this.match(PLACEHOLDER)?.[0];
    const variable =
      character === '$' && mode !== 'expanded' && this.match(mode === 'hush' ? HUSH_VARIABLE : SIMPLE_VARIABLE);
    if (placeholder) {
      this.add(unknown(placeholder), placeholder.length);
    } else if (variable) {
      this.add({ variable: variable[1] ?? variable[2] }, variable[0].length);
    } else if (mode === 'hush' && text.startsWith('${', position)) {
      this.fail('this ${ has no closing }', 2);
    } else if (character === '\\') {
      // Within double quotes the backslash stays.
      this.add((this.openQuote === undefined ? '' : '\\') + (text[position + 1] ?? '\n'), 2);
    } else if (character === "'") {
      this.readSingleQuotes();
    } else if (character === '"' && mode !== 'simple') {
      this.openQuote = this.openQuote === undefined ? position : undefined;
      this.add('', 1).isQuoted = true;
    } else {
      this.add(character, 1);
    }
  }

  /** They quote even within double quotes, and a backslash still escapes within them. */
  private readSingleQuotes(): void {
    const { text, position } = this;
    const close = text.indexOf("'", position + 1);
    if (close < 0 && this.mode !== 'simple') {
      const why = this.openQuote === undefined ? '' : ': it opens a quote even within double quotes';
      return this.fail(`this ' is never closed${why}`, 1);
    }
    const end = close < 0 ? text.length : close;
    this.add(text.slice(position + 1, end).replace(/\\([^]?)/g, '$1'), end + 1 - position).isQuoted = true;
  }

  private add(part: Word['parts'][number], length: number): Word {
    if (!this.word)
      this.tokens.push((this.word = { kind: 'word', parts: [], isQuoted: false, start: this.position, end: 0 }));
    const { parts } = this.word;
    const last = parts.at(-1);
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
    else if (part !== '') parts.push(part);
    this.word.end = this.position = Math.min(this.position + length, this.text.length);
    return this.word;
  }

  private fail(message: string, length: number): void {
    this.tokens.push({ kind: 'mistake', start: this.position, end: (this.position += length), message });
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text);
  }
}
