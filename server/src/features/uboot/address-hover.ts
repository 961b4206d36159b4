// The value of an address macro, and its place in the board's memory.
import { byteSize, hex } from '../../uboot/addresses';
import type { BootReport } from '../../uboot/atags/boot-report';
import { bootReports } from '../../uboot/atags/boot-reports';
import { placeInRam } from '../../uboot/atags/boot-summary';
import { bankOf } from '../../uboot/atags/memory';
import { ramMap } from '../../uboot/memory-map';
import { rowOf } from '../boot/outcome';
import { mapMarkdown } from '../boot/outcome-markdown';
import { paragraphs } from '../markdown';
import { boardsLine, groupAnswers, markUp } from './boot-markdown';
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
    if (MEMORY_SIZE.test(name)) return { board, report, text: `**${markUp(heading)}** (${byteSize(value)})` };
    const isInRam = ANY_ADDRESS.test(name) && bankOf(memory, value)?.isCertain;
    if (!MEMORY_ADDRESS.test(name) && !isInRam && !affectsList) return [];
    const isOffset = !MEMORY_ADDRESS.test(name) && !bankOf(memory, value);
    return {
      board,
      report,
      text: `**${markUp(heading)}**${isOffset ? '' : `  \n${markUp(placeInRam(memory, value))}`}`,
    };
  });
  if (answers.length === 0) return undefined;
  const groups = groupAnswers(answers, ({ text }) => text).slice(0, MAX_ANSWERS);
  const maps = new Set(answers.map(({ report }) => memoryMap(report)));
  const markdown = paragraphs(
    ...groups.map(([text, same]) => `${text}  \n${boardsLine(same)}`),
    ...(maps.size === 1 && !affectsList ? maps : []),
    fewBoards.length < boards.length && `This is from ${fewBoards.length} of the file's ${boards.length} boards.`,
  );
  return { markdown, affectsList };
}

function memoryMap(report: BootReport): string {
  const loads = report.memory.regions
    .filter(({ kind }) => kind === 'image')
    .map((region) => ({ ...region, name: `load address: ${region.name}` }));
  return mapMarkdown(ramMap(report, loads).map((area) => rowOf(area, () => undefined)));
}
