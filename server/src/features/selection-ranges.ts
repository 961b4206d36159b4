import type { Node, Tree } from 'web-tree-sitter';
import type { SourceFile, Span } from '../text/source-file';

/** Whoever serialises the ranges recurses over them. */
const MAX_DEPTH = 100;

/** What Expand Selection goes through from the cursor, innermost first. */
export function selectionRanges(tree: Tree, file: SourceFile, offset: number): Span[] {
  const spans: Span[] = [];
  // A cursor just after a word is on that word.
  const at = /\w/.test(file.text[offset] ?? '') || !/\w/.test(file.text[offset - 1] ?? '') ? offset : offset - 1;
  let node: Node | null = tree.rootNode.descendantForIndex(at, Math.min(at + 1, file.text.length));
  for (; node && spans.length < MAX_DEPTH; node = node.parent) {
    const { startIndex: start, endIndex: end } = node;
    const isNew = start !== spans.at(-1)?.start || end !== spans.at(-1)?.end;
    if (isNew && start <= offset && offset <= end) spans.push({ file, start, end });
  }
  return spans;
}
