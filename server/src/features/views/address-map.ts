// Every region of the board as the CPU sees it.
import { addressCells, readRegions, regionsOf, sizeCells, toCpuAddress } from '../../devicetree/cells/addresses';
import type { DeviceTree, DtNode } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import type { RegionKind } from './vocabulary';

export interface MappedRegion {
  kind: RegionKind;
  start: bigint;
  size: bigint;
  /** Missing for a `/memreserve/`. */
  node: DtNode | undefined;
  /** From `reg-names`, or what a PCI window is for. */
  part: string | undefined;
  extent: Extent;
  enabled: boolean;
  /** How many regions contain this one legitimately: memory, or the node's ancestors. */
  depth: number;
  /** The first few regions that conflict with this one. */
  overlaps: MappedRegion[];
}

const KIND_ORDER: RegionKind[] = ['memory', 'window', 'reserved', 'device'];
const PCI_SPACES = ['PCI configuration', 'PCI I/O', 'PCI memory', 'PCI 64-bit memory'];
const MAX_NAMED_OVERLAPS = 4;
/** Keeps the work linear where thousands of nodes were given one address. */
const MAX_COMPARED = 256;

/** Sorted by address. A `reg` that no `ranges` maps to the CPU, such as an I2C address, is left out. */
export function addressMap(tree: DeviceTree): MappedRegion[] {
  const regions = [
    ...tree.reservations.map((extent) => region('reserved', undefined, extent.address, extent.size, extent)),
    ...tree.nodes.flatMap((node) => [...registers(node), ...pciWindows(node)]),
  ].sort(
    (a, b) =>
      Number(a.start - b.start) || Number(b.size - a.size) || KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind),
  );
  let open: MappedRegion[] = [];
  for (const later of regions) {
    open = open.filter(({ start, size }) => start + size > later.start).slice(-MAX_COMPARED);
    for (const earlier of open) {
      if (mayContain(earlier, later)) later.depth = Math.max(later.depth, earlier.depth + 1);
      else if (collide(earlier, later)) {
        if (earlier.overlaps.length < MAX_NAMED_OVERLAPS) earlier.overlaps.push(later);
        if (later.overlaps.length < MAX_NAMED_OVERLAPS) later.overlaps.push(earlier);
      }
    }
    open.push(later);
  }
  return regions;
}

function region(
  kind: RegionKind,
  node: DtNode | undefined,
  start: bigint,
  size: bigint,
  extent: Extent,
  part?: string,
): MappedRegion {
  return { kind, node, start, size, extent, part, enabled: node?.enabled ?? true, depth: 0, overlaps: [] };
}

function registers(node: DtNode): MappedRegion[] {
  const bus = node.parent;
  // With no size, `reg` is a number on a bus; on PCI it names a slot.
  if (!bus || sizeCells(bus) === 0 || isPciBus(bus)) return [];
  const isMemory = node.get('device_type')?.strings?.[0] === 'memory' || (!bus.parent && node.baseName === 'memory');
  const kind = isMemory ? 'memory' : bus.path === '/reserved-memory' ? 'reserved' : 'device';
  const names = node.get('reg-names')?.strings;
  return (regionsOf(node) ?? []).flatMap(({ address, size, cells }, index) => {
    const start = toCpuAddress(bus, address);
    return start === undefined ? [] : region(kind, node, start, size, cells[0], names?.[index]);
  });
}

function pciWindows(node: DtNode): MappedRegion[] {
  const { parent } = node;
  if (!parent || !isPciBus(node) || isPciBus(parent)) return [];
  return readRegions(node, 'ranges').flatMap(({ address, size, cells }) => {
    const start = toCpuAddress(parent, address);
    const space = PCI_SPACES[(Number(cells[0].value) >>> 24) & 3];
    return start === undefined ? [] : region('window', node, start, size, cells[0], space);
  });
}

function isPciBus(node: DtNode): boolean {
  return addressCells(node) === 3 && /^pci/.test(node.get('device_type')?.strings?.[0] ?? node.baseName);
}

function mayContain(outer: MappedRegion, inner: MappedRegion): boolean {
  if (inner.start + inner.size > outer.start + outer.size) return false;
  if (outer.kind === 'memory') return inner.kind === 'reserved' || inner.kind === 'device';
  // Such as a frame buffer in the memory that was set aside for it.
  if (outer.kind === 'reserved' && inner.kind === 'device') return true;
  return isAbove(outer.node, inner.node);
}

function collide(one: MappedRegion, other: MappedRegion): boolean {
  if (!one.enabled || !other.enabled || other.size === 0n) return false;
  // The boot loader often sets the size of memory, so a reservation beyond it says nothing.
  if (one.kind !== other.kind && (one.kind === 'reserved' || other.kind === 'reserved')) return false;
  return !isAbove(one.node, other.node) && !isAbove(other.node, one.node);
}

function isAbove(ancestor: DtNode | undefined, node: DtNode | undefined): boolean {
  return node?.parent !== undefined && (node.parent === ancestor || isAbove(ancestor, node.parent));
}
