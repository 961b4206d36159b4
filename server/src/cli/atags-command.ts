import { type Command, Option } from 'commander';
import { groupAnswers } from '../features/uboot/boot-markdown';
import type { UbootFile } from '../features/uboot/uboot-file';
import type { SourceFile } from '../text/source-file';
import { bootParamsIn, listBoards } from '../uboot/atags/boot-findings';
import type { BootReport } from '../uboot/atags/boot-report';
import { type BootSummary, summarise, TAG_COLUMNS } from '../uboot/atags/boot-summary';
import { listSize } from '../uboot/atags/tag-list';
import { hex, integerOf } from '../uboot/c/constants';
import { ownMacros } from '../uboot/commands/help-text';
import { UsageError } from './exit-status';
import { createService, readInput } from './source-options';
import { printable } from './text-format';

interface AtagsOptions {
  format: 'text' | 'json';
  board?: string;
}

interface Answer {
  /** Of the assignment. Null for a header or a defconfig, which has none. */
  line: number | null;
  report: BootReport;
}

export function addAtagsCommand(program: Command): void {
  program
    .command('atags')
    .description('show the tag list that a U-Boot board hands to Linux')
    .argument('<file>', "a board's C file, header or defconfig")
    .option('--board <name>', 'for this board alone, such as smdk2410 or rpi_2_defconfig')
    .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'json']).default('text'))
    .action(printAtags);
}

async function printAtags(path: string, { format, board }: AtagsOptions): Promise<void> {
  const service = createService({});
  const file = readInput(service, path);
  const source = service.uboot.sourceOf(file.path);
  if (!source) throw new UsageError(`${path} is in no U-Boot tree`);
  if (!service.uboot.handles(file)) throw new UsageError(`${path} is neither C nor a defconfig`);
  service.uboot.chooseBoard(source, board);
  const subject = service.uboot.subjectOf(file);
  if (board !== undefined && (!subject.onlyBoard || subject.onlyBoard !== source.boards.named(board)))
    throw new UsageError(
      source.boards.named(board) ? `${board} doesn't use ${path}` : `this tree has no board ${board}`,
    );
  const answers = await answersFor(subject);
  const orphans = orphansOf(file, answers);
  if (format === 'json') {
    const unknown = orphans.map(({ line, address }) => ({ line, board: null, address, ramBase: null, tags: [] }));
    const records = [...answers.map(recordOf), ...unknown];
    return void process.stdout.write(`[${records.map((record) => `\n${JSON.stringify(record)}`).join()}\n]\n`);
  }
  const none = file.path.endsWith('.c') ? `${path} doesn't set bi_boot_params.` : `No board uses ${path}.`;
  const blocks = groupAnswers(answers, ({ line, report }) => JSON.stringify([line, summarise(report)])).map(
    ([, same]) => {
      const [{ line, report }] = same;
      return formatSummary(
        line === null ? path : `${path}:${line}`,
        summarise(report),
        listBoards(same.map((each) => each.report.board)),
      );
    },
  );
  for (const { line, address } of orphans)
    blocks.push(
      `${path}:${line}: bi_boot_params${address ? ` = ${address}` : ''}\n  No known board compiles this line.`,
    );
  process.stdout.write(`${blocks.join('\n\n') || none}\n`);
}

async function answersFor({ file, source, boards }: UbootFile): Promise<Answer[]> {
  if (!file.path.endsWith('.c')) return (await source.reports.of(boards)).map((report) => ({ line: null, report }));
  const answers: Answer[] = [];
  for (const assignment of bootParamsIn(file)) {
    const line = file.positionAt(assignment.fieldSpan.start).line + 1;
    for (const report of await source.reports.of(boards, assignment)) answers.push({ line, report });
  }
  return answers;
}

/** The assignments that no board compiles, with the value where the file alone gives it. */
function orphansOf(file: SourceFile, answers: Answer[]): { line: number; address: string | null }[] {
  return bootParamsIn(file).flatMap(({ fieldSpan, value }) => {
    const line = file.positionAt(fieldSpan.start).line + 1;
    const address = integerOf(value, ownMacros(file));
    return answers.some((answer) => answer.line === line)
      ? []
      : { line, address: address === undefined ? null : hex(address) };
  });
}

function recordOf({ line, report }: Answer): object {
  const { board, address, expression, memory, tags, machines } = report;
  const text = (value: bigint | undefined): string | null => (value === undefined ? null : hex(value));
  const at = (offset: bigint, isPlaced = false): string | null =>
    text(address !== undefined && isPlaced ? address + offset : undefined);
  const { notes, warnings } = summarise(report);
  return {
    line,
    board,
    address: text(address),
    ramBase: text(memory.ramBase),
    tags: tags.map(({ name, id, offset, isPlaced, words, contents, needsRamdisk }) => ({
      name,
      id: text(id),
      address: at(offset, isPlaced),
      words: words ?? null,
      contents,
      needsRamdisk,
    })),
    end: at(listSize(tags), tags.at(-1)?.isPlaced),
    expression: expression ?? null,
    machines: machines.map(({ name, number }) => ({
      name: name ?? null,
      number: number === undefined ? null : Number(number),
    })),
    notes,
    warnings,
  };
}

function formatSummary(
  where: string,
  { heading, place, warnings, rows, notes, registers }: BootSummary,
  boards: string,
): string {
  const table = rows.length > 0 ? [TAG_COLUMNS, ...rows] : [];
  const widths = TAG_COLUMNS.map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const lines = [
    ...(place === undefined ? [] : [place]),
    `Board: ${boards}`,
    ...warnings.map((warning) => `warning: ${warning}`),
    ...table.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd()),
    ...notes,
    ...registers.map(([name, value]) => `${name} = ${value}`),
  ];
  return [`${where}: ${heading}`, ...lines.map((line) => `  ${line}`)].map(printable).join('\n');
}
