import { perObject } from '../../../base/remembered';
import type { Stretch } from '../../../text/source-file';
import type { TracedText } from '../traced-text';
import { literalOf, type Mistake, type ShellKind, type ShellToken, tokensOf, type Word } from './lexer';

export interface Command extends Stretch {
  kind: 'command';
  /** Never empty. */
  words: Word[];
}

export interface If extends Stretch {
  kind: 'if';
  condition: Chain[];
  body: Chain[];
  /** An `elif` is an `if` in here. */
  otherwise: Chain[];
}

export interface For extends Stretch {
  kind: 'for';
  name: Word;
  items: Word[];
  body: Chain[];
}

export interface Loop extends Stretch {
  kind: 'while' | 'until';
  condition: Chain[];
  body: Chain[];
}

export type Statement = Command | If | For | Loop;

/** Statements that `&&` and `||` join. `next` is the operator after one. */
export type Chain = { statement: Statement; next?: '&&' | '||' }[];

export interface Script {
  source: TracedText;
  /** Every command and every block, however deeply it is nested. */
  statements: Statement[];
  /** The first only, since the rest may follow from it. */
  mistake: Mistake | undefined;
  /** hush reads and runs a line at a time, so these run before it meets the mistake. All, if there is none. */
  reached: Chain[];
}

const MAX_NESTING = 100;
export const KEYWORDS = ['if', 'then', 'elif', 'else', 'fi', 'for', 'in', 'while', 'until', 'do', 'done'];
const OPENERS: Record<string, string> = { then: 'if', elif: 'if', else: 'if', fi: 'if', in: 'for' };

const parsers = {
  hush: perObject((source: TracedText) => new Parser(source, 'hush').read()),
  simple: perObject((source: TracedText) => new Parser(source, 'simple').read()),
};

export function parseScript(source: TracedText, shell: ShellKind): Script {
  return parsers[shell](source);
}

export function commandsOf({ statements }: Script): Command[] {
  return statements.filter((statement) => statement.kind === 'command');
}

export function isBroken({ mistake }: Script): boolean {
  return mistake !== undefined && !mistake.isTolerated;
}

class Parser {
  private readonly tokens: Exclude<ShellToken, Mistake>[];
  private readonly statements: Statement[] = [];
  private mistake: Mistake | undefined;
  private index = 0;
  /** Those outside any block. */
  private readonly lineEnds: number[] = [];
  /** The keywords that opened the blocks around the current token. */
  private readonly open: Word[] = [];
  /** An `if` whose `fi` is indented less than it is. That `fi` probably belongs to an outer block. */
  private suspect: Word | undefined;

  constructor(
    private readonly source: TracedText,
    private readonly shell: ShellKind,
  ) {
    const tokens = tokensOf(source.text, shell);
    const mistakes = tokens.filter((token) => token.kind === 'mistake');
    this.mistake = mistakes.find(({ isTolerated }) => !isTolerated) ?? mistakes[0];
    this.tokens = tokens.filter((token) => token.kind !== 'mistake');
  }

  read(): Script {
    const chains = this.readList();
    while (this.index < this.tokens.length) {
      const keyword = this.keyword!;
      this.fail(this.tokens[this.index++], `this "${keyword}" belongs to no "${OPENERS[keyword] ?? 'for" or "while'}"`);
      chains.push(...this.readList());
    }
    const { source, statements, mistake } = this;
    const stop =
      mistake && !mistake.isTolerated ? (this.lineEnds.findLast((end) => end < mistake.start) ?? 0) : Infinity;
    return { source, statements, mistake, reached: chains.filter(([{ statement }]) => statement.start < stop) };
  }

  /** The current token, if it is a keyword. It counts as one only where a command may start. */
  private get keyword(): string | undefined {
    const token = this.tokens.at(this.index);
    const text = token?.kind === 'word' && this.shell === 'hush' ? literalOf(token) : undefined;
    return KEYWORDS.includes(text!) ? text : undefined;
  }

  /** Reads up to a keyword that continues or closes a block. */
  private readList(): Chain[] {
    const chains: Chain[] = [];
    let chain: Chain | undefined;
    for (let token = this.tokens.at(this.index); token; token = this.tokens.at(this.index)) {
      if (token.kind === 'word') {
        const statement = this.readStatement();
        if (!statement) break;
        if (!chain) chains.push((chain = []));
        chain.push({ statement });
        this.statements.push(statement);
        continue;
      }
      this.index++;
      if (token.kind === '\n' && this.open.length === 0) this.lineEnds.push(token.start);
      if (token.kind === ';' || token.kind === '\n') chain = undefined;
      else if (chain) chain[chain.length - 1].next ??= token.kind;
    }
    return chains;
  }

  private readStatement(): Statement | undefined {
    const { keyword } = this;
    if (keyword === undefined) {
      const words = this.readWords();
      return { kind: 'command', words, start: words[0].start, end: words[words.length - 1].end };
    }
    if (keyword !== 'if' && keyword !== 'for' && keyword !== 'while' && keyword !== 'until') return undefined;
    const opener = this.tokens[this.index++] as Word;
    if (this.open.length >= MAX_NESTING) {
      this.fail(opener, `blocks are nested more than ${MAX_NESTING} deep`);
      this.index = this.tokens.length;
      return undefined;
    }
    this.open.push(opener);
    const block = keyword === 'if' ? this.readIf() : keyword === 'for' ? this.readFor() : this.readLoop(keyword);
    const closer = keyword === 'if' ? 'fi' : 'done';
    const isClosed = this.expect(closer);
    const [last, after] = [this.tokens[this.index - 1], this.tokens.at(this.index)];
    if (isClosed && this.indentAt(last) < this.indentAt(opener)) this.suspect ??= opener;
    if (isClosed && after?.kind === 'word') this.fail(after, `a ";" or a new line must follow "${closer}"`);
    this.open.pop();
    return { ...block, start: opener.start, end: last.end };
  }

  private readIf(elifs = 0): If {
    const { start } = this.tokens[this.index - 1];
    const condition = this.readList();
    const body = this.expect('then') ? this.readList() : [];
    let otherwise: Chain[] = [];
    if (elifs < 10 * MAX_NESTING && this.accept('elif')) otherwise = [[{ statement: this.readIf(elifs + 1) }]];
    else if (this.accept('else')) otherwise = this.readList();
    return { kind: 'if', condition, body, otherwise, start, end: this.tokens[this.index - 1].end };
  }

  private readFor(): Omit<For, keyof Stretch> {
    const opener = this.open[this.open.length - 1];
    const name = this.tokens.at(this.index);
    const hasName = name?.kind === 'word' && this.keyword === undefined;
    if (hasName) this.index++;
    else this.fail(opener, '"for" needs the name of a variable');
    const items = this.expect('in') && this.keyword === undefined ? this.readWords() : [];
    while (this.index < this.tokens.length && this.tokens[this.index].kind !== 'word') this.index++;
    return { kind: 'for', name: hasName ? name : opener, items, body: this.expect('do', items) ? this.readList() : [] };
  }

  private readLoop(kind: Loop['kind']): Omit<Loop, keyof Stretch> {
    const condition = this.readList();
    return { kind, condition, body: this.expect('do') ? this.readList() : [] };
  }

  private readWords(): Word[] {
    const start = this.index;
    while (this.tokens.at(this.index)?.kind === 'word') this.index++;
    return this.tokens.slice(start, this.index) as Word[];
  }

  private accept(keyword: string): boolean {
    const isThere = this.keyword === keyword;
    if (isThere) this.index++;
    return isThere;
  }

  private expect(keyword: string, items: Word[] = []): boolean {
    if (this.accept(keyword)) return true;
    if (this.mistake && !this.mistake.isTolerated) return false;
    const opener = this.open[this.open.length - 1];
    const words = [...items, ...this.statements.flatMap((each) => (each.kind === 'command' ? each.words : []))];
    const swallowed = words.find(
      (word) => word.start > opener.start && this.source.text.slice(word.start, word.end) === keyword,
    );
    const blamed = (keyword === 'fi' && (this.suspect?.start ?? 0) > opener.start && this.suspect) || opener;
    const found = this.keyword === undefined ? '' : ` before "${this.keyword}"`;
    // A quote that is left open hides the rest, and is the better explanation.
    if (this.mistake) this.mistake = { ...this.mistake, isTolerated: false };
    else if (swallowed) this.fail(swallowed, `a ";" or a new line must come before "${keyword}"`);
    else this.fail(blamed, `this "${literalOf(blamed)}" has no "${keyword}"${blamed === opener ? found : ''}`);
    return false;
  }

  private indentAt(token: Stretch): number {
    const { file, start } = this.source.span(token);
    return /^[\s"]*/.exec(file.text.slice(file.lineSpanAt(start).start, start))![0].replaceAll('\t', '        ').length;
  }

  private fail({ start, end }: Stretch, message: string): void {
    if (!this.mistake || this.mistake.isTolerated) this.mistake = { kind: 'mistake', start, end, message };
  }
}
