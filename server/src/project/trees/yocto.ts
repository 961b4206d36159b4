// A Yocto layer, or a file in a Yocto build folder.
import { dirname, join } from 'node:path';
import { runtime } from '../../base/runtime';
import type { FileStore } from '../../files/file-store';
import { ancestors } from '../../files/folders';
import { pathsMatching } from '../../files/globs';
import { includeByEnding } from '../kernel/include-by-ending';
import { otherProjectOf } from '../kernel/other-projects';
import { builtKernel, kernelIncludePaths, treeOnKernel } from '../kernel/tree-on-kernel';
import { type KernelLead, nearestRoot, type SourceTree, type Surroundings, type TreeKind } from './tree-kind';

const LAYER = 'conf/layer.conf';
const BUILD_FOLDER = 'conf/bblayers.conf';
/** A layer lies at most this deep below the folder that holds the build folder, as in sources/meta-acme/meta-bsp. */
const LAYER_DEPTH = 4;

const topOf = nearestRoot((files, folder) => [LAYER, BUILD_FOLDER].some((name) => files.kindOf(join(folder, name))));

export const YOCTO: TreeKind = { findRoot: (files, folder) => topOf(files, folder) && folder, open: yoctoTree };

/** The kernels that the builds near a layer have unpacked, nearest first. */
export function yoctoKernels(files: FileStore, layer: string): KernelLead[] {
  const kernels = 'tmp*/work-shared/*/kernel-source';
  const builds = ancestors(layer)
    .slice(0, LAYER_DEPTH + 1)
    .flatMap((folder) => pathsMatching(files, folder, [kernels, `{*build*,bld*}/${kernels}`]));
  // oe-init-build-env sets it.
  const { BUILDDIR } = runtime.environment;
  return [...(BUILDDIR ? pathsMatching(files, BUILDDIR, [kernels]) : []), ...builds].map(builtKernel);
}

function yoctoTree(files: FileStore, folder: string, { findKernel }: Surroundings): SourceTree {
  const root = topOf(files, folder)!;
  const isLayer = files.kindOf(join(root, LAYER)) !== undefined;
  const missingDependency = otherProjectOf(root, folder);
  const repository = ancestors(root).find((each) => files.kindOf(join(each, '.git'))) ?? root;
  const kernel = missingDependency === undefined ? findKernel(repository, () => yoctoKernels(files, root)) : undefined;
  // A recipe's files are spread over its folders, and meet in one work folder. Nothing in a build folder is searched.
  const recipe = (isLayer && ancestors(folder).find((each) => dirname(dirname(each)) === root)) || folder;
  const includePaths = [folder, ...kernelIncludePaths(files, kernel)];
  return treeOnKernel(files, {
    kind: isLayer ? 'Yocto layer' : 'Yocto build',
    root,
    kernel,
    missingDependency,
    mayLackDefines: true,
    expectedKernel: { patchFolders: isLayer ? [recipe] : [] },
    sourceFolders: [recipe],
    includePathsFor: () => includePaths,
    relocateInclude: includeByEnding(files, isLayer ? [root] : [], kernel),
  });
}
