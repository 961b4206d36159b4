import { join } from 'node:path';
import type { FileStore } from '../text/file-store';
import { misjudgesBinman } from '../uboot/dts/binman';
import { DevicetreeBuilds } from '../uboot/dts/board-build';
import { isFit } from '../uboot/dts/fit';
import { checkPhaseTags } from '../uboot/dts/phase-tags';
import { UbootSource } from '../uboot/uboot-source';
import { dtcFlagReader, existingFolders } from './kernel-trees';
import type { SourceTree } from './source-tree';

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

export function ubootTree(files: FileStore, root: string): UbootTree | undefined {
  if (!UbootSource.isRoot(files, root)) return undefined;
  const source = new UbootSource(files, root);
  const builds = new DevicetreeBuilds(source);
  const flagsOf = dtcFlagReader(
    files,
    ['scripts/Makefile.lib', 'scripts/Makefile.extrawarn'].map((name) => join(root, name)),
  );
  const bindingFolders = existingFolders(files, [join(root, 'dts/upstream/Bindings')]);
  const arches = files.list(join(root, 'arch')).map((arch) => join(root, 'arch', arch, 'dts'));
  return {
    kind: 'U-Boot',
    root,
    source,
    builds,
    bindingFolders,
    sourceFolders: existingFolders(files, [...arches, join(root, 'dts/upstream/src'), join(root, 'board')]),
    includePathsFor: (path) => builds.includePathsFor(path),
    boardsExtendedBy: (path) => builds.boardsExtendedBy(path),
    buildOf(board, warningLevel) {
      const flags = flagsOf(board, warningLevel);
      const isOld = flagsOf(board, 0).length === 0 && warningLevel === 0;
      const dtcFlags = isOld ? LATER_CHECKS.map((check) => `-Wno-${check}`) : flags;
      // mkimage hands a FIT's source straight to dtc.
      if (isFit(board)) return { includePaths: [], dtcFlags };
      return { ...builds.optionsFor(board), dtcFlags, hasUnknownValue: (name) => /^(CONFIG|CFG)_/.test(name) };
    },
    diskChanged: (path) => source.commands.diskChanged(path),
    ownFindings: (compilation) => checkPhaseTags(compilation, source),
    excuses: (finding, { tree }, settings) =>
      misjudgesBinman(finding, tree) ||
      // A tree with no bindings was never held to dt-schema's core rules either.
      (finding.source === 'schema' && bindingFolders.length + settings.bindings.length === 0),
  };
}

export function asUbootTree(tree: SourceTree): UbootTree | undefined {
  return tree.kind === 'U-Boot' ? (tree as UbootTree) : undefined;
}
