import { type Command, Option } from 'commander';
import { selectPins, summarisePins } from '../features/pins/pin-search';
import { pinTables } from '../features/pins/pin-tables';
import type { PinRow, PinSelection, PinTable } from '../features/views/vocabulary';
import { withBoard } from './board-input';
import { alignedRows } from './columns';
import { type Place, placeOf } from './shown-paths';
import { addSourceOptions, createService, type SourceOptions } from './source-options';
import { painterFor, printable } from './text-format';

interface PinsOptions extends SourceOptions, PinSelection {
  format: 'text' | 'json';
}

const STYLES = { conflict: 'warning', shared: 'info', free: 'faint', reserved: 'faint' } as const;

export function addPinsCommand(program: Command): void {
  addSourceOptions(program.command('pins'))
    .description('list who uses each pin and GPIO line')
    .argument('<file>', 'a board, an overlay, an include file or a blob')
    .addOption(new Option('--format <format>', 'what to write').choices(['text', 'json']).default('text'))
    .option('--filter <words>', 'keep the rows that have all of these words')
    .option('--only-conflicts', 'keep the pins and lines that have two owners')
    .option('--hide-free', 'leave out the GPIO lines that nothing uses')
    .action(listPins);
}

async function listPins(path: string, options: PinsOptions): Promise<void> {
  await withBoard(createService(options), path, (analysis) => {
    if (analysis.compilation.tree.isPlugin)
      process.stderr.write(
        `dtlens: the base of ${path} is not known, so its pins can't be told; name it with --base\n`,
      );
    const tables = selectPins(pinTables(analysis, placeOf), options);
    process.stdout.write(
      options.format === 'json' ? `${JSON.stringify(tables, undefined, 2)}\n` : formatTables(tables),
    );
  });
}

/** A line for each user. The first also has the row's names. */
function cellsOf({ name, pin = '', label, status, users }: PinRow<Place>): string[][] {
  const names = [name, pin, label ? `"${label}"` : '', status === 'used' ? '' : status];
  if (users.length === 0) return [names];
  return users.map(({ owner, function: role, note, place }, index) => [
    ...names.map((text) => (index === 0 ? text : '')),
    owner,
    note ? `${role} (${note})` : role,
    `${place.file.replace(/.*[\\/]/, '')}:${place.line}`,
  ]);
}

function formatTables(tables: PinTable<Place>[]): string {
  const paint = painterFor(process.stdout);
  const texts = tables.map(({ kind, name, compatible, note, rows }) => {
    const title = `${kind === 'pins' ? 'Pins' : 'GPIO lines'} of ${name}${compatible ? ` (${compatible})` : ''}`;
    const lines = rows.flatMap((row) =>
      cellsOf(row).map((cells) => ({ status: row.status, cells: cells.map(printable) })),
    );
    const body = alignedRows(lines.map(({ cells }) => cells)).map((text, index) => {
      const { status } = lines[index];
      return `  ${status === 'used' ? text : paint(STYLES[status], text)}\n`;
    });
    return `${paint('bold', printable(title))}${note ? `: ${note}` : ''}\n${body.join('')}\n`;
  });
  return `${texts.join('')}${summarisePins(tables)}.\n`;
}
