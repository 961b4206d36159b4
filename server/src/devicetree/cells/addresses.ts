// `reg` and `ranges`.
import type { Cell } from '../parse/statements';
import type { DtNode, DtProperty } from '../tree/tree';

export interface Region {
  /** On the parent's bus. */
  address: bigint;
  size: bigint;
  cells: Cell[];
}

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

/** The cells of each entry; nothing if the value can't be split into whole ones of that length. */
export function evenEntries(list: DtProperty, length: number): Cell[][] | undefined {
  if (length === 0 || list.uncertain || list.byteLength % (4 * length) !== 0) return undefined;
  const entries: Cell[][] = [];
  for (let at = 0; at < list.cells.length; at += length) entries.push(list.cells.slice(at, at + length));
  return entries;
}

export function regEntries(node: DtNode): Cell[][] | undefined {
  const reg = node.get('reg');
  return reg && node.parent && evenEntries(reg, addressCells(node.parent) + sizeCells(node.parent));
}

/** The entries of `reg`; nothing if it can't be split into whole ones. */
export function regionsOf(node: DtNode): Region[] | undefined {
  return regEntries(node)?.map((cells) => {
    const addressLength = addressCells(node.parent!);
    return { address: joinCells(cells.slice(0, addressLength)), size: joinCells(cells.slice(addressLength)), cells };
  });
}

/** An address on `bus` as the CPU sees it; nothing where some bus on the way has no `ranges` that covers it. */
export function toCpuAddress(bus: DtNode, address: bigint): bigint | undefined {
  if (!bus.parent) return address;
  const cells = bus.get('ranges')?.cells;
  if (!cells) return undefined;
  if (cells.length === 0) return toCpuAddress(bus.parent, address);
  const childEnd = addressCells(bus);
  const parentEnd = childEnd + addressCells(bus.parent);
  const length = parentEnd + sizeCells(bus);
  for (let index = 0; length > 0 && index + length <= cells.length; index += length) {
    const offset = address - joinCells(cells.slice(index, index + childEnd));
    if (offset < 0n || offset >= joinCells(cells.slice(index + parentEnd, index + length))) continue;
    return toCpuAddress(bus.parent, joinCells(cells.slice(index + childEnd, index + parentEnd)) + offset);
  }
  return undefined;
}
