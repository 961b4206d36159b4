// What the Pins view and `dtlens pins` list: a table for each pin controller, and one for each GPIO controller.
import { describe } from '../../checks/check';
import { type GpioLine, lineNumber } from '../../checks/wiring/pins/gpio-lines';
import { firstLineOf, isReserved, statedLineCount } from '../../checks/wiring/pins/line-range';
import { lineLabel, pinName, plainPinName } from '../../checks/wiring/pins/names';
import { type Compilation, locate, nodeExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Analysis } from '../../project/analysis';
import type { Span } from '../../text/source-file';
import type { PinRow, PinTable } from '../views/vocabulary';
import { type BoardPins, boardPins, type User } from './board-pins';
import { lineCount } from './line-count';

/** No controller has more, so a larger count is a mistake. */
const MAX_LINES = 1024;

/** `place` turns a span into what the caller shows. */
export function pinTables<Place>(analysis: Analysis, place: (span: Span) => Place): PinTable<Place>[] {
  const { compilation } = analysis;
  const pins = boardPins(analysis);
  const rowOf = (names: Pick<PinRow<Place>, 'name' | 'pin' | 'label'>, all: User[], isKept = false): PinRow<Place> => {
    const users = all.filter(({ node }) => node.enabled);
    const clash = (['conflict', 'shared'] as const).find((kind) => users.some((user) => user.clash === kind));
    return {
      ...names,
      status: isKept ? (users.length > 0 ? 'conflict' : 'reserved') : (clash ?? (users.length > 0 ? 'used' : 'free')),
      users: users.map(({ node, role, note, at }) => ({
        owner: describe(node),
        path: node.path,
        function: role,
        note,
        place: place(locate(compilation, at)),
      })),
    };
  };
  const tableOf = (
    node: DtNode,
    kind: PinTable<Place>['kind'],
    rows: PinRow<Place>[],
    note?: string,
  ): PinTable<Place> => ({
    kind,
    name: describe(node),
    path: node.path,
    compatible: node.get('compatible')?.strings?.[0],
    note,
    place: place(locate(compilation, nodeExtent(node))),
    rows,
  });

  const ofPins = [...pins.settings.rows].map(([controller, uses]) => {
    const rows = [...uses]
      .sort(([a], [b]) => String(a).localeCompare(String(b), 'en', { numeric: true }))
      .map(([pin, [use]]) => {
        const line = pins.lineOfPin(controller, pin);
        const label = line && lineLabel(line);
        return rowOf({ name: pinName(compilation, use, false), label }, pins.usersOfPin(controller, pin));
      });
    return tableOf(
      controller,
      'pins',
      rows.filter(({ users }) => users.length > 0),
    );
  });
  const banks = compilation.tree.nodes.filter(
    (node) => node.enabled && (node.get('gpio-controller') ?? pins.lineUses.rows.get(node)),
  );
  const ofLines = banks.map((bank) => {
    const count = lineCount(bank);
    const stated = statedLineCount(bank)?.count ?? Infinity;
    const rows = linesOf(pins, bank, count).map((line) => {
      const names = { name: lineNumber(line), pin: pinBehind(compilation, pins, line), label: lineLabel(line) };
      const isPast = line.port === undefined && line.offset >= firstLineOf(bank) + stated;
      return rowOf(names, pins.usersOfLine(line), isPast || isReserved(line));
    });
    const isOnChip = bank.parent?.get('#size-cells')?.number !== 0;
    const notes = [
      count === undefined && 'the number of lines is not known',
      isOnChip && rows.length > 0 && !rows.some(({ pin }) => pin) && 'a free line may be muxed to a function',
    ];
    return tableOf(bank, 'lines', rows, notes.filter(Boolean).join('; ') || undefined);
  });
  return [...ofPins, ...ofLines].filter(({ rows }) => rows.length > 0);
}

/** The lines that the bank is known to have, and any others that are used. */
function linesOf(pins: BoardPins, bank: DtNode, count: number | undefined): GpioLine[] {
  const used = [...(pins.lineUses.rows.get(bank)?.values() ?? [])]
    .filter((uses) => uses.some(({ list }) => list.node.enabled))
    .map(([{ line }]) => line);
  const first = firstLineOf(bank);
  const ports = bank.get('#gpio-cells')?.number === 3 ? new Set(used.map(({ port }) => port)) : [undefined];
  const lines = new Map(used.map((line) => [lineNumber(line), line]));
  for (const port of ports) {
    const last = used.reduce((most, line) => (line.port === port ? Math.max(most, line.offset) : most), -1);
    const end = port === undefined && count !== undefined ? first + count : last;
    for (let offset = first; offset < Math.min(end, MAX_LINES); offset++)
      lines.set(lineNumber({ bank, port, offset }), { bank, port, offset });
  }
  return [...lines.values()].sort((a, b) => (a.port ?? 0) - (b.port ?? 0) || a.offset - b.offset);
}

/** As a group of the board writes it, if one does. */
export function pinBehind(compilation: Compilation, pins: BoardPins, line: GpioLine): string | undefined {
  const behind = pins.wiring.pinOf(line);
  const use = behind && pins.settings.at(behind.controller, behind.pin)[0];
  return use ? pinName(compilation, use, false) : behind && plainPinName(behind.encoding, behind.pin);
}
