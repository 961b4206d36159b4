// What a board's devicetree says about its boot: RAM, reserved memory, flash partitions and the console.
import { regionsOf } from '../../devicetree/cells/addresses';
import { compile } from '../../devicetree/compiler';
import type { DtNode } from '../../devicetree/tree/tree';
import { Tracked } from '../../files/tracked';
import type { UbootBoard } from '../config/board';
import type { DevicetreeBuilds } from '../dts/board-build';
import type { UbootSource } from '../uboot-source';
import type { FlashDevice, Partition } from './partitions';

export interface Reserved extends Partition {
  size: bigint;
  /** The kernel never maps it, and firmware may forbid any access. */
  isUnmapped: boolean;
}

/** Holds no nodes, so that the merged tree is not kept alive. */
export interface DevicetreeFacts {
  memory: Partition[];
  reserved: Reserved[];
  partitions: Partial<Record<FlashDevice, Partition[]>>;
  /** The number of the `serialN` alias of `stdout-path`. */
  console: number | undefined;
}

const NONE: DevicetreeFacts = { memory: [], reserved: [], partitions: {}, console: undefined };
const trackedFacts = new WeakMap<UbootBoard, Tracked<DevicetreeFacts>>();

export function devicetreeFacts(source: UbootSource, builds: DevicetreeBuilds, board: UbootBoard): DevicetreeFacts {
  const tracked =
    trackedFacts.get(board) ??
    new Tracked(source.files, function* (read) {
      const path = builds.treesOf(board).at(0);
      const file = path === undefined ? undefined : read(path);
      if (!file) return NONE;
      const { tree, preprocessed, incomplete } = compile(file, source.files, builds.optionsFor(file.path));
      for (const each of preprocessed.sources) read(each.path);
      yield;
      const partitionsOf = (node: DtNode): Partition[] =>
        (regionsOf(node) ?? []).map(({ address, size, cells }) => ({
          name: node.get('label')?.strings?.[0] ?? node.baseName,
          start: address,
          size: size === 0n ? undefined : size,
          span: preprocessed.expanded.locate(cells[0]),
        }));
      return incomplete ? NONE : factsOf(tree.root, partitionsOf);
    });
  trackedFacts.set(board, tracked);
  return tracked.value;
}

function factsOf(root: DtNode, partitionsOf: (node: DtNode) => Partition[]): DevicetreeFacts {
  const reserved = (root.child('reserved-memory')?.children ?? [])
    .filter(({ enabled }) => enabled)
    .flatMap((node) =>
      partitionsOf(node).flatMap(({ size, ...rest }) =>
        size ? { ...rest, size, isUnmapped: !!node.get('no-map') } : [],
      ),
    );
  const nodes = root.subtree().filter(({ enabled }) => enabled);
  const onlyChip = (isChip: (node: DtNode) => boolean): Partition[] | undefined => {
    const chips = nodes.filter(isChip).filter((chip) => !chip.children.some(isChip));
    const parts = (chips[0]?.child('partitions') ?? chips[0])?.children.flatMap(partitionsOf);
    return chips.length === 1 && parts.length > 0 ? parts : undefined;
  };
  const partitions = {
    sf: onlyChip((node) => node.get('compatible')?.strings?.includes('jedec,spi-nor') ?? false),
    nand: onlyChip((node) => node.baseName === 'nand' && !node.get('spi-max-frequency')),
  };
  const memory = root.children.filter(({ baseName }) => baseName === 'memory').flatMap(partitionsOf);
  return { memory, reserved, partitions, console: consoleOf(root) };
}

function consoleOf(root: DtNode): DevicetreeFacts['console'] {
  const wanted = root.child('chosen')?.get('stdout-path')?.strings?.[0]?.split(':', 1)[0];
  const aliases = [...(root.child('aliases')?.properties.values() ?? [])].filter(({ name }) =>
    /^serial\d+$/.test(name),
  );
  const alias = aliases.find(({ name, strings }) => name === wanted || strings?.[0] === wanted);
  return alias && wanted ? Number(alias.name.slice('serial'.length)) : undefined;
}
