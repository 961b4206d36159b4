// Reads from a tree's own headers how commands are declared, which differs between releases.
import { join } from 'node:path';
import type { Macro } from '../../preprocess/macro';
import { preprocess } from '../../preprocess/preprocessor';
import { scan } from '../../preprocess/scanned-file';
import type { FileStore } from '../../files/file-store';
import { SourceFile } from '../../text/source-file';
import type { Steps } from '../../base/steps';
import type { Read } from '../../files/tracked';

export type Role = 'name' | 'maxargs' | 'rep' | 'cmd' | 'cmd_rep' | 'usage' | 'help' | 'comp' | 'entries' | 'other';

export interface CommandMacro {
  name: string;
  /** `command` registers one; `entry` goes into a table of subcommands; `table` makes one; `help` names a text. */
  kind: 'command' | 'entry' | 'table' | 'help';
  parameters: { label: string; role: Role }[];
  isVariadic: boolean;
}

export interface Conventions {
  macros: ReadonlyMap<string, CommandMacro>;
  /** The C symbol and the linker section of the command `name`. Undefined if the header doesn't show them. */
  symbolOf(name: string): string | undefined;
  sectionOf(name: string): string | undefined;
  macroEndsInSemicolon: boolean;
  /** The spellings of the table's type; the usual one comes first. */
  tableTypes: string[];
  argvIsConst: boolean;
  hasReturnCodes: boolean;
  hasCommonHeader: boolean;
  /** The build refuses a function pointer of the wrong type. */
  refusesWrongPointers: boolean;
  /** Bare `help` prints the usage text as it is, so that must hold the name and a newline. */
  usageIsRaw: boolean;
  /** `help NAME` prints the usage line and `Usage:` before the help text. */
  helpHasHeading: boolean;
  nameWidth: number;
}

const ROLES: Record<string, Role> = {
  name: 'name',
  cmdname: 'name',
  maxargs: 'maxargs',
  rep: 'rep',
  repeatable: 'rep',
  cmd: 'cmd',
  command: 'cmd',
  do_cmd: 'cmd',
  cmd_rep: 'cmd_rep',
  usage: 'usage',
  help: 'help',
  text: 'help',
  comp: 'comp',
};

/** A probed-up command. Expanding U_BOOT_CMD for it shows how the tree names symbols and sections. */
const PROBE = 'dtlens_probe';
const FULL_SHELL = ['CONFIG_CMDLINE', 'CONFIG_SYS_LONGHELP', 'CONFIG_AUTO_COMPLETE', 'CONFIG_IS_ENABLED(option)=1'];

export function* readConventions(files: FileStore, root: string, read: Read): Steps<Conventions> {
  const codeOf = (name: string): string => {
    const file = read(join(root, name));
    return file ? scan(file).text : '';
  };
  const expand = (text: string): ReturnType<typeof preprocess> =>
    preprocess([new SourceFile('<probe>', `#include <command.h>\n${PROBE}_start ${text}`)], files, {
      includePaths: [join(root, 'include')],
      defines: FULL_SHELL,
      plainC: true,
      redirectInclude: (name) =>
        /^(command|linker_lists)\.h$/.test(name) && read(join(root, 'include', name)) ? undefined : [],
    });
  const table = expand('').macros;
  const macros = new Map([...table.values()].flatMap(describeMacro).map((macro) => [macro.name, macro]));
  const operands = macros.get('U_BOOT_CMD')?.parameters.map(({ role }) => (role === 'name' ? PROBE : '0')) ?? [];
  const probed = expand(`U_BOOT_CMD(${operands.join()})`).expanded.text.split(`${PROBE}_start`)[1] ?? '';
  const symbol = new RegExp(`\\w+${PROBE}\\w*`).exec(probed.replace(/"[^"]*"/g, ''))?.[0];
  const section = /section\s*\(((?:\s*"[^"]*")+)/.exec(probed)?.[1].replace(/["\s]/g, '');
  yield;

  const header = codeOf('include/command.h');
  const printer = codeOf('common/command.c');
  const printsHelp = /->\s*usage/.test(printer);
  const struct = `struct ${/\bstruct\s+(cmd_tbl\w*)\s*\{/.exec(header)?.[1] ?? 'cmd_tbl'}`;
  const handler = /\(\s*\*\s*cmd\s*\)\s*\(([^)]*)\)/.exec(header)?.[1];
  const width = table.get('CFG_SYS_HELP_CMD_WIDTH') ?? table.get('CONFIG_SYS_HELP_CMD_WIDTH');
  const makefiles = ['Makefile', 'scripts/Makefile.extrawarn'].map((name) => read(join(root, name))?.text ?? '');
  return {
    macros,
    symbolOf: (name) => symbol?.replace(PROBE, () => name),
    sectionOf: (name) => section?.replace(PROBE, () => name),
    macroEndsInSemicolon: !/[^;\s]\s*$/.test(probed),
    tableTypes: /\bcmd_tbl_t\b/.test(header) ? ['cmd_tbl_t', struct] : [struct],
    argvIsConst: handler === undefined || /\*\s*const\b/.test(handler),
    hasReturnCodes: header.includes('CMD_RET_USAGE'),
    hasCommonHeader: files.kindOf(join(root, 'include/common.h')) === 'file',
    refusesWrongPointers: makefiles.some((text) => text.includes('-Werror=incompatible-pointer-types')),
    usageIsRaw: printsHelp && !/%-\*s|"%s - %s/.test(printer),
    helpHasHeading: !printsHelp || printer.includes('"Usage:\\n%s "'),
    nameWidth: Math.min(Number(width?.body[0]?.text) || 8, 80),
  };
}

function describeMacro({ name, parameters = [], variadic }: Macro): CommandMacro[] {
  if (!/^U_BOOT_(CMD|SUBCMD|LONGHELP)/.test(name) || parameters.length < 2) return [];
  const described = parameters.map((written, index): CommandMacro['parameters'][number] => {
    const label = written.replace(/^_+/, '');
    if (variadic && index === parameters.length - 1) return { label: '...', role: 'entries' };
    return { label, role: index === 0 ? 'name' : Object.hasOwn(ROLES, label) ? ROLES[label] : 'other' };
  });
  return [{ name, kind: kindOf(name), parameters: described, isVariadic: variadic }];
}

function kindOf(macro: string): CommandMacro['kind'] {
  if (macro.includes('MKENT')) return 'entry';
  if (macro.includes('LONGHELP')) return 'help';
  return macro.startsWith('U_BOOT_SUBCMDS') ? 'table' : 'command';
}

/** The parameters that a handler must have in this tree. `names` replaces the usual names. */
export function handlerParameters(
  { tableTypes, argvIsConst }: Conventions,
  role: Role,
  names: (string | undefined)[] = [],
): string[] {
  const [table = 'cmdtp', flag = 'flag', argc = 'argc', argv = 'argv', repeatable = 'repeatable'] = names;
  return [
    `${tableTypes[0]} *${table}`,
    `int ${flag}`,
    `int ${argc}`,
    `char *${argvIsConst ? 'const ' : ''}${argv}[]`,
    ...(role === 'cmd_rep' ? [`int *${repeatable}`] : []),
  ];
}
