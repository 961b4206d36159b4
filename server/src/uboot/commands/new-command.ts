// The file and the edits that add a command, in the style of the tree.
import { join } from 'node:path';
import { RefusalError } from '../../base/expected-error';
import type { Edit } from '../../findings/finding';
import { allAssignments } from '../../make/all-assignments';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile } from '../../text/source-file';
import { branchesAt } from '../c/branches';
import type { UbootBoard } from '../config/board';
import type { UbootSource } from '../uboot-source';
import { type Conventions, handlerParameters } from './conventions';

export interface NewCommand {
  file: { path: string; text: string };
  edits: Edit[];
}

/** Without Kconfig, the option is defined in the header of `board`. The command index must be up to date. */
export function newCommand(name: string, source: UbootSource, board: UbootBoard | undefined): NewCommand {
  const { files, root, conventions } = source;
  if (!/^\w{1,64}$/.test(name))
    throw new RefusalError("A command's name has up to 64 letters, digits and underscores.");
  const existing = source.commands.find((other) => other === name).find(({ macro }) => macro.kind === 'command');
  if (existing) throw new RefusalError(`${source.nameOf(existing.span.file.path)} already has a command ${name}.`);
  const [folder, stem] = files.kindOf(join(root, 'cmd/Makefile')) ? ['cmd', name] : ['common', `cmd_${name}`];
  const path = join(root, folder, `${stem}.c`);
  if (files.kindOf(path)) throw new RefusalError(`${source.nameOf(path)} already exists.`);
  const makefile = files.tryRead(join(root, folder, 'Makefile'));
  if (!makefile) throw new RefusalError('This tree has neither cmd/Makefile nor common/Makefile.');
  const option = `CMD_${name.toUpperCase()}`;
  if (new RegExp(`CONFIG_${option}\\b`).test(makefile.text) || source.boards.kconfig.get(option)?.entries.length)
    throw new RefusalError(`This tree already uses the option CONFIG_${option}.`);

  const kconfig = files.tryRead(join(root, folder, 'Kconfig'));
  const switchOn = kconfig ? kconfigEntry(kconfig, option, name) : headerOption(source, board, option);
  const text = sourceText(name, conventions, makefile).replaceAll('\n', makefile.lineEnding);
  return { file: { path, text }, edits: [makefileLine(makefile, option, stem), switchOn] };
}

/** A handler and its command. `name`, `usage` and `body` may hold the tab stops of a snippet. */
export function commandText(name: string, conventions: Conventions, usage: string, body: string): string {
  const { hasReturnCodes, usageIsRaw, helpHasHeading } = conventions;
  return [
    handlerText(`do_${name}`, conventions, body),
    '',
    'U_BOOT_CMD(',
    `\t${name}, 2, 0, do_${name},`,
    usageIsRaw ? `\t"${name} - ${usage}\\n",` : `\t"${usage}",`,
    '\t"[text]\\n"',
    `\t"    - ${usage}${helpHasHeading || hasReturnCodes ? '' : '\\n'}"`,
    ');',
  ].join('\n');
}

export function handlerText(handler: string, conventions: Conventions, body: string): string {
  const parameters = handlerParameters(conventions, 'cmd').join(', ');
  const success = conventions.hasReturnCodes ? 'CMD_RET_SUCCESS' : '0';
  return [`static int ${handler}(${parameters})`, '{', `\t${body}`, '', `\treturn ${success};`, '}'].join('\n');
}

function sourceText(name: string, conventions: Conventions, makefile: SourceFile): string {
  const licence = /SPDX-License-Identifier:\s*(\S+)/.exec(makefile.text)?.[1];
  const tag = `SPDX-License-Identifier: ${licence}`;
  const headers = conventions.hasCommonHeader ? ['common.h', 'command.h'] : ['command.h', 'stdio.h'];
  return [
    ...(licence === undefined ? [] : [makefile.text.startsWith('# SPDX') ? `// ${tag}` : `/* ${tag} */`, '']),
    ...headers.map((header) => `#include <${header}>`),
    '',
    commandText(name, conventions, 'print a greeting', `printf("${name}: %s\\n", argc > 1 ? argv[1] : "hello");`),
    '',
  ].join('\n');
}

function insertion(file: SourceFile, offset: number, lines: string[]): Edit {
  const opening = offset > 0 && file.text[offset - 1] !== '\n' ? [''] : [];
  return { span: { file, start: offset, end: offset }, newText: [...opening, ...lines, ''].join(file.lineEnding) };
}

/** Inserts the line in alphabetical order, at the depth of conditionals where most commands are listed. */
function makefileLine(makefile: SourceFile, option: string, stem: string): Edit {
  const lines = allAssignments(makefile).flatMap(({ name, value, conditions, span }) => {
    const [, list, option = ''] = /^(\w+)(?:-y|-\$\((\w+)\))?$/.exec(name) ?? [];
    return list && value.trimEnd().endsWith('.o') ? { list, option, depth: conditions.length, span } : [];
  });
  const commands = lines.filter((line) => line.option.startsWith('CONFIG_CMD_'));
  const pool = commands.length > 0 ? commands : lines;
  const atDepth = (wanted: number): typeof pool => pool.filter((line) => line.depth === wanted);
  const [peers = []] = [...new Set(pool.map((line) => line.depth))].map(atDepth).sort((a, b) => b.length - a.length);
  const [before] = peers
    .filter((line) => line.option < `CONFIG_${option}`)
    .sort((a, b) => (a.option > b.option ? -1 : 1));
  const offset = before ? makefile.nextLineStart(before.span.end) : (peers[0]?.span.start ?? makefile.text.length);
  const list = peers[0]?.list ?? 'obj';
  // The oldest Makefiles build every command, and have no `-$(CONFIG_…)` lists.
  const suffix = lines.length === 0 || makefile.text.includes(`${list}-`) ? `-$(CONFIG_${option})` : '';
  return insertion(makefile, offset, [`${list}${suffix} += ${stem}.o`]);
}

function kconfigEntry(kconfig: SourceFile, option: string, name: string): Edit {
  const { text } = kconfig;
  const entry = [`config ${option}`, `\tbool "${name}"`, '\tdefault y', '\thelp', `\t  Enable the '${name}' command.`];
  const misc = /^menu "Misc commands"\s*\n(?=config|menuconfig|endmenu|#)/m.exec(text);
  const offset = misc ? misc.index + misc[0].length : /^end(menu|if)\b.*\s*$(?![^])/m.exec(text)?.index;
  return offset === undefined
    ? insertion(kconfig, text.length, ['', ...entry])
    : insertion(kconfig, offset, [...entry, '']);
}

function headerOption({ files, root }: UbootSource, board: UbootBoard | undefined, option: string): Edit {
  const header = board && files.tryRead(join(root, 'include/configs', `${board.place.header}.h`));
  const file = header ?? files.tryRead(join(root, 'include/config_cmd_default.h'));
  if (!file) throw new RefusalError('Open a file of the board that is to have the command, such as its header.');
  const scanned = scan(file);
  const hasGuard = scanned.directives[0]?.name === 'ifndef' && scanned.directives.at(-1)?.name === 'endif';
  const unconditional = scanned.directives.filter(
    ({ name, start }) => /^(define|include)$/.test(name) && branchesAt(file, start).length <= Number(hasGuard),
  );
  const anchor =
    unconditional.findLast(({ start, end }) => /CONFIG_CMD_|config_cmd_/.test(scanned.text.slice(start, end))) ??
    unconditional.at(-1);
  const offset = anchor ? file.nextLineStart(scanned.span(anchor.start, anchor.end).end) : file.text.length;
  return insertion(file, offset, [`#define CONFIG_${option}`]);
}
