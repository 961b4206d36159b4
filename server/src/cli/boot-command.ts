import type { Command } from 'commander';
import { outcomeOf } from '../features/boot/outcome';
import type { BootOutcome, MapRow } from '../features/views/vocabulary';
import { addBootOptions, type BootOptions, readProgram } from './boot-input';
import { alignedRows } from './columns';
import { UsageError } from './exit-status';
import { printable } from './text-format';
import { type Place, placeOf } from './shown-paths';

type Outcome = BootOutcome<Place>;

export function addBootCommand(program: Command): void {
  addBootOptions(program.command('boot').description('show what a script or bootcmd does, and where each image lies'))
    .option('--run <variable>', 'follow this variable instead')
    .action(printBoot);
}

async function printBoot(path: string, { format, board, run }: BootOptions & { run?: string }): Promise<void> {
  const program = await readProgram(path, board);
  const entry = run ?? program.entry;
  if (entry === undefined || !program.traceOf(entry)) {
    const others = [...program.scripts.keys()].filter(Boolean).join(', ');
    throw new UsageError(`${path} has no ${entry ?? 'bootcmd'}${others ? `; --run follows one of ${others}` : ''}`);
  }
  const outcome = outcomeOf(program, entry, placeOf);
  process.stdout.write(format === 'json' ? `${JSON.stringify(outcome, undefined, 2)}\n` : asText(path, outcome));
}

function asText(path: string, { board, entry, steps, boots, flash, limit }: Outcome): string {
  const doubt = steps.every(({ isCertain }) => isCertain) ? '' : ' (? marks what depends on the board)';
  const sections = [
    [
      `Steps of ${entry || path}${board === null ? '' : ` on ${board}`}${doubt}`,
      ...steps.map(({ command, depth, isCertain }) => `${isCertain ? ' ' : '?'} ${'  '.repeat(depth)}${command}`),
      ...(limit === null ? [] : [limit]),
    ],
    ...boots.map(({ command, bootargs, ram }) => [
      command === null ? 'No kernel is started' : `Boot: ${command}`,
      ...bootargs.map((value, index) => `  ${index === 0 ? 'bootargs' : 'or      '}  ${value}`),
      ...mapLines(ram),
    ]),
    ...flash.map(({ device, rows }) => [device, ...mapLines(rows)]),
  ];
  return `${sections.map((lines) => lines.map(printable).join('\n')).join('\n\n')}\n`;
}

function mapLines(rows: MapRow<unknown>[]): string[] {
  const cells = rows.map(({ start, name, kind, sizeText, roomText }) => [
    start,
    kind === 'transfer' ? `  ${name}` : name,
    sizeText,
    roomText && `room for ${roomText}`,
  ]);
  return alignedRows(cells).map((line) => `  ${line}`);
}
