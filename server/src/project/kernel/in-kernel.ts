import type { FileStore } from '../../files/file-store';
import { isInside } from '../../files/folders';
import type { Kernel } from '../trees/tree-kind';

/** By the real path, since repositories often link to folders of their kernel. */
export function isInKernel(files: FileStore, kernel: Kernel | undefined, path: string): boolean {
  return kernel !== undefined && isInside(kernel.root, files.canonical(path));
}
