// Turns a boot report into text, for both the hover and `dtlens atags`.
import { byteSize, hex } from '../addresses';
import type { BootReport } from './boot-report';
import type { Machine } from './machine-types';
import { type Bank, bankOf, isOutsideRam, type Memory } from './memory';
import { misplacements } from './placement';
import { listSize, type Tag } from './tag-list';

/** Plain text, without Markdown. */
export interface BootSummary {
  /** The address, or why there is none. */
  heading: string;
  place: string | undefined;
  warnings: string[];
  /** Address, name, id, words and contents. */
  rows: string[][];
  notes: string[];
  registers: [string, string][];
}

export const TAG_COLUMNS = ['Address', 'Tag', 'Id', 'Words', 'Contents'];

export function summarise(report: BootReport): BootSummary {
  const { address, whyNoAddress, memory, tags } = report;
  const base = memory.ramBase === undefined ? undefined : `RAM base ${hex(memory.ramBase)}`;
  return {
    heading: address === undefined ? `bi_boot_params ${whyNoAddress}` : `bi_boot_params = ${hex(address)}`,
    place: address === undefined ? base : placeInRam(memory, address),
    warnings: misplacements(report).map(({ message }) => message),
    rows: tags.map((tag) => [
      addressOf(address, tag),
      tag.name,
      tag.id === undefined ? '' : hex(tag.id),
      String(tag.words ?? 'n'),
      tag.contents,
    ]),
    notes: notesOn(report),
    registers: registersOf(report),
  };
}

export function placeInRam(memory: Memory, address: bigint): string {
  const { ramBase, banks } = memory;
  if (ramBase === undefined) return 'The RAM base is known only at run time';
  const bank = bankOf(memory, address);
  if (!bank)
    return `${isOutsideRam(memory, address) ? 'Outside RAM' : 'In no bank that is known before run time'}; RAM base ${hex(ramBase)}`;
  const extent = extentOf(banks[bank.index]);
  const offset = `0x${(address - bank.start).toString(16)}`;
  return bank.start === ramBase
    ? `RAM base ${hex(ramBase)} + ${offset}, in bank ${bank.index} (${extent})`
    : `${hex(bank.start)} + ${offset}, in bank ${bank.index} (${extent}); RAM base ${hex(ramBase)}`;
}

export function extentOf({ size, maxSize }: Bank): string {
  if (size !== undefined) return byteSize(size);
  return maxSize === undefined ? 'size known only at run time' : `at most ${byteSize(maxSize)}`;
}

export function describeMachine({ name, number }: Machine): string {
  if (number === undefined)
    return name === undefined ? 'a value known only at run time' : `${name}, which this tree doesn't define`;
  return `${name === undefined ? '' : `${name} = `}${number} (0x${number.toString(16)})`;
}

export function addressOf(
  list: bigint | undefined,
  { offset, isOffsetExact }: Pick<Tag, 'offset' | 'isOffsetExact'>,
): string {
  return `${list === undefined ? `start + 0x${offset.toString(16)}` : hex(list + offset)}${isOffsetExact ? '' : ' + 4n'}`;
}

function notesOn({ address, protocol, tags, switches, takesDevicetree }: BootReport): string[] {
  if (protocol === 'other')
    return ['No tag list is built: ATAGs belong to 32-bit ARM, and this board is of another architecture.'];
  if (protocol === 'arm64') return ['No tag list is built: an arm64 kernel gets only a devicetree, in x0.'];
  const last = tags.at(-1);
  if (!last) {
    const reason = switches.length === 1 ? `${switches[0]} is not set` : `none of ${switches.join(', ')} is set`;
    return [
      `No tag list is built, because ${reason}.`,
      takesDevicetree ? 'A devicetree takes its place.' : 'Nothing is written at this address.',
    ];
  }
  const size = listSize(tags);
  const ramdisk = tags.find(({ needsRamdisk }) => needsRamdisk);
  const end = (bytes: bigint): string => addressOf(address, { offset: bytes, isOffsetExact: last.isOffsetExact });
  const without = ramdisk ? `, or at ${end(size - BigInt(4 * ramdisk.words!))} without a ramdisk` : '';
  return [
    `The list ends at ${end(size)} (${last.isOffsetExact ? '' : 'at least '}${size} bytes)${without}.`,
    ...(last.isOffsetExact ? [] : ['n counts the words of the tags whose size is known only at run time.']),
    ...(tags.some(({ name, words }) => name === 'ATAG_CMDLINE' && words)
      ? ['The command line is the default bootargs; a saved environment may hold another.']
      : []),
    ...(takesDevicetree ? ['If bootm is given a devicetree, that takes the place of the list.'] : []),
  ];
}

function registersOf({ address, protocol, machines, tags, takesDevicetree }: BootReport): [string, string][] {
  if (protocol !== 'arm') return [];
  const machine = machines.map(describeMachine).join(' or ') || "no machine type is set in the board's code";
  const list = address === undefined ? 'bi_boot_params' : hex(address);
  const devicetree = "the devicetree's address";
  return [
    ['r0', '0'],
    ['r1', machines.length > 1 ? `${machine}, chosen at run time` : machine],
    ['r2', !takesDevicetree ? list : tags.length > 0 ? `${list}, or ${devicetree}` : devicetree],
  ];
}
