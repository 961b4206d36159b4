import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';

/** A reader sees the old content or the new, never a part. Symlinks and permissions stay as they are. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/null, must not be replaced by a file.
  if (existing && !existing.isFile()) return writeFileSync(path, content);
  const target = existing ? realpathSync(path) : path;
  const scratch = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(scratch, content);
    if (existing) chmodSync(scratch, existing.mode);
    renameSync(scratch, target);
  } finally {
    rmSync(scratch, { force: true });
  }
}
