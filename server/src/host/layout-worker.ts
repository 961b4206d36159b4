// The only file that loads the layout library. A failure ends the thread, and layout-thread.ts reports it.
import { parentPort } from 'node:worker_threads';
import ELK, { type ElkNode } from 'elkjs/lib/elk.bundled.js';

const elk = new ELK();
parentPort!.on('message', async (graph: ElkNode) => parentPort!.postMessage(await elk.layout(graph)));
