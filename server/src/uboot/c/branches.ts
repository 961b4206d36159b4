// The `#if` branches of a C file as written, with no board to say which are taken.
import { type Directive, scan, type ScannedFile } from '../../preprocess/scanned-file';
import { lastIndexAtMost } from '../../text/sorted-search';
import type { SourceFile } from '../../text/source-file';
import { perFile } from '../tracked';

export interface Branch {
  /** The `#if` that opens the group. */
  opening: Directive;
  /** In C, such as `!defined(CONFIG_A)`. */
  condition: string;
  /** No build takes it, as with `#if 0`. */
  isDead: boolean;
  outer: Branch | undefined;
}

const MAX_CONDITION = 200;

const innermostBranches = perFile((file) => {
  const scanned = scan(file);
  let branch: Branch | undefined;
  const after = scanned.directives.map((directive) => {
    const { name } = directive;
    if (name.startsWith('if')) {
      const condition = conditionOf(scanned, directive);
      branch = { opening: directive, condition, isDead: condition === '0', outer: branch };
    } else if (branch && name.startsWith('el')) {
      const condition = name === 'else' ? `!(${branch.condition})` : conditionOf(scanned, directive);
      branch = { ...branch, condition, isDead: condition === '0' || branch.condition === '1' };
    } else if (name === 'endif') {
      branch = branch?.outer;
    }
    return branch;
  });
  return { starts: scanned.directives.map(({ start }) => start), after };
});

/** The outermost first. `offset` is into the scanned text. */
export function branchesAt(file: SourceFile, offset: number): Branch[] {
  const branches: Branch[] = [];
  const index = directiveBefore(file, offset);
  for (let branch = innermostBranches(file).after[index]; branch; branch = branch.outer) branches.push(branch);
  return branches.reverse();
}

/** The index of the last directive that starts at or before `offset`, or -1. */
export function directiveBefore(file: SourceFile, offset: number): number {
  return lastIndexAtMost(innermostBranches(file).starts, offset);
}

export function isDead(file: SourceFile, offset: number): boolean {
  return branchesAt(file, offset).some((branch) => branch.isDead);
}

function conditionOf({ text }: ScannedFile, { name, operandStart, end }: Directive): string {
  const operand = text.slice(operandStart, end).trim().replace(/\s+/g, ' ').slice(0, MAX_CONDITION);
  return name.endsWith('ndef') ? `!defined(${operand})` : name.endsWith('def') ? `defined(${operand})` : operand;
}
