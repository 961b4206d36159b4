import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileStore } from './file-store';

/** Holds the buffers that are no file, such as untitled ones. It is on no disk, and nothing lies above it. */
export const NO_FOLDER = resolve('/<no folder>');

/** `folder` and each folder above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder || folder === NO_FOLDER ? [folder] : [folder, ...ancestors(parent)];
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The way from `folder` to `path`, with forward slashes on every system. */
export function slashedPath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

/** The paths of those of `names` that are folders. They are relative to `parent`. */
export function existingFolders(files: FileStore, parent: string, names: readonly string[]): string[] {
  return names.map((name) => resolve(parent, name)).filter((folder) => files.kindOf(folder) === 'folder');
}

/** The top of the git repository that `folder` is in. In a submodule or a worktree, `.git` is a file. */
export function repositoryOf(files: FileStore, folder: string): string | undefined {
  return ancestors(folder).find((ancestor) => files.kindOf(join(ancestor, '.git')));
}
