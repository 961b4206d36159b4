// Flash partitions, as the variable mtdparts gives them.
import type { Span } from '../../text/source-file';
import type { FlashAccess, ShellState } from './shell/state';
import { isKnown } from './shell/unknown-text';

export interface Partition {
  name: string;
  start: bigint;
  /** Missing for one that takes the rest of the chip. */
  size: bigint | undefined;
  span: Span;
}

export type FlashDevice = FlashAccess['device'];

const PARTITION = /^(?:-|(0x[\da-f]+|\d+)([kmg]?))(?:@(0x[\da-f]+|\d+)([kmg]?))?(?:\(([^)]*)\))?(?:ro|lk|slc)*$/i;
const DEVICE_NAMES: Record<FlashDevice, RegExp> = {
  nand: /^(?!.*(spi|one)-?nand).*(nand|gpmi|nfc)/i,
  sf: /^(?!.*nand).*spi/i,
};

/** Undefined unless exactly one chip of that kind is described, so that a command can't mean another. */
export function mtdPartitions(state: Pick<ShellState, 'get'>, device: FlashDevice): Partition[] | undefined {
  const value = state.get('mtdparts')?.content;
  if (!value || !isKnown(value.text)) return undefined;
  const ids =
    state
      .get('mtdids')
      ?.content.text.replace(/^mtdids=/, '')
      .split(',') ?? [];
  const chips = value.slice(value.text.startsWith('mtdparts=') ? 'mtdparts='.length : 0).split(';');
  const [chip, another] = chips.filter(({ text }) => {
    const name = text.slice(0, text.lastIndexOf(':')).trim();
    return DEVICE_NAMES[device].test(ids.find((id) => id.endsWith(`=${name}`)) ?? name);
  });
  if (!chip || another) return undefined;
  const partitions: Partition[] = [];
  let next: bigint | undefined = 0n;
  for (const entry of chip.slice(chip.text.lastIndexOf(':') + 1).split(',')) {
    const match = PARTITION.exec(entry.text.trim());
    const start: bigint | undefined = match?.[3] ? bytesOf(match[3], match[4]) : next;
    if (!match || start === undefined) return undefined;
    const size = match[1] ? bytesOf(match[1], match[2]) : undefined;
    partitions.push({ name: match[5] ?? `partition ${partitions.length}`, start, size, span: entry.span() });
    next = size === undefined ? undefined : start + size;
  }
  return partitions;
}

export function holds({ start, size }: Pick<Partition, 'start' | 'size'>, address: bigint): boolean {
  return start <= address && (size === undefined || address < start + size);
}

function bytesOf(digits: string, unit: string): bigint {
  return BigInt(digits) * 1024n ** BigInt(unit ? 'kmg'.indexOf(unit.toLowerCase()) + 1 : 0);
}
