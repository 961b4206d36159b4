// The entry of a worker thread: paths in, digests out.
import { parentPort } from 'node:worker_threads';
import { digestSavedFile } from '../bindings/dt-schema/loading/digest-pool';
import { FileStore } from '../files/file-store';
import { startNodeHost } from './node-host';
import { lowerThreadPriority } from './thread-priority';

lowerThreadPriority();
const files = new FileStore(startNodeHost());
parentPort!.on('message', (paths: string[]) =>
  parentPort!.postMessage(paths.map((path) => digestSavedFile(files, path))),
);
