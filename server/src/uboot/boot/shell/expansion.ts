// Turns the words of a command into its arguments.
import { lastIndexAtMost } from '../../../base/sorted-search';
import { TracedText } from '../traced-text';
import { literalOf, type ShellKind, tokensOf, type Word } from './lexer';
import type { Argument, ShellState } from './state';
import { unknown, unknownVariable } from './unknown-text';

/** A longer word counts as unknown, so that a variable that doubles itself does no harm. */
const MAX_WORD = 16 * 1024;

export class Expansion {
  /** A variable that was read has an assumed value. */
  isAssumed = false;

  constructor(
    private readonly source: TracedText,
    private readonly state: ShellState,
  ) {}

  /** Undefined if the values leave a quote open. */
  argumentsOf(words: Word[], shell: ShellKind): Argument[] | undefined {
    if (shell === 'simple') return this.split(words);
    if (words.every((word) => literalOf(word) !== undefined)) return words.map((word) => this.argument(word));
    // hush reads the command a second time, so quotes, backslashes and `#` in the values take effect.
    const texts = words.map((word) => (word.isQuoted ? `'${this.textOf(word)}'` : this.textOf(word)));
    let length = 0;
    const starts = texts.map((text) => (length += text.length + 1) - text.length - 1);
    const result: Argument[] = [];
    for (const token of tokensOf(texts.join(' '), 'expanded')) {
      if (token.kind === 'mistake' && !token.isTolerated) return undefined;
      if (token.kind !== 'word') break;
      result.push(this.argument(words[lastIndexAtMost(starts, token.start)], literalOf(token)));
    }
    return result;
  }

  /** At each space, whatever was quoted. */
  split(words: Word[]): Argument[] {
    return words.flatMap((word) => (this.textOf(word).match(/\S+/g) ?? []).map((text) => this.argument(word, text)));
  }

  argument(word: Word, text: string = this.textOf(word)): Argument {
    const [part] = word.parts;
    const name = word.parts.length === 1 && typeof part !== 'string' ? part.variable : undefined;
    const variable = name === undefined ? undefined : { name, setAt: this.state.lookUp(name)?.setAt };
    return { text, span: this.source.span(word), variable };
  }

  private textOf(word: Word): string {
    const literal = literalOf(word);
    if (literal !== undefined) return literal;
    const text = word.parts
      .map((part) => (typeof part === 'string' ? part : this.valueOf(part.variable, word)))
      .join('');
    return text.length > MAX_WORD ? unknown('…') : text.replaceAll('\n', ' ');
  }

  private valueOf(reference: string, word: Word): string {
    const { state } = this;
    if (reference === '?') return state.status === undefined ? unknown('$?') : state.status ? '0' : '1';
    const [, name, operator, fallback] = /^([^:]*)(?::([-=+])([^]*))?/.exec(reference)!;
    const value = state.lookUp(name);
    if (!value) return unknownVariable(reference);
    this.isAssumed ||= value.isAssumed;
    if (value.content.text !== '') return operator === '+' ? '' : value.content.text;
    const setAt = this.source.span(word);
    if (operator === '=') state.setLocal(name, { ...value, content: TracedText.standingFor(fallback, setAt), setAt });
    return fallback ?? '';
  }
}
