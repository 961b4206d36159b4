// The export of Linux's devicetrees that U-Boot and others carry.
import { join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { dtcSetupReader } from '../dtc-setup';
import { basesInMakefile } from '../overlay-bases';
import { holdsOnlyProse } from './linux';
import { nearestRoot, type SourceTree, type TreeKind } from './tree-kind';

export const DEVICETREE_EXPORT: TreeKind = {
  findRoot: nearestRoot((files, root) =>
    ['src', 'include/dt-bindings', 'Bindings'].every((name) => files.kindOf(join(root, name)) === 'folder'),
  ),
  open: exportTree,
};

export function exportTree(files: FileStore, root: string): SourceTree {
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
    basesOf: (overlay) => basesInMakefile(files, overlay),
  };
}
