// Puts together the program of a file, with a board of a U-Boot tree or without one.
import { basename, dirname, join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import type { SourceFile } from '../../text/source-file';
import { bootReports } from '../atags/boot-reports';
import type { BoardView } from '../c/board-view';
import type { UbootBoard } from '../config/board';
import type { DevicetreeBuilds } from '../dts/board-build';
import type { UbootSource } from '../uboot-source';
import { BoardCommands } from './board-commands';
import { devicetreeFacts } from './devicetree-facts';
import { defaultEnvironment, headerEnvironment, optionSpan, readEnvFile } from './environment/default-environment';
import { readPlainText } from './environment/env-text';
import { type Definitions, imported } from './environment/variables';
import { type BoardFacts, BootProgram } from './program';
import type { BootFileKind } from './recognition';
import { TracedText } from './traced-text';

export interface BoardTree {
  source: UbootSource;
  builds: DevicetreeBuilds;
}

const NO_VARIABLES: Definitions = { definitions: [], findings: [], isIncomplete: true };
const ENVIRONMENT_PLACES = { nand: 'CONFIG_ENV_IS_IN_NAND', sf: 'CONFIG_ENV_IS_IN_SPI_FLASH' } as const;

/** `kind` is missing for a header or a defconfig. */
export function programWithoutBoard(
  files: FileStore,
  file: SourceFile,
  kind: BootFileKind | undefined,
  source?: UbootSource,
): BootProgram {
  const readers = {
    script: () => NO_VARIABLES,
    plain: () => readPlainText(file),
    text: () => imported(readEnvFile(files, file, source)),
    header: () => importedBy(source, headerEnvironment(file)),
  };
  return new BootProgram(
    readers[kind ?? 'header'](),
    scriptOf(file, kind),
    undefined,
    sizesIn(files, dirname(file.path)),
  );
}

/** A script or a uEnv.txt starts from the board's default environment. */
export async function programOfBoard(
  tree: BoardTree,
  board: UbootBoard,
  file: SourceFile,
  kind: BootFileKind | undefined,
): Promise<BootProgram> {
  const { source } = tree;
  const facts = await factsOf(tree, board);
  const defaults = importedBy(source, defaultEnvironment(source, board));
  const added = kind === 'plain' ? readPlainText(file) : undefined;
  const environment = {
    definitions: [...defaults.definitions, ...(added?.definitions ?? [])],
    findings: [...defaults.findings, ...(added?.findings ?? [])],
    isIncomplete: defaults.isIncomplete,
  };
  return new BootProgram(
    environment,
    scriptOf(file, kind),
    facts,
    sizesIn(source.files, dirname(file.path), source.root),
  );
}

/** The folders lib_arm and lib_generic went shortly before U-Boot began to import its environment. */
function importedBy(source: UbootSource | undefined, environment: Definitions): Definitions {
  return source?.firstFile('lib_generic/crc32.c', 'lib_arm/bootm.c') ? environment : imported(environment);
}

function scriptOf(file: SourceFile, kind: BootFileKind | undefined): TracedText | undefined {
  return kind === 'script' ? TracedText.of({ file, start: 0, end: file.text.length }) : undefined;
}

function sizesIn(files: FileStore, ...folders: string[]): BootProgram['sizeOf'] {
  return (name) => {
    // A folder that only the board knows, as in `${prefix}Image`, doesn't matter.
    const base = basename(name.replace(/^\$\{prefix\}/, ''));
    const stat = /^[\w+-][\w.+-]*$/.test(base) && folders.map((folder) => files.stat(join(folder, base))).find(Boolean);
    return stat && stat.kind === 'file' && stat.size > 0 ? BigInt(stat.size) : undefined;
  };
}

async function factsOf({ source, builds }: BoardTree, board: UbootBoard): Promise<BoardFacts> {
  const [report] = await bootReports(source, [board]);
  const view = source.views.of(board);
  const hasHush = ['CONFIG_HUSH_PARSER', 'CONFIG_SYS_HUSH_PARSER', 'CFG_HUSH_PARSER'].some((name) => view.has(name));
  // A tree that was cut down may have lost the Kconfig file that turns hush on.
  const mayHaveHush = board.place.arch === '' || !source.firstFile('common/cli_simple.c', 'common/main.c');
  return {
    name: board.name,
    shell: hasHush || mayHaveHush ? 'hush' : 'simple',
    hasModernShell: view.has('CONFIG_HUSH_MODERN_PARSER'),
    hasFlatMemory: ['arm', 'riscv'].includes(board.place.arch),
    report,
    commands: source.commands.isComplete ? new BoardCommands(source, view) : undefined,
    savedEnvironment: savedEnvironment(source, view),
    devicetree: () => devicetreeFacts(source, builds, board),
  };
}

function savedEnvironment(source: UbootSource, view: BoardView): BoardFacts['savedEnvironment'] {
  const [device, another] = (['nand', 'sf'] as const).filter((each) => view.has(ENVIRONMENT_PLACES[each]));
  const size = view.number('CONFIG_ENV_SIZE');
  // With several places, the offset may be meant for any of them.
  if (!device || another || view.has('CONFIG_ENV_IS_IN_MMC') || !size) return [];
  return ['CONFIG_ENV_OFFSET', 'CONFIG_ENV_OFFSET_REDUND'].flatMap((option) => {
    const [start, span] = [view.number(option), optionSpan(source, view, option)];
    return start !== undefined && start >= 0n && span ? { device, start, size, span } : [];
  });
}
