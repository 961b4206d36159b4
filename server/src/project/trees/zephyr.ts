// Zephyr, ZMK, and the applications and keymap repositories that build on them.
import { dirname, join } from 'node:path';
import { remembered } from '../../base/remembered';
import type { FileStore } from '../../files/file-store';
import { ancestors, existingFolders } from '../../files/folders';
import { basesInMakefile } from '../overlay-bases';
import type { SourceTree, TreeKind } from './tree-kind';

const MARKERS = [
  'west.yml',
  'zephyr/module.yml',
  'zephyr/module.yaml',
  'config/west.yml',
  'app/west.yml',
  '.west/config',
  'prj.conf',
];

/** Zephyr's own tools are laxer than dtc's default checks, so only the checks of types and lengths stay. */
const DTC_FLAGS = [
  'unit_address_vs_reg',
  'unit_address_format',
  'unique_unit_address',
  'simple_bus_reg',
  'avoid_unnecessary_addr_size',
  'avoid_default_addr_size',
  'interrupt_provider',
  'spi_bus_bridge',
  'i2c_bus_bridge',
  'pci_bridge',
  'alias_paths',
  'graph_nodes',
].map((check) => `-Wno-${check}`);

export const ZEPHYR: TreeKind = {
  // The outermost marker is the root, since modules and applications nest inside a workspace.
  findRoot: (files, folder, file) =>
    ancestors(folder).findLast((above) => MARKERS.some((marker) => files.kindOf(join(above, marker)) === 'file')) ??
    (file === 'zephyr-overlay' ? folder : undefined),
  open: zephyrTree,
};

function zephyrTree(files: FileStore, root: string): SourceTree {
  const below = (folder: string): string[] => {
    const names = files.list(folder).filter((name) => !name.startsWith('.'));
    return existingFolders(files, folder, names);
  };
  const addOns = below(join(root, 'modules')).flatMap((group) => [group, ...below(group)]);
  const modules = [
    root,
    ...below(root),
    join(root, 'zmk/app'),
    join(root, 'app/module'),
    join(root, 'zmk/app/module'),
    join(dirname(root), 'zephyr'),
    ...addOns,
  ];
  const foldersOf = (module: string): string[] => [
    ...existingFolders(files, module, ['include', 'include/zephyr', 'dts']),
    ...below(join(module, 'dts')).filter((folder) => !folder.endsWith('bindings')),
  ];
  const shared = [...new Set(modules.flatMap(foldersOf))];
  const has = (name: string): boolean => shared.some((folder) => files.kindOf(join(folder, name)) !== undefined);
  const includePathsIn = remembered(Infinity, (folder) => {
    const own = ancestors(folder).filter((ancestor) => ancestor.length > root.length);
    return [...new Set([...own.flatMap(foldersOf), ...shared])];
  });
  const includePathsFor = (path: string): string[] => includePathsIn(dirname(path));
  return {
    kind: 'Zephyr',
    root,
    bindingFolders: undefined,
    sourceFolders: [root],
    includePathsFor,
    basesOf: (overlay) => basesInMakefile(files, overlay),
    buildOf: (board) => ({ includePaths: includePathsFor(board), dtcFlags: DTC_FLAGS }),
    missingDependency: !has('zephyr/dt-bindings')
      ? 'Zephyr'
      : files.kindOf(join(root, '.west'))
        ? undefined
        : "Zephyr's modules",
  };
}
