// The `-o` option of the commands that write one file.
import { resolve } from 'node:path';
import { nodeFileSystem } from '../host/node-file-system';
import { UsageError } from './exit-status';

/** Returns undefined for standard output. */
export function outputPath(out: string | undefined, inputs: string[]): string | undefined {
  if (out === undefined || out === '-') return undefined;
  const target = nodeFileSystem.realPath(resolve(out));
  const clash = inputs.find((input) => nodeFileSystem.realPath(resolve(input)) === target);
  if (clash !== undefined) throw new UsageError(`the output would overwrite the source, ${clash}`);
  return out;
}

export function writeOutput(path: string | undefined, content: Buffer | string): void {
  if (path === undefined) process.stdout.write(content);
  else nodeFileSystem.write(path, content);
}
