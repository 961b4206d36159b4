// The .config of a tree that has been configured, and whether it builds a source file.
import { basename, join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { slashedPath } from '../../files/folders';
import type { SourceFile } from '../../text/source-file';
import { optionsNeeded, waysToBuild } from '../../uboot/config/build-gates';
import { readConfigValues } from '../../uboot/config/kconfig-board';

/** The usual names of a folder for `make O=…`. */
const BUILD_FOLDER = /^\.?(k?build|out|obj)/;

export interface KernelConfig {
  file: SourceFile;
  /** From the tree's root. */
  name: string;
  /** `y` or `m`, or undefined for a `CONFIG_…` that is off. */
  valueOf(option: string): string | undefined;
  /** Whether a source or a board lies below `arch/` for another architecture. */
  isForeign(path: string): boolean;
  /** U-Boot's names the boards that it builds. */
  mayBeFor(board: string): boolean;
}

/** That in the root, or else the newest of those in build folders. */
export function findConfig(files: FileStore, root: string): KernelConfig | undefined {
  const configIn = (folder: string): SourceFile[] => [files.tryRead(join(root, folder, '.config')) ?? []].flat();
  const built = files.list(root).flatMap((name) => (BUILD_FOLDER.test(name) ? configIn(name) : []));
  const [file] = [...configIn(''), ...built.sort((a, b) => (b.modified ?? 0) - (a.modified ?? 0))];
  if (!file) return undefined;
  const values = readConfigValues(root, file, (path) => files.tryRead(path));
  const valueOf = (option: string): string | undefined =>
    /^[ym]$/.exec(values.get(option.slice('CONFIG_'.length)) ?? '')?.[0];
  const [, written = ''] = /^# Linux\/(\w+) /m.exec(file.text) ?? [];
  const arch = /^(i386|x86)/.test(written) ? 'x86' : written;
  const isForeign = (path: string): boolean =>
    arch !== '' && (/^arch\/(\w+)/.exec(slashedPath(root, path))?.[1] ?? arch) !== arch;
  const mayBeFor = (board: string): boolean =>
    !isForeign(board) && (!values.has('DEFAULT_DEVICE_TREE') || file.text.includes(basename(board, '.dts')));
  return { file, name: slashedPath(root, file.path), valueOf, isForeign, mayBeFor };
}

export interface BuildOptions {
  /** The file's own option first, then those of its folders. Empty if it is always built, or the Makefiles don't say. */
  needed: string[];
  /** Those that the .config has off. Empty if the file is built, or may be. */
  off: string[];
}

/** Of several ways to build the file, describes the one that is nearest to being on. */
export function buildOptionsOf(files: FileStore, root: string, path: string, config?: KernelConfig): BuildOptions {
  const ways = (waysToBuild(files, root, path) ?? []).map((gates) => {
    const unmet = gates.filter(({ options }) => config && !options.some(config.valueOf));
    return { needed: optionsNeeded(gates), off: optionsNeeded(unmet) };
  });
  return ways.sort((a, b) => a.off.length - b.off.length)[0] ?? { needed: [], off: [] };
}
