// Completes a command's handler, and offers snippets in the style of the tree.
import { scan } from '../../preprocess/scanned-file';
import type { Span } from '../../text/source-file';
import { directiveBefore } from '../../uboot/c/branches';
import { callsIn, handlerOf, nameOf } from '../../uboot/commands/calls';
import type { CommandMacro, Role } from '../../uboot/commands/conventions';
import { type CFunction, looksLikeHandler } from '../../uboot/commands/functions';
import { commandText, handlerText } from '../../uboot/commands/new-command';
import { isInComment, wordAt } from '../dts/cursor';
import type { Completion } from '../language-support';
import { callAround, parameterIndex } from './argument-help';
import type { UbootFile } from './uboot-file';

const PLACEHOLDERS: Record<Role, (stop: number) => string> = {
  name: () => '${1:name}',
  maxargs: (stop) => `\${${stop}:1}`,
  rep: (stop) => `\${${stop}:0}`,
  cmd: () => 'do_${1:name}',
  cmd_rep: () => 'do_${1:name}',
  usage: (stop) => `"\${${stop}:what it does}"`,
  help: (stop) => `"\${${stop}:arguments}"`,
  comp: (stop) => `\${${stop}:NULL}`,
  entries: () => '$0',
  other: (stop) => `$${stop}`,
};

export function commandCompletion(subject: UbootFile, offset: number, functions: CFunction[]): Completion[] {
  const { file, source } = subject;
  const { conventions } = source;
  const span = wordAt(file, offset);
  const scanned = scan(file);
  const start = scanned.fromSource(span.start);
  const isCommentedOut = span.end > span.start && isInComment(file, span.start);
  if (isCommentedOut || start <= (scanned.directives[directiveBefore(file, start)]?.end ?? -1)) return [];

  const call = callAround(subject, offset);
  const role = call?.macro.parameters[parameterIndex(call, offset)]?.role;
  if (call && (role === 'cmd' || role === 'cmd_rep')) {
    const used = new Set(callsIn(file, conventions).map((other) => other !== call && handlerOf(other)?.text));
    const rank = ({ name }: CFunction): number => (name === `do_${nameOf(call)}` ? 0 : used.has(name) ? 2 : 1);
    const fitting = functions.filter(
      (each) => looksLikeHandler(each) && each.parameters.length === (role === 'cmd' ? 4 : 5),
    );
    return [...new Set(fitting.sort((a, b) => rank(a) - rank(b)).map(({ name }) => name))].map((name) => ({
      label: name,
      kind: 'function',
      span,
      text: name,
      detail: used.has(name) ? 'handler of another command' : 'command handler',
    }));
  }
  if ((call && role !== 'entries') || file.positionAt(span.start).character > file.indentAt(span.start).length)
    return [];
  const macros = [...conventions.macros.values()];
  // An indented line is inside a table or a function.
  if (call || file.indentAt(span.start) !== '')
    return macros.filter(({ kind }) => kind === 'entry').map((macro) => macroSnippet(macro, span));
  const command = commandText('${1:name}', conventions, '${2:what it does}', '$0');
  return [
    ...macros.filter(({ kind }) => kind !== 'entry').map((macro) => macroSnippet(macro, span)),
    snippet('ubootcmd', 'a U-Boot command with its handler', command, span),
    snippet('uboothandler', 'the handler of a U-Boot command', handlerText('do_${1:name}', conventions, '$0'), span),
  ];
}

function macroSnippet({ name, kind, parameters }: CommandMacro, span: Span): Completion {
  const operands = parameters.map(({ role }, index) => {
    const separator =
      index === 0 ? '' : kind !== 'entry' && ['usage', 'help', 'entries'].includes(role) ? ',\n\t' : ', ';
    return separator + PLACEHOLDERS[role](index + 1);
  });
  const text = `${name}(${operands.join('')})${kind === 'entry' ? ',' : ';'}`;
  return snippet(name, parameters.map(({ label }) => label).join(', '), text, span);
}

function snippet(label: string, detail: string, text: string, span: Span): Completion {
  return { label, kind: 'snippet', span, text, isSnippet: true, detail };
}
