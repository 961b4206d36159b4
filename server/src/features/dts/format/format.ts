import type { Tree } from 'web-tree-sitter';
import { RefusalError } from '../../../base/expected-error';
import type { Edit } from '../../../findings/finding';
import { scan } from '../../../preprocess/scanned-file';
import { firstSyntaxError } from '../../../syntax/first-syntax-error';
import { SourceFile, type Span } from '../../../text/source-file';
import { layOut } from './layout';
import { type Token, tokensOf } from './tokens';

/** Moving a line can break a chance alignment with another, so formatting repeats until nothing changes. */
const MAX_PASSES = 8;

/** The edits for the lines that `lines` touches. Throws RefusalError for a file that doesn't parse. */
export function format(tree: Tree, lines: Span): Edit[] {
  const { file } = lines;
  const syntaxError = firstSyntaxError(tree);
  if (syntaxError) throw new RefusalError(`line ${file.positionAt(syntaxError.startIndex).line + 1} does not parse`);
  const typed = tokensOf(tree, file.text);
  let tokens = typed;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const before = tokens;
    tokens = layOut(before, file.lineEnding);
    if (tokens.every((token, index) => token === before[index])) break;
  }
  const edits = editsBetween(typed, tokens, lines);
  const formatted = new SourceFile(file.path, tokens.map(({ gap, text }) => gap + text).join(''));
  if (edits.length > 0 && directivesOf(file) !== directivesOf(formatted))
    throw new RefusalError('a name that begins with # would become a directive at the start of a line');
  return edits;
}

function directivesOf(file: SourceFile): string {
  return scan(file)
    .directives.map(({ name }) => name)
    .join();
}

function editsBetween(typed: Token[], formatted: Token[], lines: Span): Edit[] {
  const { file } = lines;
  const from = file.lineSpanAt(lines.start).start;
  const isWhole = lines.end === file.text.length;
  // A selection of whole lines ends at the start of the next.
  const to = isWhole ? Infinity : file.lineSpanAt(Math.max(lines.start, lines.end - 1)).end;
  const edits: Edit[] = [];
  let start = 0;
  for (const [index, { gap, text }] of typed.entries()) {
    const wanted = formatted[index];
    const gapEnd = start + gap.length;
    // Of a gap that crosses an end of the range, only the part on the range's own lines may change.
    const [oldIndent, newIndent] = [gap, wanted.gap].map((each) => /[ \t]*$/.exec(each.slice(-1000))![0]);
    const trailing = /^[ \t]*(?=[\r\n])/.exec(gap)?.[0] ?? '';
    if (start >= from && gapEnd <= to) replace(start, gap, wanted.gap);
    else if (gapEnd >= from && gapEnd <= to && /[\r\n]/.test(wanted.gap))
      replace(gapEnd - oldIndent.length, oldIndent, newIndent);
    else if (start >= from && start <= to && !wanted.gap.startsWith(trailing)) replace(start, trailing, '');
    if (gapEnd >= from && gapEnd <= to) replace(gapEnd, text, wanted.text);
    start = gapEnd + text.length;
  }
  return edits;

  function replace(offset: number, old: string, newText: string): void {
    if (old !== newText) edits.push({ span: { file, start: offset, end: offset + old.length }, newText });
  }
}
