// What each cell of a value stands for. It works on unfinished values, and on ones that were overridden later.
import { describe } from '../../checks/check';
import { addressCells, sizeCells } from '../../devicetree/cells/addresses';
import type { Compilation } from '../../devicetree/compilation';
import { NAMES_OF_LIST } from '../../devicetree/cells/named-lists';
import { cellCountName, interruptParentOf, isGpioList } from '../../devicetree/cells/specifiers';
import type { Cell } from '../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { targetOf } from './statements';

/** The form of one entry of a list. */
interface Shape {
  /** A name for each cell. */
  roles: string[];
  /** The node that gives the cells their meaning, and its property that counts them. */
  provider?: DtNode;
  countName?: string;
}

export interface Entry extends Shape {
  index: number;
  /** The index of its first cell in the value. */
  first: number;
}

export interface CellList {
  compilation: Compilation;
  node: DtNode;
  name: string;
  cells: readonly Cell[];
}

export const PHANDLE = 'phandle';
/** A larger `#…-cells` is a mistake. */
const MAX_CELLS = 16;

/** The usual meaning of a specifier's cells, by their number. Other forms are left unnamed rather than guessed. */
const ARGUMENTS: Record<string, string[][]> = {
  '#clock-cells': [['clock']],
  '#cooling-cells': [['lowest state', 'highest state']],
  '#gpio-cells': [
    ['line', 'flags'],
    ['bank', 'line', 'flags'],
  ],
  '#hwlock-cells': [['lock']],
  '#interconnect-cells': [['port'], ['port', 'tag']],
  '#interrupt-cells': [['interrupt'], ['interrupt', 'flags']],
  '#io-channel-cells': [['channel']],
  '#mux-control-cells': [['controller']],
  '#power-domain-cells': [['domain']],
  '#pwm-cells': [
    ['channel', 'period in ns'],
    ['channel', 'period in ns', 'flags'],
  ],
  '#reset-cells': [['reset']],
  '#sound-dai-cells': [['interface']],
  '#thermal-sensor-cells': [['sensor']],
};
const GIC_ARGUMENTS = ['type', 'interrupt', 'flags', 'affinity'];

/** The entries that the cells begin, and the next one if the last is complete. None for a plain list of numbers. */
export function entriesIn(list: CellList): Entry[] {
  const entries: Entry[] = [];
  for (let first = 0; first <= list.cells.length;) {
    const shape = shapeAt(list, first);
    if (!shape || shape.roles.length === 0) break;
    entries.push({ ...shape, index: entries.length, first });
    // A reference where a number should be means that the entry was cut short.
    const early = shape.roles.findIndex((role, at) => at > 0 && role !== PHANDLE && list.cells[first + at]?.reference);
    first += early > 0 ? early : shape.roles.length;
  }
  return entries;
}

export function entryAt(list: CellList, cell: number): Entry | undefined {
  const entry = entriesIn(list).findLast(({ first }) => first <= cell);
  return entry && cell < entry.first + entry.roles.length ? entry : undefined;
}

/** What the facts about a cell are filed under: `#gpio-cells flags` in a specifier, and else the property's name. */
export function cellKey({ name }: CellList, entry: Entry | undefined, cell: number): string {
  return entry?.countName ? `${entry.countName} ${entry.roles[cell - entry.first]}` : name;
}

/** Such as `flags of &gpio`. */
export function describeCell({ roles, first, provider }: Entry, cell: number): string {
  const role = roles[cell - first];
  return provider && role !== PHANDLE ? `${role} of ${describe(provider)}` : role;
}

/** The `…-names` that names the entries of a list. */
export function namesProperty(node: DtNode, list: string): DtProperty | undefined {
  return node.get(NAMES_OF_LIST.get(list) ?? `${list.replace(/s$/, '')}-names`) ?? node.get(`${list}-names`);
}

export function entryName(node: DtNode, list: string, entry: number): string | undefined {
  return namesProperty(node, list)?.strings?.[Math.floor(entry / entriesPerName(list))];
}

/** An interconnect path has two ends, and one name. */
export function entriesPerName(list: string): number {
  return list === 'interconnects' ? 2 : 1;
}

function shapeAt(list: CellList, first: number): Shape | undefined {
  const { compilation, node, name, cells } = list;
  const { parent } = node;
  const providerAt = (index: number): DtNode | undefined => {
    const reference = cells[index]?.reference;
    return reference && targetOf(compilation, reference);
  };
  const size = (bus: DtNode): string[] => wide('size', sizeCells(bus));
  if (name === 'reg' && parent) return { roles: [...wide('address', addressCells(parent)), ...size(parent)] };
  if ((name === 'ranges' || name === 'dma-ranges') && parent) {
    const child = wide('child address', addressCells(node));
    return { roles: [...child, ...wide('parent address', addressCells(parent)), ...size(node)] };
  }
  if (name === 'interrupts') return specifier(interruptParentOf(compilation.tree, node).controller, '#interrupt-cells');
  if (name === 'gpio-ranges') return { roles: [PHANDLE, 'first line', 'first pin', 'count'] };
  if (isGpioList(name) && node.get('gpio-hog')) return specifier(parent, '#gpio-cells');
  if (name === 'interrupt-map') {
    const own = wide('child interrupt', node.get('#interrupt-cells')?.number ?? 1);
    const child = [...wide('child address', addressCells(node)), ...own];
    const provider = providerAt(first + child.length);
    const address = wide('parent address', provider?.get('#address-cells')?.number ?? 0);
    return { roles: [...child, PHANDLE, ...address, ...(specifier(provider, '#interrupt-cells')?.roles ?? [])] };
  }

  const countName = cellCountName(name);
  const known = countName === undefined ? undefined : specifier(providerAt(first), countName);
  if (known) return { ...known, roles: [PHANDLE, ...known.roles] };
  if (countName && (first === cells.length || cells[first].value === 0)) return { roles: [PHANDLE] };
  if (!cells[first]?.reference) return undefined;
  let end = first + 1;
  while (end < cells.length && !cells[end].reference) end++;
  return { roles: [PHANDLE, ...numbered(end - first - 1)], provider: providerAt(first) };
}

function specifier(provider: DtNode | undefined, countName: string): Shape | undefined {
  const count = provider?.get(countName)?.number;
  if (!provider || count === undefined || count > MAX_CELLS) return undefined;
  const isGic =
    countName === '#interrupt-cells' &&
    count >= 3 &&
    count <= GIC_ARGUMENTS.length &&
    provider.get('compatible')?.strings?.some((compatible) => /[,-]gic\b|pl390/.test(compatible));
  const roles = isGic ? GIC_ARGUMENTS.slice(0, count) : ARGUMENTS[countName]?.find(({ length }) => length === count);
  return { provider, countName, roles: roles ?? numbered(count) };
}

function numbered(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `cell ${index + 1}`);
}

/** A number that takes several cells. */
function wide(role: string, count: number): string[] {
  if (count === 2) return [`${role} high`, `${role} low`];
  return count === 1 ? [role] : numbered(Math.min(count, MAX_CELLS)).map((cell) => `${role} ${cell}`);
}
