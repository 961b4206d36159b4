// Linux, and the export of its devicetrees that U-Boot and others carry.
import { basename, dirname, extname, join } from 'node:path';
import type { FileStore } from '../text/file-store';
import { MakeVariables } from './makefile';
import type { SourceTree } from './source-tree';

export function linuxTree(files: FileStore, root: string): SourceTree | undefined {
  const prefixes = join(root, 'scripts/dtc/include-prefixes');
  const hasPrefixes = files.kindOf(prefixes) === 'folder';
  // Before 4.12 each architecture had an include folder of its own.
  const isOlder = (): boolean =>
    ['Documentation/devicetree', 'include/dt-bindings', 'scripts/dtc', 'kernel'].every((name) =>
      files.kindOf(join(root, name)),
    );
  if (!hasPrefixes && !isOlder()) return undefined;
  const includePaths = hasPrefixes ? [prefixes] : [join(root, 'include')];
  const rules = ['scripts/Makefile.lib', 'scripts/Makefile.dtbs'].map((name) => join(root, name));
  const flagsOf = dtcFlagReader(files, rules);
  return {
    kind: 'Linux',
    root,
    bindingFolders: existingFolders(files, [join(root, 'Documentation/devicetree/bindings')]),
    sourceFolders: existingFolders(
      files,
      files.list(join(root, 'arch')).map((arch) => join(root, 'arch', arch, 'boot/dts')),
    ),
    includePathsFor: () => includePaths,
    buildOf: (board, warningLevel) => ({ includePaths, dtcFlags: flagsOf(board, warningLevel) }),
  };
}

export function exportTree(files: FileStore, root: string): SourceTree | undefined {
  if (!['src', 'include/dt-bindings', 'Bindings'].every((name) => files.kindOf(join(root, name)) === 'folder'))
    return undefined;
  const includePaths = [join(root, 'include'), join(root, 'src')];
  const flagsOf = dtcFlagReader(files, [join(root, 'Makefile')]);
  return {
    kind: 'devicetree export',
    root,
    bindingFolders: [join(root, 'Bindings')],
    sourceFolders: [join(root, 'src')],
    includePathsFor: () => includePaths,
    buildOf: (board, warningLevel) => ({ includePaths, dtcFlags: flagsOf(board, warningLevel) }),
  };
}

/** As in Kbuild, the Makefile beside the board is read first and the tree's `rules` after it. */
export function dtcFlagReader(files: FileStore, rules: string[]): (board: string, warningLevel: number) => string[] {
  const known = new Map<string, MakeVariables>();
  return (board, warningLevel) => {
    const key = `${warningLevel}:${dirname(board)}`;
    let variables = known.get(key);
    if (!variables) {
      const level = warningLevel === 0 ? '' : String(warningLevel);
      variables = new MakeVariables({ KBUILD_EXTRA_WARN: level, KBUILD_ENABLE_EXTRA_GCC_CHECKS: level, W: level });
      for (const path of [join(dirname(board), 'Makefile'), ...rules]) variables.read(files, path);
      known.set(key, variables);
    }
    const flags = [...variables.words('DTC_FLAGS'), ...variables.words(`DTC_FLAGS_${basename(board, extname(board))}`)];
    return flags.filter((flag) => /^-[WE]./.test(flag));
  };
}

export function existingFolders(files: FileStore, folders: string[]): string[] {
  return folders.filter((folder) => files.kindOf(folder) === 'folder');
}
