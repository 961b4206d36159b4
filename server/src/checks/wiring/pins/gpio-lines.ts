// Which node requests which GPIO line.
import { entriesOf, impliedProvider } from '../../../devicetree/cells/entries';
import { specifiersOf } from '../../../devicetree/cells/specifiers';
import type { Cell } from '../../../devicetree/parse/statements';
import type { DeviceTree, DtNode, DtProperty } from '../../../devicetree/tree/tree';
import type { Extent } from '../../../preprocess/expanded-text';

export interface GpioLine {
  /** The GPIO controller. */
  bank: DtNode;
  /** For a controller whose specifiers have a cell before the line's. */
  port?: number;
  offset: number;
}

/** One entry of a `…-gpios`. Its extent is that of the entry. */
export interface LineUse extends Extent {
  line: GpioLine;
  list: DtProperty;
  /** The phandle, or the first cell of an entry that has none. */
  first: Cell;
  /** The cell that holds the line's number. Undefined behind a connector, which has numbers of its own. */
  number: Cell | undefined;
}

/** Connectors may be stacked, or by mistake lead to one another. */
const MAX_NEXUSES = 8;

function numbers(cells: readonly Cell[]): number[] {
  return cells.map(({ value }) => Number(value));
}

/** Follows a connector's `gpio-map` to the controller behind it. */
function lineOf(tree: DeviceTree, bank: DtNode, cells: number[], depth = 0): GpioLine | undefined {
  const map = bank.get('gpio-map');
  if (!map) {
    // The last cell holds the flags, unless it is the only one.
    if (cells.length === 3) return { bank, port: cells[0], offset: cells[1] };
    return cells.length === 1 || cells.length === 2 ? { bank, offset: cells[0] } : undefined;
  }
  const [mask, passed] = ['gpio-map-mask', 'gpio-map-pass-thru'].map((name) => numbers(bank.get(name)?.cells ?? []));
  const row = specifiersOf(tree, map).entries.find(({ start }) =>
    cells.every((cell, index) => ((cell ^ Number(map.cells[start + index].value)) & (mask[index] ?? ~0)) === 0),
  );
  if (!row?.provider || row.problem || depth === MAX_NEXUSES) return undefined;
  const mapped = numbers(row.arguments).map((cell, index) => (cell & ~passed[index]) | (cells[index] & passed[index]));
  return lineOf(tree, row.provider, mapped, depth + 1);
}

/** The entries of a `…-gpios` property, or of a hog's `gpios`. */
export function lineUsesOf(tree: DeviceTree, list: DtProperty): LineUse[] {
  const implied = impliedProvider(tree, list.node, list.name);
  const uses: LineUse[] = [];
  for (const cells of entriesOf(tree, list) ?? []) {
    const bank = implied ? implied.provider : tree.phandles.get(Number(cells[0].value));
    const specifier = implied ? cells : cells.slice(1);
    const line = bank && lineOf(tree, bank, numbers(specifier));
    if (!line) continue;
    const number = line.bank === bank ? specifier[line.port === undefined ? 0 : 1] : undefined;
    uses.push({ line, list, first: cells[0], number, start: cells[0].start, end: cells[cells.length - 1].end });
  }
  return uses;
}

/** The interrupts of a list that are GPIO lines. They request nothing, but the lines aren't free. */
export function interruptUsesOf(tree: DeviceTree, list: DtProperty): LineUse[] {
  if (list.name !== 'interrupts' && list.name !== 'interrupts-extended') return [];
  // A PMIC with GPIOs has other interrupts too, so only a controller of GPIOs or pins numbers them by line.
  return lineUsesOf(tree, list).filter(
    ({ line: { bank } }) =>
      bank.get('gpio-controller') &&
      bank.get('#gpio-cells')?.number === bank.get('#interrupt-cells')?.number &&
      /gpio|pin|tlmm|[pt]ca|pcf|mcp23/.test(`${bank.name} ${bank.get('compatible')?.strings?.join(' ')}`),
  );
}

/** Unique within a bank. */
export function lineNumber({ port, offset }: GpioLine): string {
  return port === undefined ? String(offset) : `${port} ${offset}`;
}
