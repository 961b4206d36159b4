import { SettingsError } from '../project/settings';
import { UnreadableFileError } from '../files/file-store';

export const EXIT = { clean: 0, findings: 1, failure: 2 };

/** A wrong call. The message says what to change. */
export class UsageError extends Error {}

/** Such an error needs its message printed, and no stack. */
export function isUsersFault(error: Error): boolean {
  return (
    error instanceof UsageError ||
    error instanceof SettingsError ||
    error instanceof UnreadableFileError ||
    'syscall' in error
  );
}
