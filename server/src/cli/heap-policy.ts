import { setFlagsFromString } from 'node:v8';

/**
 * Each key and each board builds a tree of some megabytes that is dropped at the next. Left to itself, V8 takes such
 * trees for lasting data, and on a machine with much memory lets the dead ones pile up to four times the live heap.
 */
export function setHeapPolicy(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--semi-space-growth-factor=16');
  setFlagsFromString('--heap-growing-percent=50');
}
