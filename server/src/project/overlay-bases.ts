import { basename, dirname, extname, join } from 'node:path';
import { fileKind } from '../files/file-kinds';
import type { FileStore } from '../files/file-store';
import { MakeEvaluator } from '../make/evaluator';
import type { OverlayBase } from './trees/tree-kind';

/** From the Makefile's `name-dtbs := base.dtb one.dtbo` lines, or else the boards whose names are a prefix of the overlay's. */
export function basesInMakefile(files: FileStore, overlay: string): OverlayBase[] {
  const folder = dirname(overlay);
  const stem = basename(overlay, extname(overlay));
  const variables = new MakeEvaluator(files, folder).read('Makefile');
  const sourcesOf = (product: string, seen: string[]): string[] => {
    const name = product.replace(/\.dtb$/, '-dtbs');
    const parts = seen.includes(name) ? [] : variables.words(name);
    if (parts.length > 0) return parts.flatMap((part) => sourcesOf(part, [...seen, name]));
    const source = join(folder, product.replace(/\.dtb(o?)$/, '.dts$1'));
    // Before Linux 6.2 an overlay's source was a .dts too.
    const older = product.endsWith('.dtbo')
      ? ['.dts', '-overlay.dts'].map((end) => source.replace(/\.dtso$/, end))
      : [];
    return [[source, ...older].find((path) => files.kindOf(path) === 'file') ?? source];
  };

  const listed = new Map<string, string[]>();
  for (const name of variables.names.filter((candidate) => candidate.endsWith('-dtbs'))) {
    const products = variables.words(name);
    const position = products.findIndex((product) =>
      [stem, stem.replace(/-overlay$/, '')].includes(product.replace(/\.dtbo$/, '')),
    );
    const paths = products.slice(0, Math.max(0, position)).flatMap((product) => sourcesOf(product, [name]));
    if (paths.length > 0 && paths.every((path) => files.kindOf(path) === 'file')) listed.set(paths.join(), paths);
  }
  if (listed.size > 0) return [...listed.values()].map((paths) => ({ paths, origin: 'build' }));

  const isPrefix = (board: string): boolean => stem.startsWith(`${board}-`) || stem.startsWith(`${board}_`);
  return files
    .list(folder)
    .filter((name) => fileKind(name) === 'board' && isPrefix(name.slice(0, -4)))
    .sort((a, b) => b.length - a.length)
    .map((name) => ({ paths: [join(folder, name)], origin: 'name' }));
}
