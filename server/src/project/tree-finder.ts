import { dirname } from 'node:path';
import type { FileStore } from '../files/file-store';
import { ancestors } from '../files/folders';
import { exportTree, linuxTree } from './kernel-trees';
import { looseTree } from './loose-tree';
import type { SourceTree } from './source-tree';
import { ubootTree } from './uboot-tree';
import { findZephyrRoot, isZephyrOverlay, zephyrTree } from './zephyr-tree';

type Recogniser = (files: FileStore, root: string) => SourceTree | undefined;

/** An earlier kind wins even over a nearer tree of a later kind. */
const RECOGNISERS: Recogniser[] = [ubootTree, linuxTree, exportTree];

/** Looks upward from a file for the tree that it belongs to, since a user may open any subfolder. */
export class TreeFinder {
  private readonly known = new Map<string, SourceTree | undefined>();

  constructor(private readonly files: FileStore) {}

  treeOf(path: string): SourceTree {
    const folder = dirname(path);
    const isZephyr = isZephyrOverlay(path);
    return this.remember(`${isZephyr}:${folder}`, () => this.search(folder, isZephyr))!;
  }

  diskChanged(path: string): void {
    for (const tree of new Set(this.known.values())) tree?.diskChanged?.(path);
  }

  private search(folder: string, isZephyr: boolean): SourceTree {
    const { files } = this;
    for (const [kind, recognise] of RECOGNISERS.entries()) {
      for (const root of ancestors(folder)) {
        const tree = this.remember(`${kind}:${root}`, () => recognise(files, root));
        if (tree) return tree;
      }
    }
    const root = findZephyrRoot(files, folder) ?? (isZephyr ? folder : undefined);
    return root === undefined
      ? looseTree(files, folder)
      : this.remember(`zephyr:${root}`, () => zephyrTree(files, root))!;
  }

  private remember(key: string, find: () => SourceTree | undefined): SourceTree | undefined {
    if (!this.known.has(key)) this.known.set(key, find());
    return this.known.get(key);
  }
}
