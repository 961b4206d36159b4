import { type Command, Option } from 'commander';
import { groupAnswers } from '../features/uboot/boot-markdown';
import type { UbootFile } from '../features/uboot/uboot-file';
import { fileKind } from '../files/file-kinds';
import type { SourceFile } from '../text/source-file';
import { hex } from '../uboot/addresses';
import { bootParamsIn } from '../uboot/atags/assignments';
import { listBoards } from '../uboot/atags/boot-findings';
import type { BootReport } from '../uboot/atags/boot-report';
import { bootReports } from '../uboot/atags/boot-reports';
import { type BootSummary, summarise, TAG_COLUMNS } from '../uboot/atags/boot-summary';
import { listSize } from '../uboot/atags/tag-list';
import { integerOf } from '../uboot/c/constants';
import { ownMacros } from '../uboot/c/own-macros';
import { alignedRows } from './columns';
import { UsageError } from './exit-status';
import { createService, readInput } from './source-options';
import { printable } from './text-format';

interface AtagsOptions {
  format: 'text' | 'json';
  board?: string;
}

interface BoardReport {
  /** The line of the assignment to bi_boot_params. Null for a header or a defconfig, which has none. */
  line: number | null;
  report: BootReport;
}

/** An assignment that no board compiles, with its value if the file's own macros determine it. */
interface UnbuiltAssignment {
  line: number;
  address: string | null;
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
  if (board !== undefined) {
    const named = source.boards.named(board);
    if (!named) throw new UsageError(`this tree has no board ${board}`);
    if (named !== (await subject.onlyBoard())) throw new UsageError(`${board} doesn't use ${path}`);
  }
  const reports = await reportsFor(subject);
  const unbuilt = unbuiltAssignments(file, reports);
  const none = fileKind(file.path) === 'c' ? `${path} doesn't set bi_boot_params.` : `No board uses ${path}.`;
  process.stdout.write(`${format === 'json' ? asJson(reports, unbuilt) : asText(path, reports, unbuilt) || none}\n`);
}

function asJson(reports: BoardReport[], unbuilt: UnbuiltAssignment[]): string {
  const unknown = unbuilt.map(({ line, address }) => ({ line, board: null, address, ramBase: null, tags: [] }));
  const records = [...reports.map(recordOf), ...unknown];
  return `[${records.map((record) => `\n${JSON.stringify(record)}`).join()}\n]`;
}

function asText(path: string, reports: BoardReport[], unbuilt: UnbuiltAssignment[]): string {
  const groups = groupAnswers(reports, ({ line, report }) => JSON.stringify([line, summarise(report)]));
  const known = groups.map(([, same]) => {
    const [{ line, report }] = same;
    const boards = listBoards(same.map((each) => each.report.board));
    return formatSummary(line === null ? path : `${path}:${line}`, summarise(report), boards);
  });
  const unknown = unbuilt.map(
    ({ line, address }) =>
      `${path}:${line}: bi_boot_params${address ? ` = ${address}` : ''}\n  No known board compiles this line.`,
  );
  return [...known, ...unknown].join('\n\n');
}

async function reportsFor(subject: UbootFile): Promise<BoardReport[]> {
  const { file, source } = subject;
  const boards = await subject.boards();
  if (fileKind(file.path) !== 'c') return (await bootReports(source, boards)).map((report) => ({ line: null, report }));
  const reports: BoardReport[] = [];
  for (const assignment of bootParamsIn(file)) {
    const line = file.positionAt(assignment.fieldSpan.start).line + 1;
    for (const report of await bootReports(source, boards, assignment)) reports.push({ line, report });
  }
  return reports;
}

function unbuiltAssignments(file: SourceFile, reports: BoardReport[]): UnbuiltAssignment[] {
  return bootParamsIn(file).flatMap(({ fieldSpan, value }) => {
    const line = file.positionAt(fieldSpan.start).line + 1;
    const address = integerOf(value, ownMacros(file));
    return reports.some((each) => each.line === line)
      ? []
      : { line, address: address === undefined ? null : hex(address) };
  });
}

function recordOf({ line, report }: BoardReport): object {
  const { board, address, expression, memory, tags, machines } = report;
  const text = (value: bigint | undefined): string | null => (value === undefined ? null : hex(value));
  const at = (offset: bigint, isOffsetExact = false): string | null =>
    text(address !== undefined && isOffsetExact ? address + offset : undefined);
  const { notes, warnings } = summarise(report);
  return {
    line,
    board,
    address: text(address),
    ramBase: text(memory.ramBase),
    tags: tags.map(({ name, id, offset, isOffsetExact, words, contents, needsRamdisk }) => ({
      name,
      id: text(id),
      address: at(offset, isOffsetExact),
      words: words ?? null,
      contents,
      needsRamdisk,
    })),
    end: at(listSize(tags), tags.at(-1)?.isOffsetExact),
    expression: expression ?? null,
    machines: machines.map(({ name, number }) => ({
      name: name ?? null,
      number: number === undefined ? null : Number(number),
    })),
    notes,
    warnings,
  };
}

function formatSummary(where: string, summary: BootSummary, boards: string): string {
  const { heading, place, warnings, rows, notes, registers } = summary;
  const table = rows.length > 0 ? [TAG_COLUMNS, ...rows] : [];
  const lines = [
    ...(place === undefined ? [] : [place]),
    `Board: ${boards}`,
    ...warnings.map((warning) => `warning: ${warning}`),
    ...alignedRows(table).map((line) => `  ${line}`),
    ...notes,
    ...registers.map(([name, value]) => `${name} = ${value}`),
  ];
  return [`${where}: ${heading}`, ...lines.map((line) => `  ${line}`)].map(printable).join('\n');
}
