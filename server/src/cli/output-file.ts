// The `-o` option of the commands that write one file.
import { writeAtomically } from '../text/atomic-write';
import type { FileStore } from '../text/file-store';
import { UsageError } from './exit-status';

/** Nothing for standard output. */
export function outputPath(files: FileStore, out: string | undefined, inputs: string[]): string | undefined {
  if (out === undefined || out === '-') return undefined;
  const clash = inputs.find((input) => files.canonical(input) === files.canonical(out));
  if (clash !== undefined) throw new UsageError(`the output would overwrite the source, ${clash}`);
  return out;
}

export function writeOutput(path: string | undefined, content: Buffer | string): void {
  if (path === undefined) process.stdout.write(content);
  else writeAtomically(path, content);
}
