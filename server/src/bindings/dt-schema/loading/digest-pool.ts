import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { digestSavedFile } from './digest-saved-file';
import type { Digest, Summary } from './summary';

const MAX_WORKERS = 4;
const BATCH = 100;
/** Fewer files than this are read sooner than a worker starts. */
const FILES_PER_WORKER = 200;

/** Calls `onDigest` for each path, in any order, and leaves the main thread free meanwhile. */
export async function digestAll(paths: string[], onDigest: (index: number, digest: Digest) => void): Promise<void> {
  const workers = Math.min(MAX_WORKERS, availableParallelism(), Math.floor(paths.length / FILES_PER_WORKER));
  if (workers === 0) {
    for (const [index, path] of paths.entries()) {
      onDigest(index, digestSavedFile(path));
      await setImmediate();
    }
    return;
  }
  let next = 0;
  const work = async (): Promise<void> => {
    const worker = startWorker();
    try {
      while (next < paths.length) {
        const first = next;
        worker.postMessage(paths.slice(first, (next += BATCH)));
        const [reply] = (await once(worker, 'message')) as [{ summaries: string; bodies: string[] }];
        const summaries = JSON.parse(reply.summaries) as Summary[];
        summaries.forEach((summary, index) => onDigest(first + index, { summary, body: reply.bodies[index] }));
      }
    } finally {
      await worker.terminate();
    }
  };
  await Promise.all(Array.from({ length: workers }, work));
}

function startWorker(): Worker {
  return __filename.endsWith('.ts')
    ? new Worker(join(__dirname, 'index-worker.ts'), { execArgv: ['--require', 'tsx/cjs'] })
    : new Worker(join(__dirname, 'index-worker.js'));
}
