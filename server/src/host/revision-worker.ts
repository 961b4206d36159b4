// The entry of a worker thread: open files in, their text and findings at git's HEAD out.
import { parentPort } from 'node:worker_threads';
import { type HeadQuestion, readHead } from '../features/history/head-reader';
import { lowerThreadPriority } from './thread-priority';
import { startNodeHost } from './node-host';

lowerThreadPriority();
const disk = startNodeHost();
parentPort!.on('message', async (question: HeadQuestion) => parentPort!.postMessage(await readHead(disk, question)));
