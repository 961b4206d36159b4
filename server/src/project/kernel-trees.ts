// Linux, and the export of its devicetrees that U-Boot and others carry.
import { join, relative, resolve, sep } from 'node:path';
import type { FileStore } from '../files/file-store';
import { remembered } from '../base/remembered';
import { dtcSetupReader } from './dtc-setup';
import { MakeEvaluator } from '../make/evaluator';
import type { SourceTree } from './source-tree';

const KBUILD_RULES = ['scripts/Makefile.lib', 'scripts/Makefile.dtbs'];
const MAX_ARCHITECTURES = 100;

export function linuxTree(files: FileStore, root: string): SourceTree | undefined {
  const prefixes = join(root, 'scripts/dtc/include-prefixes');
  const hasPrefixes = files.kindOf(prefixes) === 'folder';
  // Before 4.12 each architecture had an include folder of its own.
  const isOlder = (): boolean =>
    ['Documentation/devicetree', 'include/dt-bindings', 'scripts/dtc', 'kernel'].every((name) =>
      files.kindOf(join(root, name)),
    );
  if (!hasPrefixes && !isOlder()) return undefined;
  const includePathsOf = remembered(MAX_ARCHITECTURES, (arch): string[] => [
    ...new Set([...kbuildIncludePaths(files, root, arch), hasPrefixes ? prefixes : join(root, 'include')]),
  ]);
  const includePathsFor = (path: string): string[] => {
    const [top, arch] = relative(root, path).split(sep);
    return includePathsOf(top === 'arch' ? arch : '');
  };
  const bindings = join(root, 'Documentation/devicetree/bindings');
  const dtcOf = dtcSetupReader(files, root, KBUILD_RULES);
  return {
    kind: 'Linux',
    root,
    bindingFolders: existingFolders(files, [bindings]),
    predatesSchemas: holdsOnlyProse(files, bindings),
    sourceFolders: existingFolders(
      files,
      files.list(join(root, 'arch')).map((arch) => join(root, 'arch', arch, 'boot/dts')),
    ),
    includePathsFor,
    buildOf: (board, warningLevel) => ({ includePaths: includePathsFor(board), ...dtcOf(board, warningLevel) }),
  };
}

/** Older kernels search the architecture's own folder too, and vendors add theirs. */
function kbuildIncludePaths(files: FileStore, root: string, arch: string): string[] {
  const variables = new MakeEvaluator(files, root, { srctree: '.', objtree: '.', ARCH: arch, SRCARCH: arch });
  variables.read(...KBUILD_RULES);
  const options = variables.words('dtc_cpp_flags').join(' ');
  const written = [...(options.match(/(?<=(?:^| )-I ?)\S+/g) ?? []), ...variables.words('DTC_INCLUDE')];
  // A path that starts at the top of the file system began with a variable that isn't known here.
  const inTree = written.filter((folder) => !folder.startsWith('/'));
  return existingFolders(
    files,
    inTree.map((folder) => resolve(root, folder)),
  );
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
