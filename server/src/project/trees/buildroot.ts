// Buildroot, and the external trees that add boards to it. A defconfig names the sources that it copies into the kernel.
import { dirname, join, resolve } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { ancestors, isInside } from '../../files/folders';
import { pathsMatching } from '../../files/globs';
import { includeByEnding } from '../kernel/include-by-ending';
import { otherProjectOf } from '../kernel/other-projects';
import { builtKernel, kernelIncludePaths, treeOnKernel } from '../kernel/tree-on-kernel';
import { type KernelLead, nearestRoot, type SourceTree, type Surroundings, type TreeKind } from './tree-kind';

const CONFIGS = ['.config', 'output/.config', 'configs/*_defconfig'];
/** An external tree is built inside itself, or from a Buildroot in it or beside it. */
const OUTPUTS = ['output', 'output/*', '*', '*/output', '../buildroot*/output'];
const CUSTOM_SOURCES = /^BR2_(\w+?)_CUSTOM_DTS_(?:PATH|DIR)="(.*)"/gm;
const PROJECTS: Record<string, string> = {
  TARGET_UBOOT: 'U-Boot',
  TARGET_ARM_TRUSTED_FIRMWARE: 'Trusted Firmware-A',
  TARGET_OPTEE_OS: 'OP-TEE',
};

const topOf = nearestRoot(
  (files, folder) =>
    files.kindOf(join(folder, 'external.desc')) === 'file' ||
    ['linux/linux.mk', 'package/Config.in'].every((name) => files.kindOf(join(folder, name))),
);

export const BUILDROOT: TreeKind = { findRoot: (files, folder) => topOf(files, folder) && folder, open: buildrootTree };

function buildrootTree(files: FileStore, folder: string, { findKernel }: Surroundings): SourceTree {
  const root = topOf(files, folder)!;
  const uses = pathsMatching(files, root, CONFIGS)
    .flatMap((path) => files.skim(path, ['_CUSTOM_DTS_'])?.text ?? [])
    .flatMap((config) =>
      [...config.matchAll(CUSTOM_SOURCES)].map(([, user, list]) => ({
        config,
        user,
        folders: foldersIn(files, root, list),
      })),
    )
    .toSorted((one, other) => Number(other.user === 'LINUX_KERNEL') - Number(one.user === 'LINUX_KERNEL'));
  const use = ancestors(folder)
    .flatMap((above) => uses.find(({ folders }) => folders.includes(above)) ?? [])
    .at(0);
  const version = /^BR2_LINUX_KERNEL_(?:CUSTOM_VERSION_VALUE|VERSION)="(\d+\.\d+)/m.exec(use?.config ?? '')?.[1];
  const built = (): KernelLead[] =>
    pathsMatching(
      files,
      root,
      OUTPUTS.map((output) => `${output}/build/linux-*`),
    )
      .filter((path) => !/linux-headers[^/\\]*$/.test(path))
      .map(builtKernel);
  const missingDependency = use ? PROJECTS[use.user] : otherProjectOf(root, folder);
  const kernel = missingDependency === undefined ? findKernel(root, built, version) : undefined;
  const ownFolders = [...new Set([folder, ...(use?.folders ?? [])])];
  const includePaths = [...ownFolders, ...kernelIncludePaths(files, kernel)];
  return treeOnKernel(files, {
    kind: 'Buildroot',
    root,
    kernel,
    missingDependency,
    expectedKernel: {
      version,
      patchFolders: pathsMatching(files, folder, ['patches/linux', '../patches/linux', '../../patches/linux']),
    },
    sourceFolders: ownFolders,
    includePathsFor: () => includePaths,
    relocateInclude: includeByEnding(files, ownFolders, kernel),
  });
}

/** The list has files, globs or folders. In an external tree each starts with a variable for that tree's root. */
function foldersIn(files: FileStore, root: string, list: string): string[] {
  const paths = list.split(/\s+/).map((word) => resolve(root, word.replace(/^\$[({]\w+[)}]\/?/, '')));
  return paths
    .map((path) => (files.kindOf(path) === 'folder' ? path : dirname(path)))
    .filter((path) => path !== root && isInside(root, path));
}
