// The `#if` branches of a C file, without evaluating their conditions.
import { perObject } from '../../base/remembered';
import { type Directive, scan, type ScannedFile } from '../../preprocess/scanned-file';
import { lastIndexAtMost } from '../../base/sorted-search';
import { applyInOrder } from '../../text/apply-edits';
import { SourceFile, type Span, textOf } from '../../text/source-file';

export interface Branch {
  /** The `#if` that opens the group. */
  opening: Directive;
  /** The `#if`, `#elif` or `#else` that starts this branch. */
  directive: Directive;
  /** The branch before this one in the same group. */
  previous: Branch | undefined;
  /** In C, such as `!defined(CONFIG_A)`. */
  condition: string;
  /** No build takes it, as with `#if 0`. */
  isDead: boolean;
  outer: Branch | undefined;
}

const MAX_CONDITION = 200;

const innermostBranches = perObject((file: SourceFile) => {
  const scanned = scan(file);
  let branch: Branch | undefined;
  const after = scanned.directives.map((directive) => {
    const { name } = directive;
    if (name.startsWith('if')) {
      const condition = conditionOf(scanned, directive);
      const isDead = condition === '0';
      branch = { opening: directive, directive, previous: undefined, condition, isDead, outer: branch };
    } else if (branch && name.startsWith('el')) {
      const condition = name === 'else' ? `!(${branch.condition})` : conditionOf(scanned, directive);
      const isDead = condition === '0' || branch.condition === '1';
      branch = { ...branch, directive, previous: branch, condition, isDead };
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

export function isLive({ file, start }: Span): boolean {
  return !isDead(file, scan(file).fromSource(start));
}

/**
 * Blanks the `#if` and `#endif` lines of groups with one branch, keeping all offsets. tree-sitter can then parse a
 * statement or an expression that those lines interrupt.
 */
export function withoutLoneConditionals(file: SourceFile): SourceFile {
  const scanned = scan(file);
  const { after } = innermostBranches(file);
  const lone = scanned.directives.flatMap((directive, index) => {
    const closed = directive.name === 'endif' ? after[index - 1] : undefined;
    return closed && !closed.previous && !closed.isDead ? [closed.opening, directive] : [];
  });
  const spans = lone.sort((a, b) => a.start - b.start).map(({ start, end }) => scanned.span(start, end));
  const blanks = spans.map((span) => ({ span, newText: textOf(span).replace(/[^\n]/g, ' ') }));
  return new SourceFile(file.path, applyInOrder(file.text, blanks));
}

function conditionOf(scanned: ScannedFile, directive: Directive): string {
  const { name } = directive;
  const operand = scanned.operandOf(directive).replace(/\s+/g, ' ').slice(0, MAX_CONDITION);
  return name.endsWith('ndef') ? `!defined(${operand})` : name.endsWith('def') ? `defined(${operand})` : operand;
}
