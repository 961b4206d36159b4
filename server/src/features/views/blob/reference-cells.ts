// Which cells of a blob's value are phandles. A number taken for a reference would mislead, so doubt leaves it a number.
import { addressCells } from '../../../devicetree/cells/addresses';
import { cellCountName, isGpioList } from '../../../devicetree/cells/specifiers';
import type { DeviceTree, DtNode, DtProperty } from '../../../devicetree/tree/tree';

export interface Entry {
  length: number;
  /** Counted from the entry's first cell. */
  references: number[];
}

interface ListType {
  /** Names from types.yaml. */
  types: readonly string[];
  /** The least and the most cells in one entry. */
  entryLength?: readonly [number, number];
}

/** The entry that starts at a cell; nothing if the value can't be such a list. */
type EntryReader = (at: number) => Entry | undefined;

/** Known without any binding. */
const SINGLE_REFERENCES = /^(remote-endpoint|interrupt-parent|memory-region|pinctrl-\d+|.+-supply)$/;
/** Each entry is an ID, a phandle, the provider's cells and a length. */
const ID_MAPS = new Map([
  ['iommu-map', '#iommu-cells'],
  ['msi-map', '#msi-cells'],
]);

/** Nothing unless all of the value splits into entries whose phandles exist. */
export function referenceEntries(tree: DeviceTree, property: DtProperty, type: ListType): Entry[] | undefined {
  const { cells } = property;
  const providerAt = (at: number): DtNode | undefined => tree.phandles.get(Number(cells[at]?.value));
  for (const read of readersFor(property, type, providerAt)) {
    const entries: Entry[] = [];
    let at = 0;
    for (let entry; at < cells.length && (entry = read(at)); at += entry.length) entries.push(entry);
    if (at === cells.length) return entries;
  }
  return undefined;
}

function readersFor(
  { name, node, cells }: DtProperty,
  { types, entryLength: [least, most] = [0, 0] }: ListType,
  providerAt: (at: number) => DtNode | undefined,
): EntryReader[] {
  const countAt = (at: number, count: string): number | undefined => providerAt(at)?.get(count)?.number;
  const entryOf = (at: number, phandle: number, length: number | undefined): Entry | undefined =>
    length !== undefined && providerAt(at + phandle) ? { length, references: [phandle] } : undefined;
  const plus = (count: number | undefined, more: number): number | undefined =>
    count === undefined ? undefined : count + more;
  const placeholder = (at: number): Entry | undefined =>
    cells[at].value === 0 ? { length: 1, references: [] } : undefined;
  const fixed =
    (length: number): EntryReader =>
    (at) =>
      entryOf(at, 0, length) ?? (length === 1 ? placeholder(at) : undefined);
  const counted =
    (count: string, absent?: number): EntryReader =>
    (at) =>
      placeholder(at) ?? entryOf(at, 0, plus(countAt(at, count) ?? absent, 1));

  if (name === 'interrupt-map') {
    const own = plus(node.get('#interrupt-cells')?.number, addressCells(node)) ?? NaN;
    const length = (at: number): number | undefined =>
      plus(countAt(at + own, '#interrupt-cells'), own + 1 + (countAt(at + own, '#address-cells') ?? 0));
    return [(at) => entryOf(at, own, length(at))];
  }
  const idCount = ID_MAPS.get(name);
  if (idCount) return [(at) => entryOf(at, 1, plus(countAt(at + 1, idCount), 3)), (at) => entryOf(at, 1, 4)];
  if (name === 'gpio-ranges') return [fixed(4)];
  if (name === 'nvmem-cells') return [counted('#nvmem-cell-cells', 0)];
  if (isGpioList(name) && node.get('gpio-hog')) return [];
  const count = cellCountName(name);
  if (count) return [counted(count, name === 'msi-parent' ? 0 : undefined)];
  if (SINGLE_REFERENCES.test(name) && types.every((each) => each.startsWith('phandle'))) return [fixed(1)];

  // Where some binding takes the name for a number, any small number would pass for a phandle.
  if (types.length === 0 || !types.every((each) => /^(phandle|string|flag)/.test(each))) return [];
  if (!types.includes('phandle-array')) return types.includes('phandle') && cells.length === 1 ? [fixed(1)] : [];
  const byShape = least > 0 && least === most ? [fixed(least)] : [];
  return [counted(`#${name.replace(/s$/, '')}-cells`), ...byShape, fixed(cells.length)];
}
