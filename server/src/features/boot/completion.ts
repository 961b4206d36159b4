// Completes commands, subcommands and variables. It reads the line as typed, since that seldom parses yet.
import { C_FILES, fileKind, hasKind } from '../../files/file-kinds';
import type { Span } from '../../text/source-file';
import type { BootFileKind } from '../../uboot/boot/recognition';
import { shown } from '../../uboot/boot/shell/unknown-text';
import { STANDARD_COMMANDS } from '../../uboot/boot/standard-commands';
import { STANDARD_VARIABLES } from '../../uboot/boot/standard-variables';
import { textOfTokens } from '../../uboot/c/strings';
import { ownMacros } from '../../uboot/c/own-macros';
import { textSource } from '../../uboot/commands/help-text';
import type { Completion } from '../language-support';
import { escapeMarkdown } from '../markdown';
import { shorten } from '../shorten';
import { standardHelp } from './hover';
import { SHELL_SNIPPETS } from './snippets';
import { type BootQuery, definitionsOfCommand } from './subject';

const MAX_DETAIL = 60;
/** All that can precede the first word of a command. */
const BEFORE_COMMAND = /^.*(?:;|&&|\|\||\bsetenv +\w*(?:cmd|boot)\w* +['"])|^/;
const KEYWORDS = /^\s*(?:(?:if|then|elif|else|do|while|until)\s+)*/;
const TAKES_VARIABLE = /^(setenv|setexpr|editenv|askenv|env (set|exists|edit))$|^(printenv|env (print|delete))\b/;

/** `kind` is undefined in a header or a defconfig. */
export function shellCompletion(query: BootQuery, kind: BootFileKind | undefined): Completion[] {
  const { file, offset } = query;
  const typed = shellTextBefore(query, kind);
  if (typed === undefined) return [];
  const start = offset - /[\w.-]*$/.exec(typed.text)![0].length;
  const span = { file, start, end: offset + /^\w*/.exec(file.text.slice(offset, offset + 100))![0].length };
  const before = typed.text.slice(0, typed.text.length - (offset - start));
  if (/\$\{?$/.test(before)) {
    const closer = before.endsWith('{') && file.text[span.end] !== '}' ? '}' : '';
    return variables(query, span, closer);
  }
  if (before === '' && typed.mayBeName && kind !== undefined) return newVariables(query, span);
  const words = before.replace(BEFORE_COMMAND, '').replace(KEYWORDS, '');
  if (words === '') return [...commands(query, span), ...snippets(span, kind)];
  if (!words.endsWith(' ')) return [];
  const command = words.trim().replace(/\s+/g, ' ');
  if (/^(env )?run\b/.test(command)) return variables(query, span, '', true);
  if (TAKES_VARIABLE.test(command)) return variables(query, span, '');
  return command.includes(' ') ? [] : subcommands(query, command, span);
}

/** The shell's text on this line, up to the cursor. Undefined in a comment, and in C outside a string. */
function shellTextBefore(
  { file, offset }: BootQuery,
  kind: BootFileKind | undefined,
): { text: string; mayBeName: boolean } | undefined {
  let line: string | undefined = file.text.slice(file.lineSpanAt(offset).start, offset);
  if (hasKind(file.path, C_FILES))
    line = /^(?:[^"]|"(?:[^"\\]|\\.)*")*"((?:[^"\\]|\\.)*)$/.exec(line)?.[1].replace(/.*\\0/, '');
  else if (fileKind(file.path) === 'defconfig')
    line = /^CONFIG_\w*(?:COMMAND|PREBOOT|CMD|BOOTARGS)="(.*)/.exec(line)?.[1];
  if (line === undefined || /^\s*#/.test(line)) return undefined;
  const name = kind === 'script' || fileKind(file.path) === 'defconfig' ? undefined : /^[\w.+-]+=/.exec(line)?.[0];
  return { text: line.slice(name?.length), mayBeName: kind !== 'script' && name === undefined };
}

function variables({ program }: BootQuery, span: Span, closer: string, onlyScripts = false): Completion[] {
  const isTyped = (name: string): boolean =>
    program.mentions
      .get(name)!
      .every(({ span: { file, start } }) => file.path === span.file.path && start === span.start);
  const own = [...program.mentions.keys()].filter((name) => program.isMentioned(name, 'set') && !isTyped(name));
  const isScript = (name: string): boolean => program.scripts.has(name);
  const names = onlyScripts ? [...own.filter(isScript), ...own] : [...own, ...STANDARD_VARIABLES.keys()];
  const state = program.finalState;
  return [...new Set(names)].map((name) => {
    const value = state?.lookUp(name) ?? program.defaults.get(name);
    return {
      label: name,
      kind: isScript(name) ? 'function' : 'property',
      span,
      text: name + closer,
      detail: value && shorten(shown(value.content.text), MAX_DETAIL),
      documentation: () => escapeMarkdown(STANDARD_VARIABLES.get(name) ?? ''),
    };
  });
}

function newVariables({ program }: BootQuery, span: Span): Completion[] {
  const isSetHere = (name: string): boolean => program.defaults.get(name)?.setAt.file.path === span.file.path;
  const equals = span.file.text[span.end] === '=' ? '' : '=';
  return [...STANDARD_VARIABLES]
    .filter(([name]) => !isSetHere(name))
    .map(([name, about]) => ({
      label: name,
      kind: 'property',
      span,
      text: name + equals,
      documentation: () => escapeMarkdown(about),
    }));
}

/** The standard ones first. With a tree, its own that the board may build. */
function commands({ program, source }: BootQuery, span: Span): Completion[] {
  const ofBoard = program.board?.commands?.areAll ? program.board.commands : undefined;
  const names = new Set([...STANDARD_COMMANDS.keys(), ...(source?.commands.commandNames ?? [])]);
  return [...names]
    .filter((name) => !ofBoard || (ofBoard.names.has(name) && ofBoard.mayHave(name)))
    .map((name) => ({
      label: name,
      kind: 'function',
      span,
      text: name,
      detail: STANDARD_COMMANDS.get(name)?.about,
      documentation: () => standardHelp(name),
    }));
}

/** A command's help has a line for each subcommand, which starts with the two names. */
function subcommands(query: BootQuery, command: string, span: Span): Completion[] {
  const [call] = definitionsOfCommand(query, command);
  const help =
    call && textOfTokens(textSource(call, 'help', query.source!.conventions).tokens, ownMacros(call.span.file));
  const listed = `${command} ${help ?? ''}`.split('\n').map((line) => line.trim().split(/[\s[]+/));
  const inHelp = listed.flatMap(([first, second]) =>
    first === command && /^[a-z][\w.-]+$/.test(second) ? second : [],
  );
  const names = new Set([...(STANDARD_COMMANDS.get(command)?.subcommands ?? []), ...(inHelp.length > 1 ? inHelp : [])]);
  return [...names].map((name) => ({ label: name, kind: 'keyword', span, text: name }));
}

function snippets(span: Span, kind: BootFileKind | undefined): Completion[] {
  const separator = { script: '\n', text: ';\n\t', plain: '; ', quoted: '; ' }[kind ?? 'quoted'];
  return Object.entries(SHELL_SNIPPETS).map(([label, [detail, lines]]) => {
    const text = lines.join(separator);
    return { label, kind: 'snippet', span, text: kind ? text : text.replaceAll('"', '\\\\"'), isSnippet: true, detail };
  });
}
