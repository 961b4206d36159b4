import { constants, getPriority, setPriority } from 'node:os';

/** Keystrokes and requests come first. Only on Linux does a priority belong to one thread, and not to the whole server. */
export function lowerThreadPriority(): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, which only costs some speed.
  }
}
