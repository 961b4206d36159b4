// The entry of a worker thread: paths in, digests out. JSON crosses threads faster than objects do.
import { parentPort } from 'node:worker_threads';
import { digestSavedFile } from './digest-saved-file';

parentPort?.on('message', (paths: string[]) => {
  const digests = paths.map(digestSavedFile);
  parentPort?.postMessage({
    summaries: JSON.stringify(digests.map((digest) => digest.summary)),
    bodies: digests.map((digest) => digest.body),
  });
});
