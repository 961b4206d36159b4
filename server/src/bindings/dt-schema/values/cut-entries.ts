// Cuts a value into the entries that bindings count. See "Entries" in docs/schemas.md.
import { chunks } from '../../../base/chunks';
import { cellCountName, isGpioList, type ListFormat } from '../../../devicetree/cells/formats';
import { specifierAt, type Providers } from '../../../devicetree/cells/specifiers';
import { UNRESOLVED_PHANDLE } from '../../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import { Phandle, UNKNOWN, type Value } from '../evaluation/value';
import type { PropertyType } from '../types/property-types';
import { isFixed, type CellValue } from './read-value';

/** What a node's position in the tree says about its values. A count that can't be known is NaN. */
export interface InheritedCells {
  addressCells: number;
  sizeCells: number;
  interruptCells: number;
  inHog: boolean;
}

export interface CellProviders extends Providers<CellValue> {
  /** 0 if the node lacks it. */
  count(node: DtNode, name: string): number;
}

type Entries = CellValue[][] | typeof UNKNOWN;

/** Lists that only dt-validate cuts by their providers. */
const EXTRA_FORMATS = new Map<string, ListFormat>([
  ['dma-masters', { countName: '#dma-cells' }],
  ['msi-ranges', { countName: '#interrupt-cells', after: 1 }],
]);

/** `rows` is the value as its type and shape arrange it. */
export function cutEntries(
  { node, name }: DtProperty,
  rows: CellValue[][],
  { types, shape }: PropertyType,
  inherited: InheritedCells,
  providers: CellProviders,
): Value {
  const [cells] = rows;
  const own = (countName: string): number => providers.count(node, countName);
  if (isGpioList(name)) {
    if (inherited.inHog) return rows;
    const entries = listEntries(cells, { countName: cellCountName(name) }, providers);
    const isWhole = entries !== UNKNOWN && entries.reduce((sum, { length }) => sum + length, 0) === cells.length;
    return isWhole ? entries : UNKNOWN;
  }
  if (name === 'interrupts') return equalEntries(cells, inherited.interruptCells);
  if (name === 'interrupt-map') {
    const before = own('#address-cells') + own('#interrupt-cells');
    return mapEntries(cells, { before, countName: '#interrupt-cells', hasAddress: true }, providers);
  }
  if (name === 'iommu-map') {
    const before = Math.max(1, own('#iommu-cells'));
    return mapEntries(cells, { before, countName: '#iommu-cells', after: 1 }, providers);
  }
  if (types.includes('address')) return equalEntries(cells, inherited.addressCells + inherited.sizeCells);
  if (name === 'ranges' || name === 'dma-ranges') {
    return equalEntries(cells, inherited.addressCells + own('#address-cells') + own('#size-cells'));
  }
  const isCutByShape = rows.length > 1 || (name !== 'dma-masters' && shape?.some(isFixed));
  return isCutByShape || !types.includes('phandle-array') ? rows : phandleArrayEntries(name, cells, providers);
}

function phandleArrayEntries(name: string, cells: CellValue[], providers: CellProviders): Value {
  const [first] = cells;
  if (name === 'memory-region') return chunks(cells, 1);
  // In some bindings this is a number of masters.
  if (name === 'dma-masters' && typeof first === 'number' && first >= 1 && first <= 4) {
    const provider = providers.find(first);
    if (typeof provider !== 'object' || !provider.get('#dma-cells')) return first;
  }
  const guessed = name.endsWith('s') && !name.includes('gpio') ? `#${name.slice(0, -1)}-cells` : undefined;
  const format = EXTRA_FORMATS.get(name) ?? { countName: cellCountName(name) ?? guessed };
  if (!format.countName) return [cells];
  const entries = listEntries(cells, format, providers);
  if (entries === UNKNOWN) return entries;
  // A path has a source and a destination.
  if (name === 'interconnects') return chunks(entries, 2).map((ends) => ends.flat());
  return entries.length === 0 && format.countName === guessed ? [cells] : entries;
}

function equalEntries(cells: CellValue[], length: number): Entries {
  return length > 0 ? chunks(cells, length) : UNKNOWN;
}

/** Each provider sizes its own entry. The list ends at a number that names no node. */
function listEntries(cells: CellValue[], format: ListFormat, providers: CellProviders): Entries {
  const entries: CellValue[][] = [];
  for (let start = 0; start < cells.length;) {
    const { end, provider, problem } = specifierAt(cells, start, format, providers)!;
    if (problem === 'no-cell-count') return UNKNOWN;
    if (problem === 'no-provider' && !isInBase(cells[start])) break;
    const argumentsEnd = isInBase(cells[start]) ? nextIndex(cells, start, (cell) => cell instanceof Phandle) : end;
    const next = provider ? end : argumentsEnd + (format.after ?? 0);
    entries.push(cells.slice(start, next));
    start = next;
  }
  return entries;
}

/** The first provider sizes all entries. */
function mapEntries(cells: CellValue[], format: ListFormat & { before: number }, providers: CellProviders): Entries {
  const { before } = format;
  if (isInBase(cells[before])) {
    const next = nextIndex(cells, before, isInBase);
    return next < cells.length ? chunks(cells, next - before) : [cells];
  }
  const first = Number.isNaN(before) ? undefined : specifierAt(cells, 0, format, providers);
  return first?.provider && first.problem !== 'no-cell-count' ? chunks(cells, first.end) : UNKNOWN;
}

/** An overlay's reference to a label of its base, whose cell counts are unknown. */
function isInBase(cell: CellValue | undefined): boolean {
  return cell instanceof Phandle && cell.number === UNRESOLVED_PHANDLE;
}

/** The length of `cells` if none after `start` matches. */
function nextIndex(cells: CellValue[], start: number, matches: (cell: CellValue) => boolean): number {
  let index = start + 1;
  while (index < cells.length && !matches(cells[index])) index++;
  return index;
}
