import type { Node, Tree } from 'web-tree-sitter';
import type { SourceFile, Span } from '../text/source-file';

/** Serialising the ranges is recursive, and more would overflow the stack. */
const MAX_DEPTH = 100;

/** What Expand Selection goes through from the cursor, innermost first. */
export function selectionRanges(tree: Tree, file: SourceFile, offset: number): Span[] {
  const spans: Span[] = [];
  // A cursor just after a word is on that word.
  const at = /\w/.test(file.text[offset] ?? '') || !/\w/.test(file.text[offset - 1] ?? '') ? offset : offset - 1;
  const innermost = tree.rootNode.descendantForIndex(at, Math.min(at + 1, file.text.length));
  for (const { startIndex: start, endIndex: end } of innermost ? pathFromRoot(tree, innermost).reverse() : []) {
    const isNew = start !== spans.at(-1)?.start || end !== spans.at(-1)?.end;
    if (isNew && spans.length < MAX_DEPTH && start <= offset && offset <= end) spans.push({ file, start, end });
  }
  return spans;
}

/** Walks down, since tree-sitter's `parent` searches from the root each time. */
function pathFromRoot({ rootNode }: Tree, descendant: Node): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | null = rootNode; node && node.id !== descendant.id; node = node.childWithDescendant(descendant))
    nodes.push(node);
  return [...nodes, descendant];
}
