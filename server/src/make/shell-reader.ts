// Follows a shell script far enough to tell which commands it would reach. It runs none of them.
import { globMatches } from './wildcard';

const TOKEN = /\n|;;|&&|\|\||>>|[;()>|]|#.*|(?:"(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`|\\.|[^\s;()>|&"'`\\])+/g;
const WORD_PART = /'([^']*)'|"((?:[^"\\]|\\.)*)"|([^'"]+)/g;
const ESCAPE_OR_VARIABLE = /\\(.)|\$(?:\{(\w+)(?::?[-=]([^}]*)|[^}]*)\}|([A-Za-z_]\w*|\d))/g;
const COMMAND_ENDS = new Set(['\n', ';', ';;', '&&', '||', '|']);
const DECLARATIONS = new Set(['export', 'local', 'readonly', 'declare']);
const MAX_DEPTH = 50;
const MAX_WORD_LENGTH = 4096;

export type Visit = (words: string[], outputFile: string | undefined) => void;

export class ShellReader {
  private readonly tokens: string[];
  private index = 0;
  private depth = 0;

  constructor(
    script: string,
    private readonly variables: Map<string, string>,
    private readonly visit: Visit,
    /** For a script whose conditions can't be known. A branch that isn't taken sets only variables that are unset. */
    private readonly visitsEveryBranch = false,
  ) {
    this.tokens = (script.replace(/\\\r?\n/g, ' ').match(TOKEN) ?? []).filter((token) => token[0] !== '#');
  }

  read(): void {
    this.list(true, []);
  }

  /** Each parsing method returns whether its commands succeed. `live` is false in a branch that isn't taken. */
  private list(live: boolean, ends: string[]): boolean {
    let status = true;
    if (++this.depth > MAX_DEPTH) this.index = this.tokens.length;
    while (this.index < this.tokens.length && !ends.includes(this.next)) {
      if (COMMAND_ENDS.has(this.next)) {
        this.index++;
        continue;
      }
      status = this.command(live);
      while (this.next === '&&' || this.next === '||') {
        const goesOn: boolean = (this.tokens[this.index++] === '&&') === status;
        while (this.take('\n'));
        const result: boolean = this.command(live && goesOn);
        if (goesOn) status = result;
      }
    }
    this.depth--;
    return status;
  }

  private command(live: boolean): boolean {
    if (this.take('if')) return this.conditional(live);
    if (this.take('case')) return this.cases(live);
    if (this.take('{')) return this.listUntil(live, '}');
    if (this.take('(')) return this.listUntil(live, ')');
    const words: string[] = [];
    let outputFile: string | undefined;
    while (this.index < this.tokens.length && !COMMAND_ENDS.has(this.next)) {
      if (this.take('>') || this.take('>>')) outputFile = this.word();
      else words.push(this.word());
    }
    if (!(live || this.visitsEveryBranch) || words.length === 0) return true;
    if (words.length > 1 && DECLARATIONS.has(words[0])) words.shift();
    if (words[0] === '[' || words[0] === 'test') return test(words.slice(1, words[0] === '[' ? -1 : undefined));
    const [, name, appends, value] = /^(\w+)(\+?)=(.*)$/s.exec(words[0]) ?? [];
    const old = this.variables.get(name);
    if (name === undefined) this.visit(words, outputFile);
    else if (live || !old) this.variables.set(name, (appends && old ? old + value : value).slice(0, MAX_WORD_LENGTH));
    return true;
  }

  private conditional(live: boolean): boolean {
    do {
      const holds = this.listUntil(live, 'then');
      this.list(live && holds, ['elif', 'else', 'fi']);
      live &&= !holds;
    } while (this.take('elif'));
    this.take('else');
    return this.listUntil(live, 'fi');
  }

  private cases(live: boolean): boolean {
    const subject = this.word();
    this.take('in');
    for (;;) {
      while (this.take('\n') || this.take(';;') || this.take('('));
      if (this.take('esac') || this.index >= this.tokens.length) return true;
      let matches = false;
      do matches = globMatches(this.word(), subject) || matches;
      while (this.take('|'));
      this.take(')');
      this.list(live && matches, [';;', 'esac']);
      live &&= !matches;
    }
  }

  private listUntil(live: boolean, end: string): boolean {
    const status = this.list(live, [end]);
    this.take(end);
    return status;
  }

  private word(): string {
    const substitute = (text: string): string =>
      text.replace(
        ESCAPE_OR_VARIABLE,
        (_, escaped?: string, braced?: string, fallback = '', bare = '') =>
          escaped ?? (this.variables.get(braced ?? bare) || substitute(fallback)),
      );
    return (this.tokens[this.index++] ?? '')
      .replace(WORD_PART, (_, literal?: string, quoted?: string, bare = '') => literal ?? substitute(quoted ?? bare))
      .slice(0, MAX_WORD_LENGTH);
  }

  private get next(): string {
    return this.tokens[this.index] ?? '';
  }

  private take(token: string): boolean {
    return this.next === token && ++this.index > 0;
  }
}

function test(words: string[]): boolean {
  const split = words.includes('-o') ? words.indexOf('-o') : words.indexOf('-a');
  if (split > 0 && words.length < MAX_DEPTH) {
    const [left, right] = [test(words.slice(0, split)), test(words.slice(split + 1))];
    return words[split] === '-o' ? left || right : left && right;
  }
  const [first = '', second = '', third = ''] = words;
  if (words.length === 3) return (first === third) === (second !== '!=');
  return words.length === 2 ? (first === '-n') === (second !== '') : first !== '';
}
