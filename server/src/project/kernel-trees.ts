// Linux, and the export of its devicetrees that U-Boot and others carry.
import { join } from 'node:path';
import type { FileStore } from '../text/file-store';
import { dtcSetupReader } from './dtc-setup';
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
  const bindings = join(root, 'Documentation/devicetree/bindings');
  const dtcOf = dtcSetupReader(files, root, ['scripts/Makefile.lib', 'scripts/Makefile.dtbs']);
  return {
    kind: 'Linux',
    root,
    bindingFolders: existingFolders(files, [bindings]),
    predatesSchemas: holdsOnlyProse(files, bindings),
    sourceFolders: existingFolders(
      files,
      files.list(join(root, 'arch')).map((arch) => join(root, 'arch', arch, 'boot/dts')),
    ),
    includePathsFor: () => includePaths,
    buildOf: (board, warningLevel) => ({ includePaths, ...dtcOf(board, warningLevel) }),
  };
}

export function exportTree(files: FileStore, root: string): SourceTree | undefined {
  if (!['src', 'include/dt-bindings', 'Bindings'].every((name) => files.kindOf(join(root, name)) === 'folder'))
    return undefined;
  const includePaths = [join(root, 'include'), join(root, 'src')];
  const dtcOf = dtcSetupReader(files, root, ['Makefile']);
  return {
    kind: 'devicetree export',
    root,
    bindingFolders: [join(root, 'Bindings')],
    predatesSchemas: holdsOnlyProse(files, join(root, 'Bindings')),
    sourceFolders: [join(root, 'src')],
    includePathsFor: () => includePaths,
    buildOf: (board, warningLevel) => ({ includePaths, ...dtcOf(board, warningLevel) }),
  };
}

/** As before Linux 5.0, which brought `make dtbs_check` and the first YAML files in this folder. */
function holdsOnlyProse(files: FileStore, bindings: string): boolean {
  const names = files.list(bindings);
  return names.includes('vendor-prefixes.txt') && !names.some((name) => name.endsWith('.yaml'));
}

export function existingFolders(files: FileStore, folders: string[]): string[] {
  return folders.filter((folder) => files.kindOf(folder) === 'folder');
}
