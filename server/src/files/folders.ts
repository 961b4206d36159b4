import { type Dirent, readdirSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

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

/**
 * The files below `folder` whose names match, sorted. Hidden folders and node_modules are left out, and so are
 * symlinks to folders, which may loop or show the same files twice. It stops after `maxFolders`, nearest first.
 */
export function filesBelow(folder: string, pattern: RegExp, maxFolders = Infinity): string[] {
  const found: string[] = [];
  const folders = [folder];
  for (let index = 0; index < folders.length && index < maxFolders; index++) {
    for (const entry of entriesOf(folders[index])) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) folders.push(join(folders[index], entry.name));
      else if (pattern.test(entry.name)) found.push(join(folders[index], entry.name));
    }
  }
  return found.sort();
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
