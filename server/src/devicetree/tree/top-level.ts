// Applies a source's top-level blocks and directives to the tree.
import {
  cellsPart,
  type NodeBlock,
  type NodeDirective,
  type ParsedSource,
  type Reference,
  stringPart,
  UNRESOLVED_PHANDLE,
} from '../parse/statements';
import { type DtNode, OVERLAY_BODY } from './tree';
import type { TreeBuilder } from './tree-builder';

/** A statement whose target didn't exist when it was reached. */
export interface Unapplied {
  target: Reference;
  /** Undefined for an overlay's fragment, whose nodes are kept aside. */
  statement: NodeBlock | NodeDirective | undefined;
}

/** In an overlay or a partial source, a block whose target is unknown becomes a `fragment@N`. */
export function applySource(builder: TreeBuilder, source: ParsedSource): Unapplied[] {
  const { modeForNewNodes, isPartial } = builder;
  const unapplied: Unapplied[] = [];
  let fragments = 0;
  for (const statement of source.topLevel) {
    const { target } = statement;
    const isFirst = statement === source.topLevel[0];
    if (!target) {
      if (statement.kind === 'node') builder.merge(builder.root, statement, isFirst ? modeForNewNodes : 'extend');
      continue;
    }
    const isPlainBlock = statement.kind === 'node' && statement.labels.length === 0;
    const isBraced = target.end - target.start > target.target.length + 1;
    const node = isFirst || (source.isPlugin && isPlainBlock && isBraced) ? undefined : builder.find(target.target);
    target.node = node;
    if (node) {
      if (statement.kind === 'node') builder.merge(node, statement, 'extend');
      else if (statement.kind === 'delete-reference') builder.deleteNode(node, statement);
      else builder.omissible.add(node);
    } else if (
      statement.kind === 'node' &&
      (isPartial || (source.isPlugin && isPlainBlock && !/^[^/]+\//.test(target.target)))
    ) {
      builder.merge(addFragment(builder, `fragment@${fragments++}`, target), statement, modeForNewNodes);
    } else {
      unapplied.push({ target, statement });
    }
  }
  return unapplied;
}

/** Returns the fragment's `__overlay__`. */
function addFragment(builder: TreeBuilder, name: string, target: Reference): DtNode {
  const fragment = builder.addChild(builder.root, name);
  if (target.target.startsWith('/')) fragment.set('target-path', [stringPart(target.target, target)]);
  else fragment.set('target', [cellsPart(UNRESOLVED_PHANDLE, target, target)]);
  return builder.addChild(fragment, OVERLAY_BODY);
}
