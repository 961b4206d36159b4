// ARM's machine numbers, from the tree's own table.
import { perObject } from '../../base/remembered';
import type { SourceFile } from '../../text/source-file';
import type { UbootSource } from '../uboot-source';

export interface Machine {
  name: string | undefined;
  number: bigint | undefined;
}

const TABLES = ['arch/arm/include/asm/mach-types.h', 'include/asm-arm/mach-types.h'];

const numbersIn = perObject((file: SourceFile) => {
  const defines = [...file.text.matchAll(/^#\s*define\s+(MACH_TYPE_\w+)\s+(\d+)\b/gm)];
  return new Map(defines.map(([, name, digits]) => [name, BigInt(digits)]));
});

/** Fills in whichever of the name and the number is missing. */
export function completeMachine({ name, number }: Machine, source: UbootSource): Machine {
  if (name !== undefined && number !== undefined) return { name, number };
  const table = source.firstFile(...TABLES);
  const numbers = table ? numbersIn(table) : new Map<string, bigint>();
  if (name !== undefined) return { name, number: numbers.get(name) };
  return { name: [...numbers].find(([, known]) => known === number)?.[0], number };
}
