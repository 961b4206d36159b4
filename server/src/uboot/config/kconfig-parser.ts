// Parses a tree's Kconfig files.
import { dirname, join } from 'node:path';
import type { SourceFile, Span } from '../../text/source-file';
import type { Steps } from '../../base/steps';
import type { Read } from '../../files/tracked';
import type { Choice, Clause, Entry, Expression, Kconfig, KconfigSymbol } from './kconfig';
import { ALWAYS, both, kconfigTokens, parseExpression, unquote } from './kconfig-expression';

const TYPES = new Set(['bool', 'boolean', 'tristate', 'int', 'hex', 'string']);
const MAX_NESTING = 200;
const MAX_FILES = 20_000;

export function* parseKconfig(root: string, entries: string[], read: Read): Steps<Kconfig> {
  const parser = new KconfigParser(root, read);
  for (const path of entries) yield* parser.readFile(path);
  return parser.symbols;
}

export function definitionsOf({ entries }: KconfigSymbol): Span[] {
  return entries.map(({ file, line }) => file.lineSpan(line));
}

class KconfigParser {
  readonly symbols = new Map<string, KconfigSymbol>();
  private readonly blocks: (Entry | Choice)[] = [];
  private readonly beingRead = new Set<string>();
  private filesRead = 0;
  private entry: Entry = { depends: ALWAYS };
  private subject: KconfigSymbol | Choice | undefined;

  constructor(
    private readonly root: string,
    private readonly read: Read,
  ) {}

  *readFile(path: string): Steps<void> {
    // Boards may source one file several times, each under its own condition.
    if (this.beingRead.has(path) || this.beingRead.size > MAX_NESTING || ++this.filesRead > MAX_FILES) return;
    const file = this.read(path);
    if (!file) return;
    this.beingRead.add(path);
    const lines = file.text.split(/\r?\n/);
    for (let index = 0; index < lines.length; index++) {
      const first = index;
      let line = lines[index];
      while (line.endsWith('\\') && index + 1 < lines.length) line = line.slice(0, -1) + lines[++index];
      const [keyword, ...rest] = kconfigTokens(line);
      if (keyword === 'help' || keyword === '---help---') index = lastHelpLine(lines, index);
      else if (/^o?r?source$/.test(keyword))
        yield* this.readFile(join(keyword.includes('rs') ? dirname(path) : this.root, unquote(rest[0] ?? '')));
      else if (keyword === 'config' || keyword === 'menuconfig') this.startSymbol(rest[0] ?? '', file, first);
      else if (keyword !== undefined) this.readLine(keyword, rest);
    }
    this.beingRead.delete(path);
    yield;
  }

  private readLine(keyword: string, rest: string[]): void {
    const { entry, subject, blocks } = this;
    if (keyword === 'if' || keyword === 'menu' || keyword === 'choice' || keyword === 'comment') {
      const depends = both(keyword === 'if' ? this.expression(rest) : ALWAYS, this.enclosing);
      this.subject = keyword === 'choice' ? { depends, members: [], defaults: [], isOptional: false } : undefined;
      this.entry = this.subject ?? { depends };
      if (keyword !== 'comment' && blocks.length < MAX_NESTING) blocks.push(this.entry);
    } else if (keyword === 'endif' || keyword === 'endmenu' || keyword === 'endchoice') {
      blocks.pop();
    } else if (keyword === 'depends') {
      entry.depends = both(this.expression(rest.slice(rest[0] === 'on' ? 1 : 0)), entry.depends);
      if (subject && 'name' in subject) leaveChoiceIfBelowMember(subject, rest);
    } else if (subject) {
      this.readAttribute(subject, keyword, rest);
    }
  }

  private readAttribute(subject: KconfigSymbol | Choice, keyword: string, rest: string[]): void {
    const { entry } = this;
    const split = rest.includes('if') ? rest.indexOf('if') : rest.length;
    const condition = split < rest.length ? this.expression(rest.slice(split + 1)) : ALWAYS;
    const type = keyword.replace(/^def_/, '');
    if (keyword === 'prompt' || (TYPES.has(keyword) && split > 0)) entry.prompt = condition;
    if (keyword === 'default' || keyword.startsWith('def_'))
      subject.defaults.push({ entry, condition, value: this.expression(rest.slice(0, split)) });
    if (!('name' in subject)) {
      subject.isOptional ||= keyword === 'optional';
    } else if (TYPES.has(type)) {
      subject.type = type === 'boolean' || type === 'tristate' ? 'bool' : type;
    } else if ((keyword === 'select' || keyword === 'imply') && split > 0) {
      const clause: Clause = { entry, condition, value: { kind: 'symbol', symbol: subject } };
      this.symbol(rest[0])[keyword === 'select' ? 'selectedBy' : 'impliedBy'].push(clause);
    }
  }

  private startSymbol(name: string, file: SourceFile, line: number): void {
    const symbol = this.symbol(name);
    const entry = { depends: this.enclosing, file, line };
    symbol.entries.push(entry);
    [this.entry, this.subject] = [entry, symbol];
    const choice = this.blocks.findLast((block) => 'members' in block);
    if (!choice || symbol.choice) return;
    symbol.choice = choice;
    choice.members.push(symbol);
  }

  private expression(tokens: string[]): Expression {
    return parseExpression(tokens, (name) => this.symbol(name));
  }

  private get enclosing(): Expression {
    return this.blocks.at(-1)?.depends ?? ALWAYS;
  }

  private symbol(name: string): KconfigSymbol {
    let symbol = this.symbols.get(name);
    if (!symbol) {
      const index = this.symbols.size;
      symbol = {
        name,
        index,
        type: undefined,
        choice: undefined,
        entries: [],
        defaults: [],
        selectedBy: [],
        impliedBy: [],
      };
      this.symbols.set(name, symbol);
    }
    return symbol;
  }
}

/** In a choice, a symbol that depends on the member before it is a sub-option, not another member. */
function leaveChoiceIfBelowMember(symbol: KconfigSymbol, dependencies: string[]): void {
  const members = symbol.choice?.members ?? [];
  const at = dependencies.indexOf(members.at(-2)?.name ?? '');
  if (at < 0 || dependencies[at - 1] === '!' || members.at(-1) !== symbol) return;
  members.pop();
  symbol.choice = undefined;
}

/** Help ends before the first line that is indented less than its own first line. */
function lastHelpLine(lines: string[], keywordLine: number): number {
  let helpIndent: number | undefined;
  for (let index = keywordLine + 1; index < lines.length; index++) {
    const line = lines[index];
    let indent = 0;
    let column = 0;
    for (; line[column] === ' ' || line[column] === '\t'; column++)
      indent = line[column] === '\t' ? (indent & ~7) + 8 : indent + 1;
    if (column === line.length) continue;
    helpIndent ??= indent;
    if (indent === 0 || indent < helpIndent) return index - 1;
  }
  return lines.length;
}
