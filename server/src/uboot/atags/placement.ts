// Checks that a tag list is aligned, lies in RAM and overlaps nothing.
import type { Severity } from '../../findings/finding';
import type { Rule } from '../../findings/rule';
import { hex } from '../addresses';
import { ATAG_RULES } from '../rules';
import type { BootReport } from './boot-report';
import { isOutsideRam, PAGE_TABLES_OFFSET, type Region } from './memory';
import { describeBank, listSize } from './tag-list';

export interface Misplacement {
  rule: Rule;
  severity: Severity;
  message: string;
}

/** Lower bounds for regions whose size only a build can tell. */
const LEAST_SIZE = { 'u-boot': 0x8000n, image: 0x40000n, 'page tables': 0n };

export function misplacements({ address, tags, memory }: BootReport): Misplacement[] {
  if (address === undefined || tags.length === 0) return [];
  const end = address + listSize(tags);
  const list = `the tag list at ${hex(address)}`;
  const found: Misplacement[] = [];
  const add = (rule: Rule, message: string, severity = rule.severity): void =>
    void found.push({ rule, severity, message });
  if (address % 4n !== 0n) add(ATAG_RULES.unaligned, `${list} is not aligned to 4 bytes, so Linux ignores it`);
  if (isOutsideRam(memory, address) || isOutsideRam(memory, end - 1n)) {
    const [first] = memory.banks;
    const ram =
      first.size === undefined ? `RAM starts at ${hex(memory.ramBase!)}` : `bank 0 has ${describeBank(first)}`;
    const problem = isOutsideRam(memory, address) ? 'is outside' : 'runs past the end of';
    const message = `${list} ${problem} the RAM that the board declares; ${ram}`;
    // Without ATAG_MEM Linux never sees the banks, so they may be harmlessly wrong, or an alias of the list's RAM.
    if (tags.some(({ name }) => name === 'ATAG_MEM')) add(ATAG_RULES.outsideRam, message);
    else add(ATAG_RULES.outsideRam, `${message}, but the list doesn't pass that on`, 'hint');
    return found;
  }
  const overlaps = ({ kind, start, size = LEAST_SIZE[kind] }: Region): boolean => start < end && address < start + size;
  const overlapped = new Map(memory.regions.filter(overlaps).map((region) => [region.start, region]));
  for (const { kind, name, start } of overlapped.values()) {
    // bootm copies a kernel to its load address before it writes the tags, which frees this place.
    const isVacated = kind === 'image' && start < address && end <= (memory.ramBase ?? 0n) + PAGE_TABLES_OFFSET;
    const what =
      kind === 'image' ? `an image loaded at ${hex(start)} (the load address: ${name})` : `${name} at ${hex(start)}`;
    if (isVacated)
      add(ATAG_RULES.overlap, `${list} lies within ${what}, which is safe only if bootm moves that image`, 'hint');
    else add(ATAG_RULES.overlap, `${list} overlaps ${what}`);
  }
  return found;
}
