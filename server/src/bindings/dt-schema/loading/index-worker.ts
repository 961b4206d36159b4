// The entry of a worker thread: paths in, digests out. JSON crosses threads faster than objects do.
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { digestSavedFile } from './digest-saved-file';

// Keys and requests come first. Only on Linux does a priority belong to one thread, and not to the whole server.
if (parentPort && process.platform === 'linux') {
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, which only costs some speed.
  }
}

parentPort?.on('message', (paths: string[]) => {
  const digests = paths.map(digestSavedFile);
  parentPort?.postMessage({
    summaries: JSON.stringify(digests.map((digest) => digest.summary)),
    bodies: digests.map((digest) => digest.body),
  });
});
