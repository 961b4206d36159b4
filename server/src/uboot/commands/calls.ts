// Finds the uses of the command macros. They are read as tokens, as cpp reads them, because their arguments aren't
// C: names such as `2048`, blank arguments, and directives anywhere among them.
import { perObject } from '../../base/remembered';
import { scan } from '../../preprocess/scanned-file';
import type { Token } from '../../preprocess/tokens';
import type { SourceFile, Span } from '../../text/source-file';
import { directiveBefore } from '../c/branches';
import { CodeReader, type IsActive, spanOfTokens } from '../c/code-reader';
import type { CommandMacro, Conventions, Role } from './conventions';

export interface Argument {
  tokens: Token[];
  /** Covers the tokens. It is empty for a blank argument. */
  span: Span;
  /** The offset just after the preceding `(` or `,`. */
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
  /** The number of arguments depends on an `#if`. */
  countVaries: boolean;
  /** It is the body of a `#define`, so its arguments may be that macro's parameters. */
  isInDefine: boolean;
  /** The token after the `)`, unless a directive comes first. Empty at the end of the file. */
  following: string | undefined;
}

/** Real files have a few dozen. The limit matters because calls are compared pairwise. */
const MAX_CALLS = 1000;

const callReader = perObject(({ macros }: Conventions) =>
  perObject((file: SourceFile): Call[] =>
    macroUses(file).flatMap(({ name, position }) =>
      macros.has(name) ? readCall(file, macros.get(name)!, position) : [],
    ),
  ),
);

export function callsIn(file: SourceFile, conventions: Conventions): Call[] {
  return file.text.includes('U_BOOT_') ? callReader(conventions)(file) : [];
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
