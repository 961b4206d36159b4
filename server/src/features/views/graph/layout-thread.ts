// The layout library is large and slow beside a check, so it runs in a thread that exists only while graphs are drawn.
import type { ElkNode } from 'elkjs/lib/elk-api';
import { runtime, type Thread } from '../../../base/runtime';

/** The message says what to do instead. */
export class LayoutError extends Error {}

const IDLE_MS = 60_000;
const PATIENCE_MS = 60_000;
const REMEMBERED_LAYOUTS = 200;

const remembered = new Map<string, Promise<ElkNode>>();
let worker: Thread | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Throws LayoutError. */
export function runLayout(graph: ElkNode): Promise<ElkNode> {
  const key = JSON.stringify(graph);
  let layout = remembered.get(key);
  if (!layout) {
    layout = queue.then(() => askWorker(graph));
    queue = layout.catch(() => remembered.delete(key));
  }
  remembered.delete(key);
  remembered.set(key, layout);
  if (remembered.size > REMEMBERED_LAYOUTS) remembered.delete(remembered.keys().next().value!);
  return layout;
}

async function askWorker(graph: ElkNode): Promise<ElkNode> {
  clearTimeout(idleTimer);
  worker ??= runtime.startThread('layout-worker');
  try {
    const placed = await worker.ask<ElkNode>(graph, AbortSignal.timeout(PATIENCE_MS));
    idleTimer = setTimeout(stopWorker, IDLE_MS).unref();
    return placed;
  } catch (error) {
    stopWorker();
    const { name, message } = error as Error;
    const cause = name === 'AbortError' ? `it takes over ${PATIENCE_MS / 1000} s` : message;
    throw new LayoutError(
      `a pipeline of ${graph.children?.length} devices can't be laid out (${cause}); export it as DOT`,
    );
  }
}

function stopWorker(): void {
  void worker?.stop();
  worker = undefined;
}
