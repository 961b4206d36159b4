import { join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { existingFolders } from '../../files/folders';
import { misjudgesBinman } from '../../uboot/dts/binman';
import { DevicetreeBuilds } from '../../uboot/dts/board-build';
import { isFit } from '../../uboot/dts/fit';
import { UbootSource } from '../../uboot/uboot-source';
import { dtcSetupReader } from '../dtc-setup';
import { basesInMakefile } from '../overlay-bases';
import { nearestRoot, type SourceTree, type TreeKind } from './tree-kind';

export interface UbootTree extends SourceTree {
  source: UbootSource;
  builds: DevicetreeBuilds;
}

/** A tree that sets no flags is older than these checks, and most of its boards would fail them. */
const LATER_CHECKS = [
  'unit_address_vs_reg',
  'unit_address_format',
  'avoid_unnecessary_addr_size',
  'alias_paths',
  'graph_child_address',
  'simple_bus_reg',
  'unique_unit_address',
  'interrupt_provider',
  'pci_bridge',
  'pci_device_reg',
  'pci_device_bus_num',
];

export const UBOOT: TreeKind = { findRoot: nearestRoot(UbootSource.isRoot), open: ubootTree };

function ubootTree(files: FileStore, root: string): UbootTree {
  const source = new UbootSource(files, root);
  const builds = new DevicetreeBuilds(source);
  const dtcOf = dtcSetupReader(files, root, ['scripts/Makefile.lib', 'scripts/Makefile.extrawarn']);
  const bindingFolders = existingFolders(files, root, ['dts/upstream/Bindings']);
  const arches = files.list(join(root, 'arch')).map((arch) => `arch/${arch}/dts`);
  return {
    kind: 'U-Boot',
    root,
    source,
    builds,
    bindingFolders,
    predatesSchemas: bindingFolders.length === 0,
    sourceFolders: existingFolders(files, root, [...arches, 'dts/upstream/src', 'board']),
    driverFolders: ['drivers', 'arch', 'board', 'net', 'boot', 'common', 'lib'].map((name) => join(root, name)),
    includePathsFor: (path) => builds.includePathsFor(path),
    boardsExtendedBy: (path) => builds.boardsExtendedBy(path),
    buildOf(board, warningLevel) {
      const dtc = dtcOf(board, warningLevel);
      if (warningLevel === 0 && dtc.dtcFlags.length === 0) dtc.dtcFlags = LATER_CHECKS.map((check) => `-Wno-${check}`);
      // mkimage hands a FIT's source straight to dtc.
      if (isFit(board)) return { includePaths: [], ...dtc };
      const hasUnknownValue = (name: string): boolean => /^(CONFIG|CFG)_/.test(name);
      return { ...builds.optionsFor(board), ...dtc, hasUnknownValue, isForBootLoader: true };
    },
    basesOf: (overlay) => basesInMakefile(files, overlay),
    excuses: (finding, { tree }) => misjudgesBinman(finding, tree),
  };
}

export function asUbootTree(tree: SourceTree): UbootTree | undefined {
  return tree.kind === 'U-Boot' ? (tree as UbootTree) : undefined;
}
