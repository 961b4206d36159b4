// Finds the uses of the command macros. They are read as tokens, as cpp reads them, because their arguments aren't
// C: names such as `2048`, blank arguments, and directives anywhere among them.
import { type Directive, scan, type ScannedFile } from '../../preprocess/scanned-file';
import { skipSpace, type Token, tokenAt } from '../../preprocess/tokens';
import type { SourceFile, Span } from '../../text/source-file';
import { branchesAt, directiveBefore } from '../c/branches';
import type { CommandMacro, Conventions, Role } from './conventions';

export interface Argument {
  tokens: Token[];
  /** Of the tokens, or an empty one where there are none. */
  span: Span;
  /** Just after the `(` or `,` before it. */
  opensAt: number;
}

export interface Call {
  macro: CommandMacro;
  macroSpan: Span;
  /** Where the macro's name is in the scanned text. */
  position: number;
  span: Span;
  arguments: Argument[];
  isClosed: boolean;
  /** A directive stands among the arguments. */
  hasDirectives: boolean;
  /** An `#if` decides which commas there are. */
  countVaries: boolean;
  /** It is the body of a `#define`, so its arguments may be that macro's parameters. */
  isInDefine: boolean;
  /** The token after the `)`, unless a directive comes first. Empty at the end of the file. */
  following: string | undefined;
}

export type IsActive = (offset: number) => boolean;

/** Real files have a few dozen. Each is compared with the others, so there must be an end. */
const MAX_CALLS = 1000;

const known = new WeakMap<SourceFile, { conventions: Conventions; calls: Call[] }>();

export function callsIn(file: SourceFile, conventions: Conventions): Call[] {
  if (!file.text.includes('U_BOOT_')) return [];
  if (known.get(file)?.conventions !== conventions) {
    const calls = macroUses(file).flatMap(({ name, position }) => {
      const macro = conventions.macros.get(name);
      return macro ? readCall(file, macro, position) : [];
    });
    known.set(file, { conventions, calls });
  }
  return known.get(file)!.calls;
}

/** Each `U_BOOT_…(` outside comments and strings, other than where it is being defined. */
export function macroUses(file: SourceFile): { name: string; position: number }[] {
  const { text } = scan(file);
  return [...text.matchAll(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\bdefine\s+\w+|\b(U_BOOT_\w+)\s*\(/g)]
    .filter((match) => match[1] !== undefined)
    .slice(0, MAX_CALLS)
    .map((match) => ({ name: match[1], position: match.index }));
}

/** Without `isActive`, the first branch of each `#if` among the arguments is taken. */
export function readCall(file: SourceFile, macro: CommandMacro, position: number, isActive?: IsActive): Call {
  const scanned = scan(file);
  const open = scanned.text.indexOf('(', position);
  const reader = new CodeReader(file, open + 1, isActive);
  const lists: { tokens: Token[]; opensAt: number }[] = [{ tokens: [], opensAt: open + 1 }];
  let close: Token | undefined;
  let end = open + 1;
  let countVaries = false;
  for (let token = reader.next(), depth = 0; token; token = reader.next()) {
    const endsHelpText = macro.kind === 'help' && token.text === ';' && reader.peek() === ')';
    if (endsHelpText) continue;
    // None of these belongs in an argument, so the call is still being typed.
    if (token.text === ';' || token.text === '{' || (token.text === macro.name && macro.kind === 'command')) break;
    end = token.start + token.text.length;
    if (token.text === '(') depth++;
    else if (token.text === ')' && depth-- === 0) close = token;
    const separates = token.text === ',' && depth === 0;
    countVaries ||= (separates || close !== undefined) && reader.isInBranch;
    if (close) break;
    if (separates) lists.push({ tokens: [], opensAt: end });
    else lists[lists.length - 1].tokens.push(token);
  }
  return {
    macro,
    macroSpan: scanned.span(position, position + macro.name.length),
    position,
    span: scanned.span(position, end),
    arguments: lists.map(({ tokens, opensAt }) => ({
      tokens,
      opensAt: scanned.span(opensAt - 1, opensAt).end,
      span: tokens.length > 0 ? spanOfTokens(tokens) : scanned.span(opensAt, opensAt),
    })),
    isClosed: close !== undefined,
    hasDirectives: reader.sawDirective,
    countVaries: countVaries || reader.skippedComma,
    isInDefine: reader.isInDirective,
    following: reader.peek(),
  };
}

export function spanOfTokens(tokens: readonly Token[]): Span {
  const last = tokens[tokens.length - 1];
  return last.file.span(tokens[0].start, last.start + last.text.length);
}

export function argumentOf({ macro, arguments: given }: Call, ...roles: Role[]): Argument | undefined {
  return given[macro.parameters.findIndex(({ role }) => roles.includes(role))];
}

export function nameOf(call: Call): string {
  return call.arguments[0].tokens
    .map(({ text }) => text)
    .join('')
    .replaceAll('"', '');
}

/** The handler, where it is a plain name. */
export function handlerOf(call: Call): Token | undefined {
  const tokens = argumentOf(call, 'cmd', 'cmd_rep')?.tokens.filter(({ text }) => text !== '&') ?? [];
  return tokens.length === 1 && tokens[0].kind === 'word' && tokens[0].text !== 'NULL' ? tokens[0] : undefined;
}

export function hasRightCount({ macro, arguments: given, isClosed }: Call): boolean {
  const wanted = macro.parameters.length;
  return isClosed && (macro.isVariadic ? given.length >= wanted - 1 : given.length === wanted);
}

/** A command or a subcommand with a name of its own. */
export function definesCommand(call: Call): boolean {
  const name = nameOf(call);
  if (name === '' || (call.macro.kind !== 'command' && call.macro.kind !== 'entry')) return false;
  if (!call.isInDefine) return true;
  const scanned = scan(call.span.file);
  const { operandStart } = scanned.directives[directiveBefore(call.span.file, call.position)];
  const parameters = /^\s*\w+\(([^)]*)\)/.exec(scanned.text.slice(operandStart, call.position))?.[1].match(/\w+/g);
  return !call.arguments[0].tokens.some(({ text }) => parameters?.includes(text));
}

/** Gives the tokens from a place on, through one branch of each `#if`. Inside a directive it stops at its end. */
export class CodeReader {
  readonly isInDirective: boolean;
  sawDirective = false;
  skippedComma = false;
  private readonly scanned: ScannedFile;
  private index: number;
  private isSkipping = false;
  private depth = 0;
  /** For each `#if` met, the branch that is followed. */
  private readonly followed: Map<Directive, unknown>;

  constructor(
    private readonly file: SourceFile,
    private position: number,
    private readonly isActive?: IsActive,
  ) {
    this.scanned = scan(file);
    this.index = directiveBefore(file, position - 1);
    this.isInDirective = position <= (this.scanned.directives[this.index]?.end ?? -1);
    this.followed = new Map(branchesAt(file, position).map((branch) => [branch.opening, branch]));
  }

  /** Within an `#if` that was opened after the start. */
  get isInBranch(): boolean {
    return this.depth > 0;
  }

  next(): Token | undefined {
    for (;;) {
      const start = skipSpace(this.scanned.text, this.position, this.limit);
      if (start < this.limit) {
        const token = tokenAt(this.scanned, start, start > this.position);
        this.position = start + token.text.length;
        if (!this.isSkipping) return token;
        this.skippedComma ||= token.text === ',';
      } else if (!this.passDirective()) {
        return undefined;
      }
    }
  }

  peek(): string | undefined {
    const start = skipSpace(this.scanned.text, this.position, this.limit);
    if (start < this.limit) return tokenAt(this.scanned, start, false).text;
    return start === this.scanned.text.length ? '' : undefined;
  }

  private get limit(): number {
    const { directives, text } = this.scanned;
    return this.isInDirective ? directives[this.index].end : (directives[this.index + 1]?.start ?? text.length);
  }

  private passDirective(): boolean {
    const directive = this.isInDirective ? undefined : this.scanned.directives[this.index + 1];
    if (!directive) return false;
    this.index++;
    this.position = directive.end;
    this.sawDirective = true;
    if (directive.name.startsWith('if')) this.depth++;
    else if (directive.name === 'endif' && this.depth > 0) this.depth--;
    const branches = branchesAt(this.file, directive.end);
    const innermost = branches.at(-1);
    if (innermost && !this.followed.has(innermost.opening) && (this.isActive?.(directive.end) ?? !innermost.isDead))
      this.followed.set(innermost.opening, innermost);
    this.isSkipping = branches.some((branch) => this.followed.get(branch.opening) !== branch);
    return true;
  }
}
