// Mistakes that corrupt flash.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { hex } from '../../addresses';
import { BOOT_RULES } from '../../rules';
import { holds, type Partition } from '../partitions';
import type { BootProgram } from '../program';
import type { FlashAccess } from '../shell/state';
import type { Trace } from '../shell/trace';

/** An erase takes whole blocks, which are commonly this large. */
const BLOCK_SIZES = { nand: 0x20000n, sf: 0x10000n };
/** Partitions that hold what Linux needs. A bootloader's partition often includes the environment on purpose. */
const SYSTEM_PARTITION = /kernel|linux|root|ubi|file-?system|^(nand\.)?fs$|dtb|fdt|data|recovery/i;

export function checkFlash(program: BootProgram, { flash }: Trace): Finding[] {
  return flash.flatMap((access) => {
    const { kind, device, start, size, step, span } = access;
    if (kind === 'read' || start === undefined) return [];
    const findings: Finding[] = [];
    const erased = step.state.erased.filter((each) => each.device === device);
    const isPlainWrite = kind === 'write' && step.words[1].text !== 'update';
    const gap = isPlainWrite && !step.state.isOpaque ? firstUnerased(start, size ?? 1n, erased) : undefined;
    if (gap !== undefined) {
      const written = size === undefined ? `at ${hex(start)}` : `from ${hex(start)} to ${hex(start + size)}`;
      const erase = gap === start ? 'no erase covers that' : `the erase ends at ${hex(gap)}`;
      const related = erased.map((each) => ({ span: each.span, message: 'an erase' }));
      findings.push(makeFinding(BOOT_RULES.notErased, span, `this writes ${written}, but ${erase}`, { related }));
    }
    const crossed = size ? crossedPartition(start, start + size, program.partitionsOf(device, step.state)) : undefined;
    if (crossed) {
      const message = `this ${kind}s up to ${hex(start + size!)}, past the end of the partition ${crossed.name} at ${hex(crossed.start + crossed.size!)}`;
      findings.push(
        makeFinding(BOOT_RULES.partition, span, message, {
          related: [{ span: crossed.span, message: 'the partition' }],
        }),
      );
    }
    return findings;
  });
}

export function checkSavedEnvironment(program: BootProgram): Finding[] {
  return (program.board?.savedEnvironment ?? []).flatMap(({ device, start, size, span }) => {
    const touched = program.partitionsOf(device).filter((each) => holds(each, start) || holds(each, start + size - 1n));
    const isOwn = ({ name }: Partition): boolean => /env/i.test(name);
    const victim = touched.find((each) => !isOwn(each) && SYSTEM_PARTITION.test(each.name));
    if (!victim || touched.some((each) => isOwn(each) && holds(each, start) && holds(each, start + size - 1n)))
      return [];
    const message = `the saved environment at ${hex(start)} overlaps the partition ${victim.name}, which saveenv would damage`;
    return makeFinding(BOOT_RULES.savedEnvironment, span, message, {
      related: [{ span: victim.span, message: 'the partition' }],
    });
  });
}

/** Undefined unless the script erases, and every erase is known. Without any, the flash may have been erased before. */
function firstUnerased(start: bigint, size: bigint, erased: FlashAccess[]): bigint | undefined {
  const ranges = erased.flatMap(({ device, start: from, size: length }) => {
    const block = BLOCK_SIZES[device];
    return from === undefined || length === undefined
      ? []
      : { from, to: ((from + length + block - 1n) / block) * block };
  });
  if (ranges.length === 0 || ranges.length < erased.length) return undefined;
  let covered = start;
  for (const { from, to } of ranges.sort((a, b) => Number(a.from - b.from)))
    if (from <= covered && covered < to) covered = to;
  return covered < start + size ? covered : undefined;
}

/** One that ends where another partition does is taken to cover several on purpose. */
function crossedPartition(start: bigint, end: bigint, partitions: Partition[]): Partition | undefined {
  const around = partitions.filter((each) => holds(each, start));
  const endsWithOne = partitions.some((each) => each.start === end || each.start + (each.size ?? 0n) === end);
  const entersAnother = partitions.some((each) => holds(each, end - 1n) && (each.size !== undefined || start > 0n));
  return endsWithOne || !entersAnother || around.some((each) => holds(each, end - 1n)) ? undefined : around.at(0);
}
