import { remembered } from '../../base/remembered';
import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { memoPerLayout } from '../../files/tracked';
import { dirname } from 'node:path';
import { findKernel } from '../kernel/find-kernel';
import type { SettingsLookup } from '../settings-lookup';
import { ARMBIAN } from './armbian';
import { BAREBOX } from './barebox';
import { BUILDROOT } from './buildroot';
import { DEVICETREE_EXPORT } from './devicetree-export';
import { LINUX } from './linux';
import { LOOSE_FILES } from './loose';
import { OPENWRT } from './openwrt';
import { PETALINUX } from './petalinux';
import { RASPBERRY_PI } from './raspberry-pi';
import type { SourceTree, Surroundings, TreeKind } from './tree-kind';
import { TRUSTED_FIRMWARE } from './trusted-firmware';
import { UBOOT } from './uboot';
import { YOCTO } from './yocto';
import { ZEPHYR } from './zephyr/zephyr';

/** An earlier kind wins even over a nearer tree of a later kind. The last takes any file. */
const TREE_KINDS: TreeKind[] = [
  UBOOT,
  RASPBERRY_PI,
  LINUX,
  BAREBOX,
  TRUSTED_FIRMWARE,
  DEVICETREE_EXPORT,
  ZEPHYR,
  OPENWRT,
  ARMBIAN,
  BUILDROOT,
  PETALINUX,
  YOCTO,
  LOOSE_FILES,
];

/** Looks upward from a file for the tree that it belongs to, since a user may open any subfolder. */
export class TreeFinder {
  private readonly kinds = TREE_KINDS.map((kind) => ({
    kind,
    // The folders of one tree may have different settings, and so different kernels.
    treesAt: memoPerLayout(this.files, (root) =>
      remembered(Infinity, (kernel) => kind.open(this.files, root, this.surroundings(root, kernel || undefined))),
    ),
  }));
  private readonly inFolder = memoPerLayout(this.files, () => new Map<string | undefined, SourceTree>());

  constructor(
    private readonly files: FileStore,
    private readonly settings: SettingsLookup,
  ) {}

  treeOf(path: string): SourceTree {
    const [folder, kindOfFile] = [dirname(path), fileKind(path)];
    const known = this.inFolder(folder);
    for (const { kind, treesAt } of this.kinds) {
      const root = known.has(kindOfFile) ? undefined : kind.findRoot(this.files, folder, kindOfFile);
      if (root !== undefined) known.set(kindOfFile, treesAt(root)(this.settings.of(path).kernel ?? ''));
    }
    return known.get(kindOfFile)!;
  }

  private surroundings(root: string, named: string | undefined): Surroundings {
    const { workspaceFolders } = this.settings;
    return {
      workspaceFolder: this.settings.workspaceFolderOf(root),
      settingsOf: (path) => this.settings.of(path),
      findKernel: (top, built, version) => findKernel(this.files, { named, workspaceFolders }, top, built, version),
    };
  }
}
