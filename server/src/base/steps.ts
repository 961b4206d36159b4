// Long work that can be done at once, or in turns that let the server answer other requests between them.
import { setImmediate as nextTurn } from 'node:timers/promises';

/** A computation that yields wherever it may be paused. */
export type Steps<T> = Generator<void, T, void>;

const TURN_MILLISECONDS = 10;

export function atOnce<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

export async function inTurns<T>(
  steps: Steps<T>,
  turnMilliseconds = TURN_MILLISECONDS,
  onPause?: () => void,
): Promise<T> {
  for (let turnStart = performance.now(); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - turnStart < turnMilliseconds) continue;
    onPause?.();
    await nextTurn();
    turnStart = performance.now();
  }
}

export function* filterInSteps<T>(items: readonly T[], isWanted: (item: T) => boolean): Steps<T[]> {
  const wanted: T[] = [];
  for (const item of items) {
    if (isWanted(item)) wanted.push(item);
    yield;
  }
  return wanted;
}
