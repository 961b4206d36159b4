import type { Landmark } from '../syntax/landmarks';
import type { SourceFile, Stretch } from '../text/source-file';

/** Lines count from 0. Folding hides those after `startLine`, up to and including `endLine`. */
export interface FoldingRange {
  startLine: number;
  endLine: number;
  kind?: 'comment' | 'imports';
}

/** Sorted by their first line, with at most one for each. */
export function foldingRanges(landmarks: readonly Landmark[], file: SourceFile): FoldingRange[] {
  const all = (...types: Landmark['type'][]): Landmark[] => landmarks.filter(({ type }) => types.includes(type));
  const comments = all('comment');
  const isLineComment = ({ start }: Landmark): boolean => file.text[start + 1] === '/';
  return tidyFolds([
    ...all('node_body').map((body) => bodyRange(body, file)),
    ...all('property', 'macro_statement', 'define_directive').map((statement) => linesOf(statement, file)),
    ...branches(all('if_directive', 'else_directive', 'endif_directive'), file),
    ...runsOfLines(all('include_directive', 'dtc_include'), file, 'imports'),
    ...runsOfLines(comments.filter(isLineComment), file, 'comment'),
    ...comments.map((comment): FoldingRange => ({ ...linesOf(comment, file), kind: 'comment' })),
  ]);
}

/** Sorts them, and keeps the longest of those that start on one line. */
export function tidyFolds(ranges: FoldingRange[]): FoldingRange[] {
  return ranges
    .filter((range) => range.endLine > range.startLine)
    .sort((a, b) => a.startLine - b.startLine || b.endLine - a.endLine)
    .filter((range, index, sorted) => range.startLine !== sorted[index - 1]?.startLine);
}

export function linesOf({ start, end }: Stretch, file: SourceFile): FoldingRange {
  return { startLine: file.positionAt(start).line, endLine: file.positionAt(end).line };
}

/** The line of the closing brace stays in view. */
function bodyRange(body: Landmark, file: SourceFile): FoldingRange {
  const { startLine, endLine } = linesOf(body, file);
  return { startLine, endLine: body.isClosed ? endLine - 1 : endLine };
}

/** The grammar leaves conditionals flat, because they need not respect braces. */
function branches(directives: Landmark[], file: SourceFile): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const openedAt: number[] = [];
  for (const directive of directives) {
    const { line } = file.positionAt(directive.start);
    if (directive.type !== 'if_directive') {
      const startLine = openedAt.pop();
      if (startLine === undefined) continue;
      ranges.push({ startLine, endLine: line - 1 });
    }
    if (directive.type !== 'endif_directive') openedAt.push(line);
  }
  return ranges;
}

/** One range for each run of consecutive lines that begin with one of the items. */
export function runsOfLines(items: readonly Stretch[], file: SourceFile, kind: FoldingRange['kind']): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  for (const item of items) {
    if (file.positionAt(item.start).character > file.indentAt(item.start).length) continue;
    const lines = linesOf(item, file);
    const previous = ranges.at(-1);
    if (previous?.endLine === lines.startLine - 1) previous.endLine = lines.endLine;
    else ranges.push({ ...lines, kind });
  }
  return ranges;
}
