// The statements with which a board tells bootm about itself.
import { scan } from '../../preprocess/scanned-file';
import { type Token, tokensBetween } from '../../preprocess/tokens';
import type { SourceFile, Span } from '../../text/source-file';
import { isDead } from '../c/branches';
import { spanOfTokens } from '../c/code-reader';
import { perFile } from '../../files/tracked';

export interface Assignment {
  field: 'bi_boot_params' | 'bi_arch_number' | 'ram_size' | 'start' | 'size';
  /** For `start` and `size`, what stands between the brackets. */
  bank: Token[];
  value: Token[];
  fieldSpan: Span;
  valueSpan: Span;
  /** In the scanned text. */
  position: number;
  /** It is a plain `=` that no `if`, loop or `switch` governs. */
  isCertain: boolean;
}

const ASSIGNMENT =
  /\b(?:(bi_boot_params|bi_arch_number|(?<=gd->)ram_size)|(?:bi_dram|(?<=gd->)dram)\s*\[([^\]\n]*)\]\s*\.\s*(start|size))\s*([-+|&]?)=(?!=)([^;{}]{1,2000});/dg;

export const assignmentsIn = perFile((file): Assignment[] => {
  if (!/bi_boot_params|bi_arch_number|ram_size|dram\s*\[/.test(file.text)) return [];
  const scanned = scan(file);
  return [...scanned.text.matchAll(ASSIGNMENT)].flatMap((match) => {
    const [, plain, bank, member, operator] = match.indices!;
    const value = tokensBetween(scanned, ...match.indices![5]);
    if (value.length === 0 || isDead(file, match.index)) return [];
    return {
      field: (match[1] ?? match[3]) as Assignment['field'],
      bank: bank ? tokensBetween(scanned, ...bank) : [],
      value,
      fieldSpan: scanned.span(...(plain ?? member)),
      valueSpan: spanOfTokens(value),
      position: match.index,
      isCertain: operator[0] === operator[1] && runsAlways(scanned.text, match.index),
    };
  });
});

export function bootParamsIn(file: SourceFile): Assignment[] {
  return assignmentsIn(file).filter(({ field }) => field === 'bi_boot_params');
}

function runsAlways(text: string, position: number): boolean {
  // A function's own brace is the one in the first column, or else the outermost.
  const before = text
    .slice(text.lastIndexOf('\n}', position) + 2, position)
    .replace(/^\s*#.*|"(?:[^"\\\n]|\\.)*"/gm, '');
  const depth = before.split('{').length - before.split('}').length;
  const statement = before.slice(Math.max(...[';', '{', '}'].map((end) => before.lastIndexOf(end))) + 1);
  return depth <= 1 && !/\b(if|else|for|while)\b/.test(statement);
}
