import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './dependencies.mjs';

export const grammarFolder = join(root, 'grammars/tree-sitter-dts');

export const stampPath = join(grammarFolder, 'src/checksums.json');

const STAMPED_FILES = ['grammar.js', 'src/scanner.c', 'src/parser.c', 'src/node-types.json', 'tree-sitter-dts.wasm'];

/** Checksums the generated files and their sources, so that a test without tree-sitter's CLI can tell when they are stale. */
export function currentStamp() {
  const checksum = (name) =>
    createHash('sha256')
      .update(readFileSync(join(grammarFolder, name)))
      .digest('hex');
  return Object.fromEntries(STAMPED_FILES.map((name) => [name, checksum(name)]));
}
