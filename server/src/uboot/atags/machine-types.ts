// ARM's machine numbers, from the tree's own table.
import { perFile } from '../../files/tracked';
import type { UbootSource } from '../uboot-source';
import type { Machine } from './boot-report';

const TABLES = ['arch/arm/include/asm/mach-types.h', 'include/asm-arm/mach-types.h'];

const numbersIn = perFile(
  (file) =>
    new Map(
      [...file.text.matchAll(/^#\s*define\s+(MACH_TYPE_\w+)\s+(\d+)\b/gm)].map(([, name, digits]) => [
        name,
        BigInt(digits),
      ]),
    ),
);

/** Fills in whichever of the name and the number is missing. */
export function completeMachine({ name, number }: Machine, source: UbootSource): Machine {
  if (name !== undefined && number !== undefined) return { name, number };
  const table = source.firstFile(...TABLES);
  const numbers = table ? numbersIn(table) : new Map<string, bigint>();
  if (name !== undefined) return { name, number: numbers.get(name) };
  return { name: [...numbers].find(([, known]) => known === number)?.[0], number };
}
