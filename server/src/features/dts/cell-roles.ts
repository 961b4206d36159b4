// What each cell of a value stands for. It works on unfinished values, and on ones that were overridden later.
import type { Bindings } from '../../bindings/bindings';
import { describe } from '../../checks/check';
import { addressCells, addressFields } from '../../devicetree/cells/addresses';
import { impliedProvider } from '../../devicetree/cells/entries';
import { formatOf } from '../../devicetree/cells/formats';
import { type Providers, providersIn, specifierAt } from '../../devicetree/cells/specifiers';
import type { Compilation } from '../../devicetree/compilation';
import type { Cell } from '../../devicetree/parse/statements';
import type { DtNode } from '../../devicetree/tree/tree';
import { targetOf } from './statements';

interface EntryRoles {
  /** A name for each cell. */
  roles: string[];
  /** The node that gives the cells their meaning, and its property that counts them. */
  provider?: DtNode;
  countName?: string;
}

export interface Entry extends EntryRoles {
  index: number;
  /** The index of its first cell in the value. */
  first: number;
}

export interface CellList {
  compilation: Compilation;
  /** Some name the cells, and know more lists than the standard ones. */
  bindings: Bindings | undefined;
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
    const found = rolesAt(list, first);
    if (!found || found.roles.length === 0) break;
    entries.push({ ...found, index: entries.length, first });
    // A reference where a number should be means that the entry was cut short.
    const early = found.roles.findIndex((role, at) => at > 0 && role !== PHANDLE && list.cells[first + at]?.reference);
    first += early > 0 ? early : found.roles.length;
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

function rolesAt(list: CellList, first: number): EntryRoles | undefined {
  const { compilation, bindings, node, name, cells } = list;
  const fields = addressFields(node, name);
  if (fields) {
    const address = wide(name === 'reg' ? 'address' : 'parent address', fields.address);
    return { roles: [...wide('child address', fields.child), ...address, ...wide('size', fields.size)] };
  }
  const implied = impliedProvider(compilation.tree, node, name);
  if (implied) return argumentRoles(list, implied.provider, implied.countName);
  if (name === 'gpio-ranges') return { roles: [PHANDLE, 'first line', 'first pin', 'count'] };

  const format = formatOf(node, name) ?? { countName: bindings?.countNameOf?.(compilation, node, name) };
  const entry = specifierAt(cells, first, format, providersByLabel(compilation));
  const { provider, problem } = entry ?? {};
  const { before = 0, countName } = format;
  const known = countName ? argumentRoles(list, provider, countName, format.count) : undefined;
  if (format.hasAddress) {
    const child = [
      ...wide('child address', addressCells(node)),
      ...wide('child interrupt', before - addressCells(node)),
    ];
    const address = wide('parent address', provider?.get('#address-cells')?.number ?? 0);
    return { roles: [...child, PHANDLE, ...address, ...(known?.roles ?? [])] };
  }
  if (before > 0) return undefined;
  if (known) return { ...known, roles: [PHANDLE, ...known.roles] };
  if (countName && !provider && !problem) return { roles: [PHANDLE] };
  if (!entry?.phandle.reference) return undefined;
  // With no count to go by, the entry runs up to the next reference.
  let end = first + 1;
  while (end < cells.length && !cells[end].reference) end++;
  return { roles: [PHANDLE, ...numbered(end - first - 1)], provider };
}

/** The compiler gives no phandle numbers to a value that is overridden or still being typed. */
function providersByLabel(compilation: Compilation): Providers {
  return {
    ...providersIn(compilation.tree),
    find: ({ reference, value }) => (reference ? targetOf(compilation, reference) : value === 0 ? 'empty' : undefined),
  };
}

function argumentRoles(
  { compilation, bindings }: CellList,
  provider: DtNode | undefined,
  countName: string,
  defaultCount?: number,
): EntryRoles | undefined {
  const count = provider?.get(countName)?.number ?? defaultCount;
  if (!provider || count === undefined || count > MAX_CELLS) return undefined;
  const named = bindings?.cellNamesOf?.(compilation, provider, countName);
  if (named?.length === count) return { provider, countName, roles: named };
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
