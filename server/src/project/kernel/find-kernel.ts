// Finds the Linux tree for a repository that has none of its own. It lists a few folders and never walks a build.
import { dirname, join, resolve } from 'node:path';
import { perObject } from '../../base/remembered';
import { runtime } from '../../base/runtime';
import type { FileStore } from '../../files/file-store';
import { ancestors } from '../../files/folders';
import { memoPerLayout } from '../../files/tracked';
import { NO_KERNEL } from '../settings';
import { linuxTree } from '../trees/linux';
import type { Kernel, KernelLead } from '../trees/tree-kind';

export interface KernelSearch {
  /** The `kernel` setting. */
  named: string | undefined;
  workspaceFolders: readonly string[];
}

export const KERNEL_VARIABLES = ['KERNEL_SRC', 'KERNELDIR', 'KDIR'];
const MAX_SIBLINGS = 300;

const kernelAt = perObject((files: FileStore) => memoPerLayout(files, (root) => linuxTree(files, root)));

/** `top` is the repository, `built` the kernels that its build made or names, and `version` what it builds with. */
export function findKernel(
  files: FileStore,
  { named, workspaceFolders }: KernelSearch,
  top: string,
  built: () => KernelLead[],
  version?: string,
): Kernel | undefined {
  if (named === NO_KERNEL) return undefined;
  const leads = (folders: readonly (string | undefined)[], origin: string): KernelLead[] =>
    folders.flatMap((folder) => (folder ? { folder: resolve(folder), origin } : []));
  const nearby = (folders: readonly string[], origin: string): KernelLead[] =>
    leads(folders, origin).map((lead) => ({ ...lead, isNearby: true }));
  const inside = (parent: string): string[] =>
    files
      .entries(parent)
      .filter((entry) => !entry.name.startsWith('.') && (entry.isDirectory() || entry.isSymbolicLink()))
      // In a crowded folder, the likely names get their turn.
      .sort((one, other) => Number(/linux|kernel/i.test(other.name)) - Number(/linux|kernel/i.test(one.name)))
      .slice(0, MAX_SIBLINGS)
      .map(({ name }) => join(parent, name));
  // A sibling must be a whole kernel: many repositories have a copy of the headers.
  const whole = (folders: string[]): string[] => folders.filter((folder) => isWholeKernel(files, folder));
  const steps: (() => KernelLead[])[] = [
    () => leads([named], 'the setting `kernel`'),
    () => KERNEL_VARIABLES.flatMap((name) => leads([runtime.environment[name]], `${name} in the environment`)),
    built,
    () => leads(whole(inside(top)), 'a folder in the repository'),
    () => nearby(whole([...workspaceFolders]), 'another workspace folder'),
    () => nearby(whole(inside(dirname(top))), 'a folder beside the repository'),
    () => nearby(runtime.installedKernels, 'the installed kernel headers'),
  ];
  for (const step of steps) {
    const found = step().flatMap((lead) => {
      const root = kernelRootAt(files, lead.folder);
      return root === undefined || root === top ? [] : { ...lead, root, version: versionOf(files, root) };
    });
    const best = found.find((each) => version !== undefined && each.version === version) ?? found[0];
    if (best) return { ...kernelAt(files)(best.root), ...best };
  }
  return undefined;
}

/** An output folder, and installed headers, lead to the sources by a link called `source`. */
export function kernelRootAt(files: FileStore, folder: string): string | undefined {
  const root = [folder, join(folder, 'source')].find(
    (each) => files.kindOf(join(each, 'include/dt-bindings')) === 'folder',
  );
  return root && files.canonical(root);
}

export function whyNoKernel(files: FileStore, folder: string): string {
  return files.kindOf(folder) === 'folder'
    ? `${folder} is no Linux tree: it has no include/dt-bindings`
    : `there is no folder ${folder}`;
}

/** The kernel that `folder` is or lies in. */
export function kernelAround(files: FileStore, folder: string): string | undefined {
  const around = ancestors(folder).find(
    (each) => isWholeKernel(files, each) || isWholeKernel(files, join(each, 'source')),
  );
  return around && kernelRootAt(files, around);
}

/** U-Boot and barebox have `include/dt-bindings` and `arch` too, but none of these. */
function isWholeKernel(files: FileStore, folder: string): boolean {
  const has = (name: string): boolean => files.kindOf(join(folder, name)) !== undefined;
  return (
    has('include/dt-bindings') &&
    (has('scripts/dtc/include-prefixes') || has('kernel/sched') || has('include/uapi/linux/input-event-codes.h')) &&
    !has('include/command.h')
  );
}

/** Such as `6.12`. */
function versionOf(files: FileStore, root: string): string | undefined {
  const text = files.tryRead(join(root, 'Makefile'))?.text ?? '';
  return /^VERSION *= *(\d+)\s+PATCHLEVEL *= *(\d+)/m.exec(text)?.slice(1).join('.');
}
