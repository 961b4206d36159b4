// A board's default environment: its options, then its .env, then the strings of its header.
import { dirname, join } from 'node:path';
import { perObject } from '../../../base/remembered';
import type { FileStore } from '../../../files/file-store';
import type { MacroTable } from '../../../preprocess/macro';
import { COMMAND_LINE, preprocess, type PreprocessOptions } from '../../../preprocess/preprocessor';
import { scan } from '../../../preprocess/scanned-file';
import { type Token } from '../../../preprocess/tokens';
import { SourceFile, type Span, textOf } from '../../../text/source-file';
import { type BoardView, CONFIG_ONLY } from '../../c/board-view';
import { CodeReader } from '../../c/code-reader';
import { expandTokens } from '../../c/constants';
import { ownMacros } from '../../c/own-macros';
import { isReachedWith, MacroLookup } from '../../c/settled-macros';
import { boardFolder, type UbootBoard } from '../../config/board';
import { headerSearch } from '../../config/board-headers';
import { definitionsOf } from '../../config/kconfig-parser';
import type { UbootSource } from '../../uboot-source';
import { TracedText } from '../traced-text';
import { readEnvStrings, type StringSources } from './env-strings';
import { readEnvText, readPlainText } from './env-text';
import type { Definitions } from './variables';

const TEXT_MARK = 'CONFIG_EXTRA_ENV_TEXT';

/** Stands in for include/env_default.h in a tree that was cut down, and gives the macros that such lists use. */
const BUILT_IN_LIST = new SourceFile(
  '<default environment>',
  [
    '#define __stringify_1(x...) #x',
    '#define __stringify(x...) __stringify_1(x)',
    '#define MK_STR(x) __stringify_1(x)',
    '#define ENV_CALLBACK_VAR ".callbacks"',
    '#define ENV_FLAGS_VAR ".flags"',
    'default_environment[] = {',
    ...Object.entries({
      CONFIG_BOOTARGS: '"bootargs=" % "\\0"',
      CONFIG_BOOTCOMMAND: '"bootcmd=" % "\\0"',
      CONFIG_PREBOOT: '"preboot=" % "\\0"',
      CONFIG_BOOTDELAY: '"bootdelay=" __stringify(%) "\\0"',
      CONFIG_BAUDRATE: '"baudrate=" __stringify(%) "\\0"',
      CONFIG_LOADADDR: '"loadaddr=" __stringify(%) "\\0"',
      CONFIG_MTDIDS_DEFAULT: '"mtdids=" % "\\0"',
      CONFIG_MTDPARTS_DEFAULT: '"mtdparts=" % "\\0"',
      [TEXT_MARK]: '%',
      CONFIG_EXTRA_ENV_SETTINGS: '%',
      CFG_EXTRA_ENV_SETTINGS: '%',
    }).map(([macro, entry]) => `#ifdef ${macro}\n${entry.replace('%', macro)}\n#endif`),
    '};',
  ].join('\n'),
);
const TEXT_MARKER = new SourceFile('<text>', `#define ${TEXT_MARK} ${TEXT_MARK}\n`);

/** The .env that the board's build reads, whether or not it exists. */
export function envFileOf({ root }: UbootSource, board: UbootBoard): string {
  return join(root, boardFolder(board.place), `${board.option('ENV_SOURCE_FILE') || board.place.board}.env`);
}

export function defaultEnvironment(source: UbootSource, board: UbootBoard): Definitions {
  const { files, root } = source;
  const whole = board.option('ENV_DEFAULT_ENV_TEXT_FILE') ?? board.option('DEFAULT_ENV_FILE');
  if (whole !== undefined) {
    const file = files.tryRead(join(root, whole));
    return file ? readPlainText(file) : { definitions: [], findings: [], isIncomplete: true };
  }
  const view = source.views.of(board);
  const list = [source.firstFile('include/env_default.h'), source.firstFile('common/env_common.c')].find(listStart);
  const { before, after } = stringsOf(view)(list ?? BUILT_IN_LIST)(source);
  const envFile = files.tryRead(envFileOf(source, board));
  return joined([before, ...(envFile ? [readEnvFile(files, envFile, source, board)] : []), after]);
}

/** The strings of a header for which no board is known. */
export function headerEnvironment(header: SourceFile): Definitions {
  const { before, after } = readList(BUILT_IN_LIST, ownMacros(header), () => undefined);
  return { ...joined([before, after]), isIncomplete: true };
}

/** Without a board, each `CONFIG_…` counts as not set. */
export function readEnvFile(files: FileStore, file: SourceFile, source?: UbootSource, board?: UbootBoard): Definitions {
  const search: PreprocessOptions = source
    ? headerSearch(files, source.root, board?.place.arch ?? 'arm', board)
    : { includePaths: [dirname(file.path)] };
  const { expanded, findings, textIsMissing } = preprocess([file], files, {
    ...search,
    prepended: [...(search.prepended ?? []), ...(source ? [CONFIG_ONLY] : [])],
    defines: [
      ...['__KERNEL__', '__UBOOT__', '__ASSEMBLY__', '__ASSEMBLER__', '__UBOOT_CONFIG__'],
      ...(board
        ? ['DEFAULT_DEVICE_TREE', 'DEFAULT_FDT_FILE'].map((name) => `${name}=${board.option(name) ?? ''}`)
        : []),
      ...(board?.defines ?? []),
    ],
    plainC: true,
    isFragment: !board,
  });
  const text = readEnvText(expanded);
  // Headers that a build generates are missing here, so only the .env's own includes count.
  const own = board ? findings.filter(({ span }) => span.file.path.endsWith('.env')) : [];
  return { ...text, findings: [...own, ...text.findings], isIncomplete: !board || (textIsMissing && own.length > 0) };
}

/** Where an option's value is written: in the board's defconfig, its header, or as a default in Kconfig. */
export function optionSpan(source: UbootSource, view: BoardView, option: string): Span | undefined {
  const { name } = view.board;
  const file = source.firstFile(name === '.config' ? name : `configs/${name}`);
  const match = file && new RegExp(`^${option}="?(.*?)"?\\r?$`, 'md').exec(file.text);
  if (match) return { file, start: match.indices![1]![0], end: match.indices![1]![1] };
  const written = view.macros.get(option)?.nameSpan;
  if (written && written.file.path !== COMMAND_LINE) return written;
  const symbol = source.boards.kconfig.get(option.slice('CONFIG_'.length));
  return symbol && definitionsOf(symbol).at(0);
}

function joined(parts: Definitions[]): Definitions {
  return {
    definitions: parts.flatMap(({ definitions }) => definitions),
    findings: parts.flatMap(({ findings }) => findings),
    isIncomplete: parts.some(({ isIncomplete }) => isIncomplete),
  };
}

/** Just after the last `default_environment[] = {`. */
function listStart(file: SourceFile | undefined): number | undefined {
  const match = file && [...scan(file).text.matchAll(/default_environment\[\] = \{/g)].at(-1);
  return match && match.index + match[0].length;
}

const stringsOf = perObject((view: BoardView) =>
  perObject((list: SourceFile) =>
    perObject((source: UbootSource) => readList(list, view.macros, (option) => optionSpan(source, view, option))),
  ),
);

/** The entries before and after the place of the .env. */
function readList(
  list: SourceFile,
  configured: MacroTable,
  spanOf: (option: string) => Span | undefined,
): Record<'before' | 'after', Definitions> {
  const tables = [configured, ownMacros(BUILT_IN_LIST), ownMacros(TEXT_MARKER)];
  const macros = new MacroLookup((name) => tables.find((table) => table.get(name))?.get(name));
  const reader = new CodeReader(list, listStart(list)!, (offset) => isReachedWith(macros, list, offset) ?? false);
  const written: Token[] = [];
  for (let token = reader.next(); token && token.text !== '}'; token = reader.next()) written.push(token);
  const sources: StringSources = {
    isGeneric: ({ file }) => file === list,
    optionText(option, text) {
      const span = spanOf(option);
      return span && (textOf(span) === text ? TracedText.of(span) : TracedText.standingFor(text, span));
    },
  };
  const cut = written.findIndex(({ text }) => text === TEXT_MARK);
  const [before, after] = [written.slice(0, Math.max(0, cut)), written.slice(cut + 1)].map((tokens) =>
    readEnvStrings(expandTokens(tokens, macros), sources),
  );
  return { before, after };
}
