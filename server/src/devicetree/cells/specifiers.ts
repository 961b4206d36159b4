// Reads lists such as `clocks`, where each entry has a provider's phandle and as many cells as that provider asks for.
import type { Cell } from '../parse/statements';
import type { DeviceTree, DtNode, DtProperty } from '../tree/tree';
import { formatOf, type ListFormat } from './formats';

/** How the reader looks up providers. `C` is the caller's type of cell, which may be a plain number. */
export interface Providers<C = Cell> {
  /** `empty` for a placeholder, which keeps an entry's position and has no arguments. */
  find(phandle: C): DtNode | 'empty' | undefined;
  /** The value of a `#…-cells`. Undefined lets the format's default apply, and NaN means that it can't be known. */
  count(provider: DtNode, name: string): number | undefined;
}

export interface Specifier<C = Cell> {
  /** Indexes into the list. `end` is exclusive, and lies beyond the list if the entry is too short. */
  start: number;
  end: number;
  phandle: C;
  /** Undefined for a placeholder, and with the problem `no-provider`. */
  provider: DtNode | undefined;
  arguments: C[];
  /** With the first two the entry's length is unknown, so it ends at its phandle. */
  problem?: 'no-provider' | 'no-cell-count' | 'too-short';
}

export interface SpecifierList<C = Cell> {
  entries: Specifier<C>[];
  /** Why reading stopped early: the last entry's problem, or leftover cells that end before a phandle. */
  problem?: Specifier['problem'] | 'no-phandle';
}

/** Looks providers up as the kernel does: by the phandle's number, with 0 as the placeholder. */
export function providersIn(tree: DeviceTree): Providers {
  return {
    find: ({ value, reference }) => (value === 0 && !reference ? 'empty' : tree.phandles.get(Number(value))),
    count: (provider, name) => provider.get(name)?.number,
  };
}

/** No entries for a property that is not known to hold phandles. */
export function specifiersOf(tree: DeviceTree, { node, name, cells }: DtProperty): SpecifierList {
  const format = formatOf(node, name);
  return format ? readSpecifiers(cells, format, providersIn(tree)) : { entries: [] };
}

export function readSpecifiers<C>(cells: readonly C[], format: ListFormat, providers: Providers<C>): SpecifierList<C> {
  const entries: Specifier<C>[] = [];
  for (let start = 0; start < cells.length;) {
    const entry = specifierAt(cells, start, format, providers);
    if (!entry) return { entries, problem: 'no-phandle' };
    entries.push(entry);
    if (entry.problem) return { entries, problem: entry.problem };
    start = entry.end;
  }
  return { entries };
}

/** One entry, for callers that carry on after a problem. Undefined if the cells end before its phandle. */
export function specifierAt<C>(
  cells: readonly C[],
  start: number,
  { before = 0, countName, count: defaultCount, hasAddress, after = 0 }: ListFormat,
  providers: Providers<C>,
): Specifier<C> | undefined {
  const next = start + before + 1;
  if (next > cells.length) return undefined;
  const phandle = cells[next - 1];
  const provider = providers.find(phandle);
  if (provider === undefined || provider === 'empty') {
    // Maps have no placeholders.
    const problem = provider === 'empty' && before === 0 && !hasAddress ? undefined : 'no-provider';
    return { start, end: next, phandle, provider: undefined, arguments: [], problem };
  }
  const first = next + (hasAddress ? (providers.count(provider, '#address-cells') ?? 0) : 0);
  const count = (countName ? providers.count(provider, countName) : undefined) ?? defaultCount ?? NaN;
  const end = first + count + after;
  if (Number.isNaN(end)) return { start, end: next, phandle, provider, arguments: [], problem: 'no-cell-count' };
  const problem = end > cells.length ? 'too-short' : undefined;
  return { start, end, phandle, provider, arguments: cells.slice(first, first + count), problem };
}
