import type { Node, Tree } from 'web-tree-sitter';
import type { SourceFile } from '../text/source-file';

/** Lines count from 0. Folding hides those after `startLine`, up to and including `endLine`. */
export interface FoldingRange {
  startLine: number;
  endLine: number;
  kind?: 'comment' | 'imports';
}

/** Sorted by their first line, with at most one for each. */
export function foldingRanges(tree: Tree, file: SourceFile): FoldingRange[] {
  const nodesOf = (...types: string[]): Node[] =>
    tree.rootNode.descendantsOfType(types).filter((node) => node !== null);
  const comments = nodesOf('comment');
  const isLineComment = (comment: Node): boolean => file.text[comment.startIndex + 1] === '/';
  return tidyFolds([
    ...nodesOf('node_body').map((body) => bodyRange(body, file)),
    ...nodesOf('property', 'macro_statement', 'define_directive').map((node) => linesOf(node, file)),
    ...branches(nodesOf('if_directive', 'else_directive', 'endif_directive'), file),
    ...runs(nodesOf('include_directive', 'dtc_include'), file, 'imports'),
    ...runs(comments.filter(isLineComment), file, 'comment'),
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

function linesOf(node: Node, file: SourceFile): FoldingRange {
  return { startLine: file.positionAt(node.startIndex).line, endLine: file.positionAt(node.endIndex).line };
}

/** The line of the closing brace stays in view. */
function bodyRange(body: Node, file: SourceFile): FoldingRange {
  const { startLine, endLine } = linesOf(body, file);
  return { startLine, endLine: body.lastChild?.type === '}' ? endLine - 1 : endLine };
}

/** The grammar leaves conditionals flat, because they need not respect braces. */
function branches(directives: Node[], file: SourceFile): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const openedAt: number[] = [];
  for (const directive of directives) {
    const { line } = file.positionAt(directive.startIndex);
    if (directive.type !== 'if_directive') {
      const startLine = openedAt.pop();
      if (startLine === undefined) continue;
      ranges.push({ startLine, endLine: line - 1 });
    }
    if (directive.type !== 'endif_directive') openedAt.push(line);
  }
  return ranges;
}

/** Joins nodes that open consecutive lines. */
function runs(nodes: Node[], file: SourceFile, kind: FoldingRange['kind']): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  for (const node of nodes) {
    if (file.positionAt(node.startIndex).character > file.indentAt(node.startIndex).length) continue;
    const lines = linesOf(node, file);
    const previous = ranges.at(-1);
    if (previous?.endLine === lines.startLine - 1) previous.endLine = lines.endLine;
    else ranges.push({ ...lines, kind });
  }
  return ranges;
}
