// What all trees have in common that borrow from a kernel elsewhere.
import { join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { existingFolders } from '../../files/folders';
import { guessedDtcFlags } from '../dtc-setup';
import { basesInMakefile } from '../overlay-bases';
import type { Build, Kernel, KernelLead, SourceTree } from '../trees/tree-kind';

type Borrower = Pick<SourceTree, 'kind' | 'root' | 'sourceFolders' | 'includePathsFor'> & Partial<SourceTree>;

/** Unless `own` says otherwise, its sources are compiled by the kernel's own rules, and never by dt-validate. */
export function treeOnKernel(files: FileStore, own: Borrower): SourceTree {
  const { kernel, includePathsFor, missingDependency } = own;
  return {
    bindingFolders: [],
    skipsValidation: () => true,
    needsKernel: missingDependency === undefined,
    basesOf: (overlay) => basesInMakefile(files, overlay),
    buildOf: (board, warningLevel) => ({
      includePaths: includePathsFor(board),
      ...kernelsDtc(kernel, board, warningLevel),
    }),
    ...own,
  };
}

/** A kernel that the tree's own build has unpacked and patched. */
export function builtKernel(folder: string): KernelLead {
  return { folder, origin: 'the build folder', isPatched: true };
}

/** Kbuild's folders, then `include`, which most builds outside the kernel search instead. */
export function kernelIncludePaths(files: FileStore, kernel: Kernel | undefined): string[] {
  return kernel
    ? [...new Set([...kernel.includePathsFor(kernel.root), ...existingFolders(files, kernel.root, ['include'])])]
    : [];
}

export function kernelsDtc(
  kernel: Kernel | undefined,
  board: string,
  warningLevel: number,
): Omit<Build, 'includePaths'> {
  const { dtcFlags = [], overlayDtcFlags, dtcEdition } = kernel?.buildOf(board, warningLevel) ?? {};
  if (kernel && dtcFlags.length > 0)
    return { dtcFlags, overlayDtcFlags, dtcEdition, origins: { dtcFlags: join(kernel.root, 'scripts') } };
  return {
    dtcFlags: [...guessedDtcFlags(warningLevel), ...(warningLevel === 0 ? ['-Wno-simple_bus_reg'] : [])],
    dtcEdition,
  };
}
