import { setFlagsFromString } from 'node:v8';

/** V8 flags, which affect only speed and memory. An unknown flag only prints a warning. */
export function tuneEngine(): void {
  // Each keystroke builds a tree of some megabytes and drops the last, so keep trees in the young generation.
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--semi-space-growth-factor=16');
  // On a machine with much memory, garbage would otherwise pile up to four times the live heap.
  setFlagsFromString('--heap-growing-percent=50');
  // With less inlining, functions are optimised sooner, which speeds up the first keystrokes.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}
