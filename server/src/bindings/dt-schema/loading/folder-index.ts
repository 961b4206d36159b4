// The digests of all bindings in a set of folders, brought up to date with the disk.
import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { digestAll } from './digest-pool';
import { IndexCache, type IndexedFile } from './index-cache';

export type ProgressListener = (done: number, total: number) => void;

type Stamped = Pick<IndexedFile, 'path' | 'stamp' | 'isLinked'>;

const FILES_BETWEEN_PAUSES = 300;

/** A build within the source tree leaves YAML of its own among the bindings. */
export function isBindingName(path: string): boolean {
  return /\.(yaml|txt)$/.test(path) && !/(processed-schema[\w-]*|\.example\.dt)\.yaml$/.test(path);
}

/** The files of each folder. Only those that the cache lacks, or has in another version, are read. */
export async function indexFolders(
  folders: string[],
  cacheFolder: string,
  onProgress?: ProgressListener,
): Promise<IndexedFile[][]> {
  const stale: IndexedFile[] = [];
  const outdated: [IndexCache, IndexedFile[]][] = [];
  const result: IndexedFile[][] = [];
  for (const folder of folders) {
    const cache = new IndexCache(cacheFolder, folder);
    const [cached, stamps] = await Promise.all([cache.read(), stampFiles(folder)]);
    const known = new Map(cached.map((file) => [file.path, file]));
    const staleBefore = stale.length;
    const files = stamps.map((found) => {
      const file = known.get(found.path);
      if (file?.stamp === found.stamp) return Object.assign(file, found);
      stale.push({ ...found, summary: { kind: 'other' }, body: Buffer.alloc(0) });
      return stale[stale.length - 1];
    });
    if (stale.length > staleBefore || files.length !== cached.length) outdated.push([cache, files]);
    result.push(files);
  }

  let done = 0;
  await digestAll(
    stale.map((file) => file.path),
    (index, { summary, body }) => {
      Object.assign(stale[index], { summary, body: Buffer.from(body) });
      if (++done % 100 === 0 || done === stale.length) onProgress?.(done, stale.length);
    },
  );
  await Promise.all(outdated.map(([cache, files]) => cache.write(files)));
  return result;
}

/** Synchronous calls with pauses between them take a third of the time that asynchronous ones do. */
async function stampFiles(root: string): Promise<Stamped[]> {
  const stamps: Stamped[] = [];
  const linked = new Set([root]);
  const folders = [{ folder: root, isLinked: false }];
  for (const { folder, isLinked } of folders) {
    for (const entry of listFolder(folder)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = folder + sep + entry.name;
      if (entry.isDirectory()) {
        folders.push({ folder: path, isLinked });
        continue;
      }
      const stats = isBindingName(path) || entry.isSymbolicLink() ? statOrNothing(path) : undefined;
      if (stats?.isDirectory()) {
        // Each target is followed once, and none that lies in or above the root.
        const target = realpathSync.native(path);
        const isListed = (target + sep).startsWith(root + sep) || root.startsWith(target + sep);
        if (!linked.has(target) && !isListed) folders.push({ folder: path, isLinked: true });
        linked.add(target);
      } else if (stats?.isFile() && isBindingName(path)) {
        const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
        stamps.push({ path, stamp, isLinked: isLinked || entry.isSymbolicLink() });
        if (stamps.length % FILES_BETWEEN_PAUSES === 0) await setImmediate();
      }
    }
  }
  return stamps;
}

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function statOrNothing(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
