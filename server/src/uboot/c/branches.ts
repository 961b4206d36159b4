// The `#if` branches of a C file, without evaluating their conditions.
import { perObject } from '../../base/remembered';
import { type Directive, scan, type ScannedFile } from '../../preprocess/scanned-file';
import { lastIndexAtMost } from '../../base/sorted-search';
import { SourceFile, type Span } from '../../text/source-file';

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
      branch = {
        opening: directive,
        directive,
        previous: undefined,
        condition,
        isDead: condition === '0',
        outer: branch,
      };
    } else if (branch && name.startsWith('el')) {
      const condition = name === 'else' ? `!(${branch.condition})` : conditionOf(scanned, directive);
      branch = {
        ...branch,
        directive,
        previous: branch,
        condition,
        isDead: condition === '0' || branch.condition === '1',
      };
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
  const open: (Directive | undefined)[] = [];
  const lone: Directive[] = [];
  for (const directive of scanned.directives) {
    if (directive.name.startsWith('if')) open.push(conditionOf(scanned, directive) === '0' ? undefined : directive);
    else if (directive.name.startsWith('el')) open.splice(-1, 1, undefined);
    else if (directive.name === 'endif') {
      const opening = open.pop();
      if (opening) lone.push(opening, directive);
    }
  }
  let text = '';
  for (const directive of lone.sort((a, b) => a.start - b.start)) {
    const { start, end } = scanned.span(directive.start, directive.end);
    text += file.text.slice(text.length, start) + file.text.slice(start, end).replace(/[^\n]/g, ' ');
  }
  return new SourceFile(file.path, text + file.text.slice(text.length));
}

function conditionOf({ text }: ScannedFile, { name, operandStart, end }: Directive): string {
  const operand = text.slice(operandStart, end).trim().replace(/\s+/g, ' ').slice(0, MAX_CONDITION);
  return name.endsWith('ndef') ? `!defined(${operand})` : name.endsWith('def') ? `defined(${operand})` : operand;
}
