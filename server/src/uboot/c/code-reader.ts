// The tokens of a C file as written, with no macro expanded.
import { type Directive, scan, type ScannedFile } from '../../preprocess/scanned-file';
import { skipSpace } from '../../preprocess/characters';
import { type Token, tokenAt } from '../../preprocess/tokens';
import type { SourceFile, Span } from '../../text/source-file';
import { type Branch, branchesAt, directiveBefore } from './branches';

/** Whether a board's build reaches an offset of the scanned text. */
export type IsActive = (offset: number) => boolean;

export function spanOfTokens(tokens: readonly Token[]): Span {
  const last = tokens[tokens.length - 1];
  return last.file.span(tokens[0].start, last.start + last.text.length);
}

/** Reads tokens from an offset, following one branch of each `#if`. Started in a directive, it stops at its end. */
export class CodeReader {
  readonly isInDirective: boolean;
  sawDirective = false;
  skippedComma = false;
  private readonly scanned: ScannedFile = scan(this.file);
  private index: number;
  private isSkipping = false;
  private depth = 0;
  /** For each `#if` met, the branch that is followed. */
  private readonly followed: Map<Directive, Branch>;

  constructor(
    private readonly file: SourceFile,
    private position: number,
    private readonly isActive?: IsActive,
  ) {
    this.index = directiveBefore(file, position - 1);
    this.isInDirective = position <= (this.scanned.directives[this.index]?.end ?? -1);
    this.followed = new Map(branchesAt(file, position).map((branch) => [branch.opening, branch]));
  }

  /** The reader is inside an `#if` that opened after its starting offset. */
  get isInBranch(): boolean {
    return this.depth > 0;
  }

  next(): Token | undefined {
    for (;;) {
      const start = skipSpace(this.scanned.text, this.position, this.limit);
      if (start < this.limit) {
        const token = tokenAt(this.scanned, start, start > this.position);
        this.position = start + token.text.length;
        if (!this.isSkipping) return token;
        this.skippedComma ||= token.text === ',';
      } else if (!this.passDirective()) {
        return undefined;
      }
    }
  }

  peek(): string | undefined {
    const start = skipSpace(this.scanned.text, this.position, this.limit);
    if (start < this.limit) return tokenAt(this.scanned, start, false).text;
    return start === this.scanned.text.length ? '' : undefined;
  }

  private get limit(): number {
    const { directives, text } = this.scanned;
    return this.isInDirective ? directives[this.index].end : (directives[this.index + 1]?.start ?? text.length);
  }

  private passDirective(): boolean {
    const directive = this.isInDirective ? undefined : this.scanned.directives[this.index + 1];
    if (!directive) return false;
    this.index++;
    this.position = directive.end;
    this.sawDirective = true;
    if (directive.name.startsWith('if')) this.depth++;
    else if (directive.name === 'endif' && this.depth > 0) this.depth--;
    const branches = branchesAt(this.file, directive.end);
    const innermost = branches.at(-1);
    if (innermost && !this.followed.has(innermost.opening) && (this.isActive?.(directive.end) ?? !innermost.isDead))
      this.followed.set(innermost.opening, innermost);
    this.isSkipping = branches.some((branch) => this.followed.get(branch.opening) !== branch);
    return true;
  }
}
