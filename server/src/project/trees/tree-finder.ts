import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { memoPerLayout } from '../../files/tracked';
import { dirname } from 'node:path';
import type { Settings } from '../settings';
import { DEVICETREE_EXPORT } from './devicetree-export';
import { LINUX } from './linux';
import { LOOSE_FILES } from './loose';
import { RASPBERRY_PI } from './raspberry-pi';
import type { SourceTree, TreeKind } from './tree-kind';
import { UBOOT } from './uboot';
import { ZEPHYR } from './zephyr/zephyr';

/** An earlier kind wins even over a nearer tree of a later kind. The last takes any file. */
const TREE_KINDS: TreeKind[] = [UBOOT, RASPBERRY_PI, LINUX, DEVICETREE_EXPORT, ZEPHYR, LOOSE_FILES];

/** Looks upward from a file for the tree that it belongs to, since a user may open any subfolder. */
export class TreeFinder {
  private readonly kinds = TREE_KINDS.map((kind) => ({
    kind,
    treeAt: memoPerLayout(this.files, (root) => kind.open(this.files, root, this.settingsOf)),
  }));
  private readonly inFolder = memoPerLayout(this.files, () => new Map<string | undefined, SourceTree>());

  constructor(
    private readonly files: FileStore,
    private readonly settingsOf: (path: string) => Settings,
  ) {}

  treeOf(path: string): SourceTree {
    const [folder, kindOfFile] = [dirname(path), fileKind(path)];
    const known = this.inFolder(folder);
    for (const { kind, treeAt } of this.kinds) {
      const root = known.has(kindOfFile) ? undefined : kind.findRoot(this.files, folder, kindOfFile);
      if (root !== undefined) known.set(kindOfFile, treeAt(root));
    }
    return known.get(kindOfFile)!;
  }
}
