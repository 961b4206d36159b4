// Where a board's build finds its headers, with the links and the config.h that configuring it would make.
import { join } from 'node:path';
import type { PreprocessOptions } from '../../preprocess/preprocessor';
import type { FileStore } from '../../files/file-store';
import type { SourceFile } from '../../text/source-file';
import { perFile } from '../../files/tracked';
import type { Board } from './board';
import { isBuilt, listedIn } from './build-gates';

export type HeaderSearch = Required<Pick<PreprocessOptions, 'includePaths' | 'prepended' | 'redirectInclude'>>;

/** With no board, config.h is empty. */
export function headerSearch(files: FileStore, root: string, arch: string, board: Board | undefined): HeaderSearch {
  const existing = (...names: string[]): string[] =>
    names.map((name) => join(root, name)).filter((path) => files.kindOf(path));
  const { soc = '', cpu = '', header = '' } = board?.place ?? {};
  const asm = [`arch/${arch}/include/asm`, `include/asm-${arch}`];
  const links: [string, string[]][] = [
    ['asm/arch/', existing(`arch/${arch}/mach-${soc}/include/mach`, ...asm.map((top) => `${top}/arch-${soc || cpu}`))],
    ['asm/proc/', existing(...asm.map((top) => `${top}/proc-armv`))],
    ['asm/', existing(...asm)],
  ];
  const config = existing(
    'include/config_cmd_defaults.h',
    'include/config_defaults.h',
    `include/configs/${header}.h`,
    ...asm.map((top) => `${top}/config.h`),
    'include/config_fallbacks.h',
  );
  return {
    includePaths: existing('include', `arch/${arch}/include`, ...machineIncludes(files, root, board)),
    prepended: existing('include/linux/kconfig.h').flatMap((path) => files.tryRead(path) ?? []),
    redirectInclude(name: string): string[] | undefined {
      if (name === 'config.h') return board ? config : [];
      if (name.startsWith('generated/') || (!board && name.startsWith('asm/arch/'))) return [];
      const [prefix, folders] = links.find(([start]) => name.startsWith(start)) ?? ['', []];
      const linked = folders
        .map((folder) => join(folder, name.slice(prefix.length)))
        .find((path) => files.kindOf(path));
      return linked === undefined ? undefined : [linked];
    },
  };
}

const machinesByBoard = perFile(() => new WeakMap<Board, string[]>());

/** The `arch/ARCH/mach-…` folders that the board builds. */
export function machineFolders(files: FileStore, root: string, board: Board): string[] {
  const { arch, soc } = board.place;
  const makefile = files.tryRead(join(root, 'arch', arch, 'Makefile'));
  const machines = makefile ? machinesBuilt(makefile, board) : [];
  return [...new Set([...machines, soc])].map((machine) => `arch/${arch}/mach-${machine}`);
}

function machinesBuilt(makefile: SourceFile, board: Board): string[] {
  const known = machinesByBoard(makefile);
  if (!known.has(board)) {
    const options = new Set(board.defines.map((define) => define.split('=', 1)[0]));
    const machines = [...listedIn(makefile)]
      .filter(([key, ways]) => key.startsWith('machine:') && isBuilt(ways, (option) => options.has(option), false))
      .map(([key]) => key.slice('machine:'.length));
    known.set(board, machines);
  }
  return known.get(board)!;
}

function machineIncludes(files: FileStore, root: string, board: Board | undefined): string[] {
  return board ? machineFolders(files, root, board).map((folder) => `${folder}/include`) : [];
}
