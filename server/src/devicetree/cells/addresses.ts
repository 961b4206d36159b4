// Reads the addresses and sizes in `reg` and `ranges`.
import { chunks } from '../../base/chunks';
import type { Cell } from '../parse/statements';
import type { DtNode, DtProperty } from '../tree/tree';

export interface Region {
  /** In `ranges`, the address on the node's own bus that `address` stands for. 0 in `reg`. */
  childAddress: bigint;
  /** On the parent's bus. */
  address: bigint;
  size: bigint;
  cells: Cell[];
}

export const CELL_COUNT_NAMES = ['#address-cells', '#size-cells'];

/** How many cells the addresses of a node's children have. */
export function addressCells(bus: DtNode): number {
  return bus.get('#address-cells')?.number ?? 2;
}

export function sizeCells(bus: DtNode): number {
  return bus.get('#size-cells')?.number ?? 1;
}

export function joinCells(cells: readonly Cell[]): bigint {
  return cells.reduce((value, cell) => (value << 32n) | BigInt(cell.value), 0n);
}

export function hex(value: number | bigint): string {
  return `0x${value.toString(16)}`;
}

/** The cells of each entry. Undefined if the value doesn't split into whole ones of that length. */
export function evenEntries(list: DtProperty, length: number): Cell[][] | undefined {
  if (length === 0 || list.uncertain || list.byteLength % (4 * length) !== 0) return undefined;
  return chunks(list.cells, length);
}

/** How many cells each field of an entry has, in their order. Only `ranges` and `dma-ranges` have a child's address. */
export function addressFields(
  node: DtNode,
  name: string,
): { child: number; address: number; size: number } | undefined {
  const { parent } = node;
  if (parent && name === 'reg') return { child: 0, address: addressCells(parent), size: sizeCells(parent) };
  if (!parent || (name !== 'ranges' && name !== 'dma-ranges')) return undefined;
  return { child: addressCells(node), address: addressCells(parent), size: sizeCells(node) };
}

export function addressEntryLength(node: DtNode, name: string): number | undefined {
  const fields = addressFields(node, name);
  return fields && fields.child + fields.address + fields.size;
}

/** The whole entries of `reg` or `ranges`. `value` may be one that is unfinished or was overridden. */
export function readRegions(node: DtNode, name: string, value = node.get(name)?.cells ?? []): Region[] {
  const { child = 0, address = 0, size = 0 } = addressFields(node, name) ?? {};
  const length = child + address + size;
  const entries = length > 0 ? chunks(value, length).filter((cells) => cells.length === length) : [];
  return entries.map((cells) => ({
    childAddress: joinCells(cells.slice(0, child)),
    address: joinCells(cells.slice(child, child + address)),
    size: joinCells(cells.slice(child + address)),
    cells,
  }));
}

/** The cells of the first address on the parent's bus in `reg` or `ranges`, as far as they are written. */
export function firstAddress(node: DtNode, name: string): Cell[] {
  const { child = 0, address = 0 } = addressFields(node, name) ?? {};
  return node.get(name)?.cells.slice(child, child + address) ?? [];
}

/** The entries of `reg`. Undefined if it doesn't split into whole ones. */
export function regionsOf(node: DtNode): Region[] | undefined {
  const reg = node.get('reg');
  return reg && evenEntries(reg, addressEntryLength(node, 'reg') ?? 0) && readRegions(node, 'reg');
}

/** An address on `bus` as the CPU sees it. Undefined if some bus on the way has no `ranges` that covers it. */
export function toCpuAddress(bus: DtNode, address: bigint): bigint | undefined {
  if (!bus.parent) return address;
  if (bus.get('ranges')?.cells.length === 0) return toCpuAddress(bus.parent, address);
  const window = readRegions(bus, 'ranges').find(
    ({ childAddress, size }) => address >= childAddress && address < childAddress + size,
  );
  return window && toCpuAddress(bus.parent, window.address + address - window.childAddress);
}
