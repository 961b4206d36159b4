// The entry of a worker thread: paths in, digests out.
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { digestSavedFile } from '../bindings/dt-schema/loading/digest-pool';
import { FileStore } from '../files/file-store';
import { startNodeHost } from './node-host';

// Keystrokes and requests come first. Only on Linux does a priority belong to one thread, and not to the whole server.
if (process.platform === 'linux') {
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, which only costs some speed.
  }
}

const files = new FileStore(startNodeHost());
parentPort!.on('message', (paths: string[]) =>
  parentPort!.postMessage(paths.map((path) => digestSavedFile(files, path))),
);
