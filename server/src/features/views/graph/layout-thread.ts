// The layout library is large and slow beside a check, so it runs in a thread that exists only while graphs are drawn.
import type { ElkNode } from 'elkjs/lib/elk-api';
import { RefusalError } from '../../../base/expected-error';
import { runtime, type Thread } from '../../../base/runtime';

const IDLE_MS = 60_000;
const TIMEOUT_MS = 60_000;
const MAX_CACHED_LAYOUTS = 200;

/** The least recently used comes first. */
const cache = new Map<string, Promise<ElkNode>>();
let worker: Thread | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Throws RefusalError. */
export function runLayout(graph: ElkNode): Promise<ElkNode> {
  const key = JSON.stringify(graph);
  let layout = cache.get(key);
  if (!layout) {
    layout = queue.then(() => askWorker(graph));
    queue = layout.catch(() => cache.delete(key));
  }
  cache.delete(key);
  cache.set(key, layout);
  if (cache.size > MAX_CACHED_LAYOUTS) cache.delete(cache.keys().next().value!);
  return layout;
}

async function askWorker(graph: ElkNode): Promise<ElkNode> {
  clearTimeout(idleTimer);
  worker ??= runtime.startThread('layout-worker');
  try {
    const placed = await worker.ask<ElkNode>(graph, AbortSignal.timeout(TIMEOUT_MS));
    idleTimer = setTimeout(stopWorker, IDLE_MS).unref();
    return placed;
  } catch (error) {
    stopWorker();
    const { name, message } = error as Error;
    const cause = name === 'AbortError' ? `it takes over ${TIMEOUT_MS / 1000} s` : message;
    throw new RefusalError(
      `a pipeline of ${graph.children?.length} devices can't be laid out (${cause}); export it as DOT`,
    );
  }
}

function stopWorker(): void {
  void worker?.stop();
  worker = undefined;
}
