import { join, relative, sep } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { remembered } from '../../base/remembered';
import { fileKind } from '../../files/file-kinds';
import { existingFolders } from '../../files/folders';
import { dtcSetupReader } from '../dtc-setup';
import { MakeEvaluator } from '../../make/evaluator';
import { basesInMakefile } from '../overlay-bases';
import { nearestRoot, type SourceTree, type TreeKind } from './tree-kind';

const KBUILD_RULES = ['scripts/Makefile.lib', 'scripts/Makefile.dtbs'];
const MAX_ARCHITECTURES = 100;
const INCLUDE_PREFIXES = 'scripts/dtc/include-prefixes';
const BINDINGS = 'Documentation/devicetree/bindings';
/** Before 4.12 each architecture had an include folder of its own instead. */
const OLDER_MARKERS = ['Documentation/devicetree', 'include/dt-bindings', 'scripts/dtc', 'kernel'];

export const LINUX: TreeKind = {
  findRoot: nearestRoot(
    (files, root) =>
      files.kindOf(join(root, INCLUDE_PREFIXES)) === 'folder' ||
      OLDER_MARKERS.every((name) => files.kindOf(join(root, name))),
  ),
  open: linuxTree,
};

export function linuxTree(files: FileStore, root: string): SourceTree {
  const prefixes = join(root, INCLUDE_PREFIXES);
  const hasPrefixes = files.kindOf(prefixes) === 'folder';
  const includePathsOf = remembered(MAX_ARCHITECTURES, (arch): string[] => [
    ...new Set([...kbuildIncludePaths(files, root, arch), hasPrefixes ? prefixes : join(root, 'include')]),
  ]);
  const includePathsFor = (path: string): string[] => {
    const [top, arch] = relative(root, path).split(sep);
    return includePathsOf(top === 'arch' ? arch : '');
  };
  const boardFolders = files.list(join(root, 'arch')).map((arch) => `arch/${arch}/boot/dts`);
  const dtcOf = dtcSetupReader(files, root, KBUILD_RULES);
  return {
    kind: 'Linux',
    root,
    bindingFolders: existingFolders(files, root, [BINDINGS]),
    predatesSchemas: holdsOnlyProse(files, join(root, BINDINGS)),
    sourceFolders: existingFolders(files, root, boardFolders),
    driverFolders: ['drivers', 'sound', 'arch', 'kernel', 'net', 'mm', 'lib'].map((name) => join(root, name)),
    includePathsFor,
    basesOf: (overlay) => basesInMakefile(files, overlay),
    buildOf: (board, warningLevel) => ({ includePaths: includePathsFor(board), ...dtcOf(board, warningLevel) }),
  };
}

/** Older kernels search the architecture's own folder too, and vendors add theirs. */
function kbuildIncludePaths(files: FileStore, root: string, arch: string): string[] {
  const variables = new MakeEvaluator(files, root, { srctree: '.', objtree: '.', ARCH: arch, SRCARCH: arch });
  variables.read(...KBUILD_RULES);
  const options = variables.words('dtc_cpp_flags').join(' ');
  const written = [...(options.match(/(?<=(?:^| )-I ?)\S+/g) ?? []), ...variables.words('DTC_INCLUDE')];
  // An absolute path here began with a variable that we don't know, and that expanded to nothing.
  const inTree = written.filter((folder) => !folder.startsWith('/'));
  return existingFolders(files, root, inTree);
}

/** True before Linux 5.0, which brought `make dtbs_check` and the first YAML bindings. */
export function holdsOnlyProse(files: FileStore, bindings: string): boolean {
  const names = files.list(bindings);
  return names.includes('vendor-prefixes.txt') && !names.some((name) => fileKind(name) === 'yaml');
}
