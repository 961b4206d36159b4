import type { Edit, Point } from 'web-tree-sitter';
import { commonEnds } from '../text/common-ends';

/** The one replacement that turns `before` into `after`: whatever lies between their common prefix and suffix. */
export function editBetween(before: string, after: string): Edit {
  const { head: start, tail } = commonEnds(before, after);
  const oldEnd = before.length - tail;
  const newEnd = after.length - tail;
  return {
    startIndex: start,
    oldEndIndex: oldEnd,
    newEndIndex: newEnd,
    startPosition: pointAt(before, start),
    oldEndPosition: pointAt(before, oldEnd),
    newEndPosition: pointAt(after, newEnd),
  };
}

/** tree-sitter ends a row at a line feed only, unlike SourceFile, for which a lone carriage return does too. */
function pointAt(text: string, offset: number): Point {
  let row = 0;
  let rowStart = 0;
  for (let feed = text.indexOf('\n'); feed >= 0 && feed < offset; feed = text.indexOf('\n', rowStart)) {
    row++;
    rowStart = feed + 1;
  }
  return { row, column: offset - rowStart };
}
