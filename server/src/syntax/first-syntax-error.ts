import type { Node, Tree } from 'web-tree-sitter';

/**
 * The first syntax error in a DTS tree, if any. `hasError` alone can't tell, because the grammar
 * marks unfinished text with `missing` nodes of its own.
 */
export function firstSyntaxError(tree: Tree): Node | undefined {
  const missing = tree.rootNode.descendantsOfType('missing')[0] ?? undefined;
  const error = innermostError(tree.rootNode);
  return missing && (!error || missing.startIndex <= error.startIndex) ? missing : (error ?? unclosedComment(tree));
}

function unclosedComment({ rootNode: { lastChild } }: Tree): Node | undefined {
  if (lastChild?.type !== 'comment') return undefined;
  const { text } = lastChild;
  return text.startsWith('/*') && !text.slice(2).endsWith('*/') ? lastChild : undefined;
}

function innermostError(root: Node): Node | undefined {
  let error: Node | undefined;
  const faultyChild = (node: Node): Node | null | undefined => node.children.find((child) => child?.hasError);
  for (let node = root.hasError ? root : undefined; node; node = faultyChild(node) ?? undefined) error = node;
  return error;
}
