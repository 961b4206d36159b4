// Armbian's build. Each folder of patches, such as patch/kernel/archive/rockchip64-6.12, is for one kernel.
import { basename, dirname, join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { ancestors, isInside } from '../../files/folders';
import { pathsMatching } from '../../files/globs';
import { CopiedFolders, type Copy } from '../kernel/copied-folders';
import { includeByEnding } from '../kernel/include-by-ending';
import { otherProjectOf } from '../kernel/other-projects';
import { builtKernel, kernelIncludePaths, treeOnKernel } from '../kernel/tree-on-kernel';
import { type KernelLead, nearestRoot, type SourceTree, type Surroundings, type TreeKind } from './tree-kind';

const CONFIG = '0000.patching_config.yaml';
const WORKTREES = 'cache/sources/linux-kernel-worktree';

const topOf = nearestRoot((files, folder) =>
  ['compile.sh', 'patch/kernel'].every((name) => files.kindOf(join(folder, name))),
);
const patchSetOf = nearestRoot((files, folder) => files.kindOf(join(folder, CONFIG)) === 'file');

export const ARMBIAN: TreeKind = {
  findRoot: (files, folder) => patchSetOf(files, folder) ?? (topOf(files, folder) && folder),
  open: armbianTree,
};

function armbianTree(files: FileStore, folder: string, { findKernel }: Surroundings): SourceTree {
  const root = topOf(files, folder) ?? ancestors(folder).find((each) => files.kindOf(join(each, '.git'))) ?? folder;
  const copies = copiesOf(files, folder);
  const [, family = basename(folder), version] = /^(.+?)(?:-vendor)?-(\d+\.\d+)$/.exec(basename(folder)) ?? [];
  // A worktree is called VERSION__FAMILY__ARCH, and one family may stand for several.
  const built = (): KernelLead[] =>
    pathsMatching(files, root, [`${WORKTREES}/${version ?? '*'}__${family}*__*`]).map(builtKernel);
  const missingDependency = otherProjectOf(root, folder);
  const kernel = missingDependency === undefined ? findKernel(root, built, version) : undefined;
  const copied = new CopiedFolders(files, copies, kernel);
  const byEnding = includeByEnding(files, [folder], kernel);
  const isCopied = (path: string): boolean => copies.some(({ from }) => isInside(from, path));
  return treeOnKernel(files, {
    kind: 'Armbian',
    root,
    kernel,
    missingDependency,
    expectedKernel: { version, patchFolders: [folder] },
    sourceFolders: [folder],
    includePathsFor: (path) => [
      ...copied.foldersAt(copied.placeOf(dirname(path))),
      ...kernelIncludePaths(files, kernel),
    ],
    relocateInclude: (name, found, includer) =>
      copied.relocateInclude(name, found, includer) ??
      (found === undefined && !isCopied(includer) ? byEnding?.(name, found, includer) : undefined),
  });
}

/** The entries of `dts-directories` and `overlay-directories`, in flow or block style. */
function copiesOf(files: FileStore, folder: string): Copy[] {
  const text = files.tryRead(join(folder, CONFIG))?.text.replace(/(^|\s)#.*/g, '') ?? '';
  const entries = text.matchAll(/\bsource:\s*["']?([^\s"',}]+)["']?,?\s+target:\s*["']?([^\s"',}]+)/g);
  return [...entries].map(([, from, to]) => ({ from: join(folder, from), to }));
}
