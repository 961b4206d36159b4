// A PetaLinux project. The user's system-user.dtsi goes into a board that the tools generate from the hardware design.
import { basename, join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { existingFolders } from '../../files/folders';
import { includeByEnding } from '../kernel/include-by-ending';
import { kernelIncludePaths, kernelsDtc, treeOnKernel } from '../kernel/tree-on-kernel';
import { nearestRoot, type SourceTree, type Surroundings, type TreeKind } from './tree-kind';
import { yoctoKernels } from './yocto';

const GENERATED = 'components/plnx_workspace/device-tree/device-tree';
const USER_FILES = 'project-spec/meta-user/recipes-bsp/device-tree/files';

export const PETALINUX: TreeKind = {
  findRoot: nearestRoot((files, folder) => files.kindOf(join(folder, 'project-spec')) === 'folder'),
  open: petalinuxTree,
};

function petalinuxTree(files: FileStore, root: string, { findKernel }: Surroundings): SourceTree {
  const kernel = findKernel(root, () => yoctoKernels(files, root));
  const [board, userFile] = [join(root, GENERATED, 'system-top.dts'), join(root, USER_FILES, 'system-user.dtsi')];
  const ownFolders = existingFolders(files, root, [
    USER_FILES,
    GENERATED,
    `${GENERATED}/include`,
    'project-spec/configs',
  ]);
  const includePaths = [...ownFolders, ...kernelIncludePaths(files, kernel)];
  // Newer releases append the user's file while they build, instead of writing an #include.
  const isAppended = (): boolean => files.tryRead(board)?.text.includes(basename(userFile)) === false;
  return treeOnKernel(files, {
    kind: 'PetaLinux',
    root,
    kernel,
    missingDependency: files.kindOf(board) ? undefined : 'the files that petalinux-build generates',
    sourceFolders: existingFolders(files, root, [GENERATED, 'project-spec']),
    includePathsFor: () => includePaths,
    relocateInclude: includeByEnding(files, [join(root, 'project-spec')], kernel),
    boardsExtendedBy: (path) => (path === userFile && isAppended() ? [board] : []),
    buildOf: (source, warningLevel) => ({
      includePaths,
      appended: source === board && isAppended() ? [files.tryRead(userFile) ?? []].flat() : [],
      ...kernelsDtc(kernel, source, warningLevel),
    }),
  });
}
