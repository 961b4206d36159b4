// The value of an address macro, and its place in the board's memory.
import { byteSize, hex } from '../../uboot/addresses';
import type { BootReport } from '../../uboot/atags/boot-report';
import { bootReports } from '../../uboot/atags/boot-reports';
import { placeInRam } from '../../uboot/atags/boot-summary';
import { bankOf } from '../../uboot/atags/memory';
import { describeBank, listSize } from '../../uboot/atags/tag-list';
import { boardsLine, groupAnswers, prose, table } from './boot-markdown';
import type { UbootFile } from './uboot-file';

const MEMORY_ADDRESS = /TEXT_BASE$|LOAD_?ADDR|^PHYS_S?DRAM(_\d+)?$|SDRAM_BASE$|BOOT_PARAM|MEMTEST_(START|END)$/;
const MEMORY_SIZE = /^PHYS_S?DRAM(_\d+)?_SIZE$|SDRAM_SIZE$|MALLOC_LEN$|^CONFIG_STACKSIZE|GBL_DATA_SIZE$/;
/** Such a macro may be the address of a device, so it gets a hover only if it lies in RAM. */
const ANY_ADDRESS = /_(ADDR|ADDRESS|BASE|START|END)$/;
const MAX_ANSWERS = 4;

export async function addressMarkdown(
  name: string,
  subject: UbootFile,
): Promise<{ markdown: string; affectsList: boolean } | undefined> {
  const { file, source, isC } = subject;
  const [boards, fewBoards] = [await subject.boards(), await subject.fewBoards()];
  const known = fewBoards.flatMap((board) => {
    const value = source.views.of(board, isC ? file : undefined).number(name) ?? source.views.of(board).number(name);
    return value === undefined || value < 0n ? [] : { board, value };
  });
  const reports = await bootReports(
    source,
    known.map(({ board }) => board),
  );
  const affectsList = reports.some(({ addressMacros }) => addressMacros.has(name));
  const answers = reports.flatMap((report, index) => {
    const { value } = known[index];
    const heading = `${name} = ${hex(value)}`;
    const { board, memory } = report;
    if (MEMORY_SIZE.test(name)) return { board, report, text: `**${prose(heading)}** (${byteSize(value)})` };
    const isInRam = ANY_ADDRESS.test(name) && bankOf(memory, value)?.isCertain;
    if (!MEMORY_ADDRESS.test(name) && !isInRam && !affectsList) return [];
    const isOffset = !MEMORY_ADDRESS.test(name) && !bankOf(memory, value);
    return { board, report, text: `**${prose(heading)}**${isOffset ? '' : `  \n${prose(placeInRam(memory, value))}`}` };
  });
  if (answers.length === 0) return undefined;
  const groups = groupAnswers(answers, ({ text }) => text).slice(0, MAX_ANSWERS);
  const maps = new Set(answers.map(({ report }) => memoryMap(report)));
  const sections = [
    ...groups.map(([text, same]) => `${text}  \n${boardsLine(same)}`),
    ...(maps.size === 1 && !affectsList ? maps : []),
    ...(fewBoards.length < boards.length
      ? [`This is from ${fewBoards.length} of the file's ${boards.length} boards.`]
      : []),
  ];
  return { markdown: sections.filter(Boolean).join('\n\n'), affectsList };
}

function memoryMap({ memory, address, tags }: BootReport): string {
  const rows: [bigint | undefined, string][] = [
    ...memory.banks.map((bank, index): [bigint | undefined, string] => [
      bank.size === 0n ? undefined : bank.start,
      `RAM bank ${index}: ${describeBank(bank)}`,
    ]),
    [
      tags.length > 0 ? address : undefined,
      `the tag list (${tags.at(-1)?.isOffsetExact ? '' : 'at least '}${listSize(tags)} bytes)`,
    ],
    ...memory.regions.map(({ kind, name, start, size }): [bigint, string] => [
      start,
      kind === 'image' ? `load address: ${name}` : size === undefined ? name : `${name} (${byteSize(size)})`,
    ]),
  ];
  const placed = rows
    .filter((row): row is [bigint, string] => row[0] !== undefined)
    .sort((a, b) => Number(a[0] - b[0]));
  return placed.length > 0
    ? table(
        ['From', 'Lies'],
        placed.map(([start, what]) => [hex(start), what]),
      )
    : '';
}
