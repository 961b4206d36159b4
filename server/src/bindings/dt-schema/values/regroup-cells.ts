// Cuts a run of cells into entries, by the bus, the interrupt parent or the provider that each entry names.
import { UNRESOLVED_PHANDLE } from '../../../devicetree/parse/statements';
import type { DtNode } from '../../../devicetree/tree/tree';
import { Phandle, UNKNOWN, type Value } from '../evaluation/value';
import { inRows, isFixed, type CellValue } from './decode-property';
import type { PropertyType } from './type-table';

/** What a node takes from those above it. NaN is a count that can't be known. */
export interface CellContext {
  addressCells: number;
  sizeCells: number;
  interruptCells: number;
  /** Under a `gpio-hog`, `gpios` holds no references. */
  inHog: boolean;
}

export interface Providers {
  nodeOf(cell: CellValue): DtNode | undefined;
  /** The value of a `#…-cells` property: `absent` where there is none, NaN where it can't be known. */
  count(node: DtNode, name: string, absent: number): number;
}

/** Lists whose provider's count isn't named after them. `memory-region` has no arguments at all. */
const COUNT_NAMES = new Map(
  Object.entries({
    'assigned-clocks': '#clock-cells',
    'assigned-clock-parents': '#clock-cells',
    'cooling-device': '#cooling-cells',
    'dma-masters': '#dma-cells',
    'interrupts-extended': '#interrupt-cells',
    mboxes: '#mbox-cells',
    'memory-region': '',
    'msi-parent': '#msi-cells',
    'msi-ranges': '#interrupt-cells',
    'sound-dai': '#sound-dai-cells',
  }),
);

export function regroupCells(
  node: DtNode,
  name: string,
  rows: CellValue[][],
  { types, shape }: PropertyType,
  context: CellContext,
  providers: Providers,
): Value {
  const [cells] = rows;
  const own = (count: string): number => providers.count(node, count, 0);

  if (/(^|-)gpios?$/.test(name) && !name.endsWith(',nr-gpios')) {
    if (context.inHog) return rows;
    const entries = cutEntries(cells, (at) => entryLength(cells, at, '#gpio-cells', providers));
    // A cell that names no provider is for dtc's check of GPIOs to report.
    return entries !== UNKNOWN && entries.flat().length === cells.length ? entries : UNKNOWN;
  }
  if (name === 'interrupts') return evenRows(cells, context.interruptCells);
  if (name === 'interrupt-map') {
    const childCells = own('#address-cells') + own('#interrupt-cells');
    return mapRows(cells, childCells, providers, ['#address-cells', '#interrupt-cells'], 0);
  }
  if (name === 'iommu-map') {
    const idCells = own('#iommu-cells');
    return mapRows(cells, idCells === 0 ? 1 : idCells, providers, ['#iommu-cells'], 1);
  }
  if (types.includes('address')) return evenRows(cells, context.addressCells + context.sizeCells);
  if (name === 'ranges' || name === 'dma-ranges') {
    return evenRows(cells, context.addressCells + own('#address-cells') + own('#size-cells'));
  }
  if (!types.includes('phandle-array') || rows.length > 1) return rows;
  if (name !== 'dma-masters' && shape?.some(isFixed)) return rows;
  return specifierRows(name, cells, providers) ?? rows;
}

function specifierRows(name: string, cells: CellValue[], providers: Providers): Value | undefined {
  const lengthAt = (at: number, count: string): number => entryLength(cells, at, count, providers);
  const listed = COUNT_NAMES.get(name);
  const count = listed ?? `#${name.slice(0, -1)}-cells`;
  const alwaysCut = listed !== undefined || name === 'interconnects';
  if (!alwaysCut && (!name.endsWith('s') || name.includes('gpio') || lengthAt(0, count) === 0)) return undefined;
  if (name === 'dma-masters' && typeof cells[0] === 'number' && cells[0] >= 1 && cells[0] <= 4) {
    // In some bindings this is how many masters there are.
    const provider = providers.nodeOf(cells[0]);
    if (!provider?.get(count)) return cells[0];
  }
  return cutEntries(cells, (at) => {
    const length = lengthAt(at, count);
    if (length === 0) return 0;
    if (name === 'msi-ranges') return length + 1;
    return name === 'interconnects' ? length + lengthAt(at + length, count) : length;
  });
}

/** Of the reference at `at` with its arguments; 0 where there is no reference. */
function entryLength(cells: CellValue[], at: number, count: string, providers: Providers): number {
  const cell = cells[at];
  if (cell === undefined) return 0;
  if (cell === 0 || count === '') return 1;
  if (isUnresolved(cell)) {
    // An overlay's provider is out of sight, but the next reference shows where the entry ends.
    let next = at + 1;
    while (next < cells.length && !(cells[next] instanceof Phandle)) next++;
    return next - at;
  }
  const provider = providers.nodeOf(cell);
  return provider ? 1 + providers.count(provider, count, 0) : 0;
}

/** Stops at a cell that names no node. */
function cutEntries(cells: CellValue[], lengthAt: (at: number) => number): CellValue[][] | typeof UNKNOWN {
  const entries: CellValue[][] = [];
  for (let at = 0; at < cells.length;) {
    const length = lengthAt(at);
    if (Number.isNaN(length)) return UNKNOWN;
    if (length === 0) break;
    entries.push(cells.slice(at, (at += length)));
  }
  return entries;
}

/** Rows of a child's cells, a reference, its arguments and `trailing` more. The first provider sizes them all. */
function mapRows(cells: CellValue[], leading: number, providers: Providers, counts: string[], trailing: number): Value {
  const cell: CellValue | undefined = cells[leading];
  if (isUnresolved(cell)) {
    const next = cells.findIndex((other, index) => index > leading && isUnresolved(other));
    return inRows(cells, next < 0 ? cells.length : next - leading);
  }
  const provider = cell === undefined ? undefined : providers.nodeOf(cell);
  if (!provider) return UNKNOWN;
  return evenRows(
    cells,
    counts.reduce((sum, count) => sum + providers.count(provider, count, 0), leading + 1 + trailing),
  );
}

function evenRows(cells: CellValue[], columns: number): Value {
  return columns > 0 ? inRows(cells, columns) : UNKNOWN;
}

function isUnresolved(cell: CellValue | undefined): boolean {
  return cell instanceof Phandle && cell.number === UNRESOLVED_PHANDLE;
}
