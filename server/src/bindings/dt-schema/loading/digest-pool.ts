import { setImmediate as nextTurn } from 'node:timers/promises';
import { runtime } from '../../../base/runtime';
import { type FileStore, UnreadableFileError } from '../../../files/file-store';
import { decode } from '../../../text/decode';
import { type Digest, digestFile, unreadableDigest } from './summary';

const MAX_WORKERS = 4;
const BATCH = 100;
/** Fewer files than this are read sooner than a worker starts. */
const FILES_PER_WORKER = 200;

/** Calls `onDigest` for each path, in any order, and leaves the main thread free meanwhile. */
export async function digestAll(
  files: FileStore,
  paths: string[],
  onDigest: (index: number, digest: Digest) => void,
): Promise<void> {
  const limit = files.disk.isVirtual ? 0 : MAX_WORKERS;
  const workers = Math.min(limit, runtime.processorCount, Math.floor(paths.length / FILES_PER_WORKER));
  for (const [index, path] of workers === 0 ? paths.entries() : []) {
    onDigest(index, digestSavedFile(files, path));
    await nextTurn();
  }
  let next = 0;
  const work = async (): Promise<void> => {
    const thread = runtime.startThread('index-worker');
    try {
      while (next < paths.length) {
        const first = next;
        const digests = await thread.ask<Digest[]>(paths.slice(first, (next += BATCH)));
        digests.forEach((digest, index) => onDigest(first + index, digest));
      }
    } finally {
      await thread.stop();
    }
  };
  await Promise.all(Array.from({ length: workers }, work));
}

/** Reads past any unsaved buffer, because the result goes into a cache that other windows share. */
export function digestSavedFile(files: FileStore, path: string): Digest {
  try {
    return digestFile(path, decode(files.readBytes(path)).text);
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error;
    return unreadableDigest(path, error);
  }
}
