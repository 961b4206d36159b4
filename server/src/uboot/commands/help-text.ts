// The texts of a command, and what U-Boot prints from them.
import { MacroTable, readDefinition } from '../../preprocess/macro';
import { scan } from '../../preprocess/scanned-file';
import type { Token } from '../../preprocess/tokens';
import type { SourceFile } from '../../text/source-file';
import { expandTokens, isStringLiteral, literalText } from '../c/constants';
import { perFile } from '../tracked';
import { argumentOf, type Call, callsIn, CodeReader, type IsActive, nameOf, readCall } from './calls';
import type { Conventions } from './conventions';

export interface TextSource {
  tokens: Token[];
  /** An `#if` chooses some of it. */
  isConditional: boolean;
}

/** The macros that a file itself defines in just one way, for when no board is known. */
export const ownMacros = perFile((file: SourceFile) => {
  const scanned = scan(file);
  const table = new MacroTable();
  const seen = new Set<string>();
  for (const directive of scanned.directives) {
    const macro = directive.name === 'define' ? readDefinition(scanned, directive) : '';
    if (typeof macro === 'string') continue;
    if (seen.has(macro.name)) table.undefine(macro.name);
    else table.define(macro);
    seen.add(macro.name);
  }
  return table;
});

/** The tokens of the usage or the help, through the name of an array or a U_BOOT_LONGHELP if there is one. */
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

/** Nothing for NULL. What no macro resolves stands as `‹NAME›`. */
export function textOfTokens(written: Token[], macros: MacroTable): string | undefined {
  if (written.length === 0 || (written.length === 1 && /^(NULL|0)$/.test(written[0].text))) return undefined;
  const tokens = expandTokens(written, macros);
  let text = '';
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token.text === '__stringify' && tokens[index + 3]?.text === ')') {
      const operand = tokens[index + 2];
      text += operand.kind === 'number' ? operand.text : `‹${operand.text}›`;
      index += 3;
    } else if (isStringLiteral(token)) {
      text += literalText(token);
    } else if (token.kind === 'word') {
      text += `‹${token.text}›`;
    }
  }
  return text;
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

/** Its line in the output of bare `help`. Nothing if it is left out. */
export function listLine({ name, usage }: Texts, { usageIsRaw, nameWidth }: Conventions): string | undefined {
  return usage === undefined || usageIsRaw ? usage : `${name.padEnd(nameWidth)}- ${usage}\n`;
}

/** A prefix picks a command if no other has it, and the whole name always does. */
export function shortestAbbreviation(name: string, others: Iterable<string>): string {
  let length = 1;
  for (const other of others)
    while (other !== name && length < name.length && other.startsWith(name.slice(0, length))) length++;
  return name.slice(0, length);
}
