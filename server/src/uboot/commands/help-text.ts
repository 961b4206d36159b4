// The texts of a command, and what U-Boot prints from them.
import { scan } from '../../preprocess/scanned-file';
import type { Token } from '../../preprocess/tokens';
import { CodeReader, type IsActive } from '../c/code-reader';
import { argumentOf, type Call, callsIn, nameOf, readCall } from './calls';
import type { Conventions } from './conventions';

export interface TextSource {
  tokens: Token[];
  /** Part of the text is inside an `#if`. */
  isConditional: boolean;
}

/** The tokens of the usage or help text. If the argument names an array or a U_BOOT_LONGHELP, that is followed. */
export function textSource(
  call: Call,
  role: 'usage' | 'help',
  conventions: Conventions,
  isActive?: IsActive,
): TextSource {
  const { file } = call.span;
  const tokens = argumentOf(call, role)?.tokens ?? [];
  const own = { tokens, isConditional: call.hasDirectives };
  if (tokens.length !== 1 || tokens[0].kind !== 'word') return own;
  const name = tokens[0].text;
  const long = callsIn(file, conventions).find(
    (other) =>
      other.macro.kind === 'help' && `${nameOf(other)}_help_text` === name && (isActive?.(other.position) ?? true),
  );
  if (long) {
    const chosen = readCall(file, long.macro, long.position, isActive);
    return { tokens: argumentOf(chosen, 'help')?.tokens ?? [], isConditional: chosen.hasDirectives };
  }
  const array = new RegExp(`\\b${name}\\s*\\[\\s*\\]\\s*=`).exec(scan(file).text);
  if (!array) return own;
  const reader = new CodeReader(file, array.index + array[0].length, isActive);
  const initialiser: Token[] = [];
  for (let token = reader.next(); token && token.text !== ';'; token = reader.next()) initialiser.push(token);
  return { tokens: initialiser, isConditional: reader.sawDirective };
}

export interface Texts {
  name: string;
  usage: string | undefined;
  help: string | undefined;
}

/** What `help NAME` prints. */
export function helpOutput({ name, usage, help }: Texts, conventions: Conventions, hasLongHelp: boolean): string {
  if (!conventions.helpHasHeading) return hasLongHelp ? `${name} ${help ?? '- No help available.\n'}\n` : (usage ?? '');
  const heading = `${name} - ${usage ?? '<NULL>'}\n\n`;
  return hasLongHelp ? `${heading}Usage:\n${name} ${help ?? '- No additional help available.'}\n` : heading;
}

/** The command's line in the output of bare `help`, or undefined if it isn't listed. */
export function listLine({ name, usage }: Texts, { usageIsRaw, nameWidth }: Conventions): string | undefined {
  return usage === undefined || usageIsRaw ? usage : `${name.padEnd(nameWidth)}- ${usage}\n`;
}

/** U-Boot accepts any prefix that no other command shares, and always the whole name. */
export function shortestAbbreviation(name: string, others: Iterable<string>): string {
  let length = 1;
  for (const other of others)
    while (other !== name && length < name.length && other.startsWith(name.slice(0, length))) length++;
  return name.slice(0, length);
}
