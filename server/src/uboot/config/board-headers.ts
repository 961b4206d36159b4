// Where a board's build finds its headers, with the links and the config.h that configuring it would make.
import { join } from 'node:path';
import { perObject } from '../../base/remembered';
import type { PreprocessOptions } from '../../preprocess/preprocessor';
import type { FileStore } from '../../files/file-store';
import type { SourceFile } from '../../text/source-file';
import type { UbootBoard } from './board';
import { isBuilt, gatesByTarget } from './build-gates';

export type HeaderSearch = Required<Pick<PreprocessOptions, 'includePaths' | 'prepended' | 'redirectInclude'>>;

/** Without a board, config.h counts as empty. */
export function headerSearch(
  files: FileStore,
  root: string,
  arch: string,
  board: UbootBoard | undefined,
): HeaderSearch {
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
  const machines = board ? machineFolders(files, root, board) : [];
  return {
    includePaths: existing('include', `arch/${arch}/include`, ...machines.map((folder) => `${folder}/include`)),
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

const machinesBuilt = perObject((makefile: SourceFile) =>
  perObject(({ defines }: UbootBoard): string[] => {
    const options = new Set(defines.map((define) => define.split('=', 1)[0]));
    return [...gatesByTarget(makefile)]
      .filter(([key, ways]) => key.startsWith('machine:') && isBuilt(ways, (option) => options.has(option), false))
      .map(([key]) => key.slice('machine:'.length));
  }),
);

/** The `arch/ARCH/mach-…` folders that the board builds. */
export function machineFolders(files: FileStore, root: string, board: UbootBoard): string[] {
  const { arch, soc } = board.place;
  const makefile = files.tryRead(join(root, 'arch', arch, 'Makefile'));
  const machines = makefile ? machinesBuilt(makefile)(board) : [];
  return [...new Set([...machines, soc])].map((machine) => `arch/${arch}/mach-${machine}`);
}
