import { setFlagsFromString } from 'node:v8';

/** These change no result. An engine that lacks one says so on standard error and goes on. */
export function tuneEngine(): void {
  // Each key and each board builds a tree of some megabytes that is dropped at the next, so it should die young.
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--semi-space-growth-factor=16');
  // On a machine with much memory, garbage would otherwise pile up to four times the live heap.
  setFlagsFromString('--heap-growing-percent=50');
  // Smaller units are optimised sooner, which speeds up the first keys.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}
