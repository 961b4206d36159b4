// The engine collects young objects whenever their space is full, and pays for each that is still alive. In the middle
// of a compilation that is a whole tree. Just after a tree was dropped it is next to nothing, and the next has the space
// to itself.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

type Collector = (options: { type: 'minor' }) => void;

let collect: Collector | undefined;

/** Changes no result, and does nothing on an engine that offers no collector. */
export function collectYoungGarbage(): void {
  collect ??= findCollector();
  collect({ type: 'minor' });
}

function findCollector(): Collector {
  setFlagsFromString('--expose-gc');
  return (runInNewContext('globalThis.gc') as Collector | undefined) ?? (() => undefined);
}
