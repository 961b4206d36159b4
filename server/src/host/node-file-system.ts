import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { FileStat, FileSystem, FolderEntry } from '../files/file-system';

export const nodeFileSystem: FileSystem = { stat, entries, realPath, read, write };

function stat(path: string): FileStat | undefined {
  try {
    const found = fs.statSync(path, { throwIfNoEntry: false });
    if (!found?.isFile() && !found?.isDirectory()) return undefined;
    const { size, mtimeMs, ctimeMs } = found;
    // A number is much cheaper than a string. With the factor, a change of size can't cancel a change of time.
    const stamp = size * Math.PI + mtimeMs + ctimeMs;
    return { kind: found.isFile() ? 'file' : 'folder', size, modified: mtimeMs, stamp };
  } catch {
    return undefined;
  }
}

function entries(folder: string): FolderEntry[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    // A buffer that was never saved still lies in a real folder.
    const folder = dirname(path);
    return folder === path ? path : join(realPath(folder), basename(path));
  }
}

function read(path: string, length?: number): Buffer {
  if (length === undefined) return fs.readFileSync(path);
  const start = Buffer.alloc(length);
  const descriptor = fs.openSync(path, 'r');
  try {
    return start.subarray(0, fs.readSync(descriptor, start));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Keeps symlinks and permissions. */
function write(path: string, content: Uint8Array | string, options?: { createFolder: boolean }): void {
  if (options?.createFolder) fs.mkdirSync(dirname(path), { recursive: true });
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/null, must not be replaced by a file.
  if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
  const target = existing ? fs.realpathSync(path) : path;
  const scratch = `${target}.${crypto.randomUUID().slice(0, 8)}.tmp`;
  try {
    fs.writeFileSync(scratch, content);
    if (existing) fs.chmodSync(scratch, existing.mode);
    fs.renameSync(scratch, target);
  } finally {
    fs.rmSync(scratch, { force: true });
  }
}
