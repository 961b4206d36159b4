// Finds the C assignments that give bootm the tag list's address, the machine type and the RAM banks.
import { perObject } from '../../base/remembered';
import { scan } from '../../preprocess/scanned-file';
import { type Token, tokensBetween } from '../../preprocess/tokens';
import type { SourceFile, Span } from '../../text/source-file';
import { isDead } from '../c/branches';
import { spanOfTokens } from '../c/code-reader';

export interface FieldAssignment {
  field: 'bi_boot_params' | 'bi_arch_number' | 'ram_size' | 'start' | 'size';
  /** For `start` and `size`, the index in `bi_dram[…]`. */
  bank: Token[];
  value: Token[];
  fieldSpan: Span;
  valueSpan: Span;
  /** An offset into the scanned text. */
  position: number;
  /** It is a plain `=` outside any `if`, loop or `switch`. */
  isCertain: boolean;
}

const ASSIGNMENT =
  /\b(?:(bi_boot_params|bi_arch_number|(?<=gd->)ram_size)|(?:bi_dram|(?<=gd->)dram)\s*\[([^\]\n]*)\]\s*\.\s*(start|size))\s*([-+|&]?)=(?!=)([^;{}]{1,2000});/dg;

export const assignmentsIn = perObject((file: SourceFile): FieldAssignment[] => {
  if (!/bi_boot_params|bi_arch_number|ram_size|dram\s*\[/.test(file.text)) return [];
  const scanned = scan(file);
  return [...scanned.text.matchAll(ASSIGNMENT)].flatMap((match) => {
    const [, plain, bank, member, operator] = match.indices!;
    const value = tokensBetween(scanned, ...match.indices![5]);
    if (value.length === 0 || isDead(file, match.index)) return [];
    return {
      field: (match[1] ?? match[3]) as FieldAssignment['field'],
      bank: bank ? tokensBetween(scanned, ...bank) : [],
      value,
      fieldSpan: scanned.span(...(plain ?? member)),
      valueSpan: spanOfTokens(value),
      position: match.index,
      isCertain: operator[0] === operator[1] && runsAlways(scanned.text, match.index),
    };
  });
});

export function bootParamsIn(file: SourceFile): FieldAssignment[] {
  return assignmentsIn(file).filter(({ field }) => field === 'bi_boot_params');
}

function runsAlways(text: string, position: number): boolean {
  // A `}` in the first column ends the previous function, so braces are counted from there.
  const before = text
    .slice(text.lastIndexOf('\n}', position) + 2, position)
    .replace(/^\s*#.*|"(?:[^"\\\n]|\\.)*"/gm, '');
  const depth = before.split('{').length - before.split('}').length;
  const statement = before.slice(Math.max(...[';', '{', '}'].map((end) => before.lastIndexOf(end))) + 1);
  return depth <= 1 && !/\b(if|else|for|while)\b/.test(statement);
}
