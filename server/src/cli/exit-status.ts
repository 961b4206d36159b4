import { RefusalError } from '../base/expected-error';
import { SettingsError } from '../project/settings';
import { UnreadableFileError } from '../files/file-store';

export const EXIT = { clean: 0, findings: 1, failure: 2 };

/** A mistake on the command line. The message says what to change. */
export class UsageError extends Error {}

/** An error in the user's input or system, not a bug in dtlens. It is printed without a stack trace. */
export function isUserError(error: Error): boolean {
  const kinds = [UsageError, SettingsError, UnreadableFileError, RefusalError];
  return kinds.some((kind) => error instanceof kind) || 'syscall' in error;
}
