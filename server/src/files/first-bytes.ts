import { closeSync, openSync, readSync } from 'node:fs';

/** Enough to tell a file's kind or encoding. None if it can't be read; reading all of it will say why. */
export function firstBytes(path: string): Buffer {
  const start = Buffer.alloc(4);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return start.subarray(0, readSync(descriptor, start));
  } catch {
    return start.subarray(0, 0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
