import { accessSync, constants } from 'node:fs';
import { join, relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { RefusalError } from '../base/expected-error';
import { format } from '../features/dts/format/format';
import { SyntaxTrees } from '../syntax/syntax-trees';
import { applyInOrder } from '../text/apply-edits';
import { DTS_FILES } from '../files/file-kinds';
import { decode, encode } from '../text/decode';
import { FileStore } from '../files/file-store';
import { filesBelow } from '../files/walk';
import { nodeFileSystem } from '../host/node-file-system';
import { SourceFile } from '../text/source-file';
import { EXIT, isUserError, UsageError } from './exit-status';

const STANDARD_INPUT = '-';

export function addFmtCommand(program: Command): void {
  program
    .command('fmt')
    .description("format sources in place, in the kernel's DTS coding style")
    .argument('<path...>', 'files or folders; - filters standard input')
    .option('--check', 'write nothing, and list the files that would change')
    .action(formatPaths);
}

async function formatPaths(given: string[], { check }: { check?: boolean }): Promise<void> {
  const files = new FileStore(nodeFileSystem);
  const paths = new Set(given.flatMap((path) => sourcesAt(files, path)));
  const trees = await SyntaxTrees.load();
  let status = EXIT.clean;
  for (const path of paths) {
    const isFilter = path === STANDARD_INPUT;
    const name = isFilter ? '<standard input>' : path;
    let bytes: Buffer | undefined;
    try {
      const typed = (bytes = isFilter ? await buffer(process.stdin) : files.readBytes(path));
      bytes = formatted(trees, typed);
      if (bytes !== typed && check) {
        process.stdout.write(`${name}\n`);
        status = Math.max(status, EXIT.findings);
      } else if (bytes !== typed && !isFilter) {
        // An atomic write would replace even a read-only file, so check the permission first.
        accessSync(path, constants.W_OK);
        files.disk.write(path, bytes);
      }
    } catch (error) {
      if (!isUserError(error as Error)) throw error;
      process.stderr.write(`dtlens: ${name} is left as it is: ${(error as Error).message}\n`);
      status = Math.max(status, error instanceof RefusalError ? EXIT.findings : EXIT.failure);
    }
    // An editor that filters its buffer must get its text back, formatted or not.
    if (isFilter && !check && bytes) process.stdout.write(bytes);
  }
  process.exitCode = status;
}

function sourcesAt(files: FileStore, path: string): string[] {
  const kind = path === STANDARD_INPUT ? 'file' : files.kindOf(path);
  if (!kind) throw new UsageError(`there is no file or folder ${path}`);
  if (kind === 'file') return [path];
  const real = files.canonical(path);
  return filesBelow(files, real, DTS_FILES).flatMap((found) =>
    files.kindOf(found) === 'file' ? join(path, relative(real, found)) : [],
  );
}

/** Returns the same buffer if nothing changes. */
function formatted(trees: SyntaxTrees, bytes: Buffer): Buffer {
  const decoded = decode(bytes);
  const file = new SourceFile('', decoded.text);
  try {
    const edits = format(trees.treeOf(file, 'dts'), { file, start: 0, end: file.text.length });
    return edits.length === 0 ? bytes : encode({ ...decoded, text: applyInOrder(file.text, edits) });
  } finally {
    trees.close(file.path);
  }
}
