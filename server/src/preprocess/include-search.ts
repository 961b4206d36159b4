import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import type { FileStore } from '../files/file-store';

/** A longer text file is not taken for a symlink. See followTextLink. */
const MAX_LINK_LENGTH = 200;

/** The first file called `name` in one of `folders`. */
export function findInclude(files: FileStore, name: string, folders: readonly string[]): string | undefined {
  if (isAbsolute(name)) return files.kindOf(name) === 'file' ? name : undefined;
  for (const folder of folders) {
    // Not join(): it collapses `link/..`, whereas the operating system follows the symlink first.
    const path = folder + sep + name;
    if (files.kindOf(path) === 'file') return followTextLink(files, path);
    const [first, ...rest] = name.split('/');
    if (rest.length === 0 || files.kindOf(join(folder, first)) !== 'file') continue;
    const linked = join(followTextLink(files, join(folder, first)), ...rest);
    if (files.kindOf(linked) === 'file') return followTextLink(files, linked);
  }
  return undefined;
}

/** In a Windows checkout a symlink is a text file that holds its target. */
export function followTextLink(files: FileStore, path: string): string {
  if ((files.stat(path)?.size ?? 0) > MAX_LINK_LENGTH) return path;
  const text = files.tryRead(path)?.text;
  if (text === undefined || text.length > MAX_LINK_LENGTH || !/^[\w.][\w.,+/-]*\s*$/.test(text)) return path;
  const target = resolve(dirname(path), text.trim());
  return files.kindOf(target) ? target : path;
}
