// Signature help and inlay hints for the command macros.
import { type Span, textOf } from '../../text/source-file';
import { type Call, callsIn } from '../../uboot/commands/calls';
import { type CommandMacro, type Conventions, handlerParameters, type Role } from '../../uboot/commands/conventions';
import type { InlayHint, Signature } from '../language-support';
import { inlineCode } from '../markdown';
import type { UbootFile } from './uboot-file';

const PURPOSES: Record<CommandMacro['kind'], string> = {
  command: 'Adds a command to the shell.',
  entry: 'One entry for a table of subcommands.',
  table: 'Makes a table of subcommands, and the function that picks among them.',
  help: 'Names a help text. The command refers to it as `NAME_help_text`.',
};

/** The innermost call whose parentheses hold the offset. */
export function callAround({ file, source }: UbootFile, offset: number): Call | undefined {
  return callsIn(file, source.conventions).findLast(
    ({ arguments: [first], span, isClosed }) =>
      first.opensAt <= offset && (isClosed ? offset < span.end : file.text.slice(span.end, offset).trim() === ''),
  );
}

export function parameterIndex({ arguments: given, macro }: Call, offset: number): number {
  const index = given.findLastIndex(({ opensAt }) => opensAt <= offset);
  return macro.isVariadic ? Math.min(index, macro.parameters.length - 1) : index;
}

export function commandSignature(subject: UbootFile, offset: number): Signature | undefined {
  const call = callAround(subject, offset);
  if (!call) return undefined;
  const { macro } = call;
  return {
    prefix: `${macro.name}(`,
    separator: ', ',
    suffix: ')',
    parameters: macro.parameters.map(({ label, role }) => ({
      label,
      markdown: explain(role, macro, subject.source.conventions),
    })),
    active: parameterIndex(call, offset),
    markdown: PURPOSES[macro.kind],
  };
}

export function argumentHints({ file, source }: UbootFile, visible: Span): InlayHint[] {
  const { conventions } = source;
  return callsIn(file, conventions).flatMap(({ macro, arguments: given }) =>
    macro.parameters.flatMap(({ label, role }, index): InlayHint | [] => {
      const span = given.at(index)?.span;
      if (!span || role === 'entries' || span.start < visible.start || span.start > visible.end || textOf(span) === '')
        return [];
      return { offset: span.start, label: `${label}:`, side: 'before', markdown: explain(role, macro, conventions) };
    }),
  );
}

export function explain(role: Role, { kind }: CommandMacro, conventions: Conventions): string | undefined {
  const signature = inlineCode(`int handler(${handlerParameters(conventions, role).join(', ')})`);
  const returns = conventions.hasReturnCodes
    ? '`CMD_RET_SUCCESS`, `CMD_RET_FAILURE` or `CMD_RET_USAGE`'
    : '0 for success and 1 for failure';
  const explanations: Record<Role, string | undefined> = {
    name: 'What the user types. Write it bare, without quotes.',
    maxargs: `The most words on the line, **counting the ${kind === 'entry' ? 'subcommand' : 'command'} itself**. With more, U-Boot prints the help and skips the handler.`,
    rep: '1 if Enter on an empty line runs the command again, else 0.',
    cmd: `The handler: ${signature}. It returns ${returns}.`,
    cmd_rep: `The handler: ${signature}. It says through its last parameter whether the command repeats.`,
    usage: conventions.usageIsRaw
      ? 'One line for the list of commands. In this tree it holds the name, a dash and a final newline.'
      : 'One line for the list of commands, without the name and without a newline.',
    help: 'What `help NAME` prints after the name. Start with the arguments; later lines of the synopsis repeat the name.',
    comp: 'The function that completes arguments when Tab is pressed, or `NULL`.',
    entries: 'The subcommands, each a `U_BOOT_SUBCMD_MKENT`.',
    other: undefined,
  };
  return explanations[role];
}
