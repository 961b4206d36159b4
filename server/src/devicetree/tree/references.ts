// Points each `&label` and `&{/path}` in the merged tree's values at its node.
import { type Reference, UNRESOLVED_PHANDLE } from '../parse/statements';
import type { PhandleAllocator } from './phandles';
import type { DtNode, DtProperty } from './tree';
import type { TreeBuilder } from './tree-builder';

/** A reference that names no node. */
export interface Dangling {
  property: DtProperty;
  reference: Reference;
  /** It is in a cell. Elsewhere a reference stands for a path. */
  isPhandle: boolean;
}

/**
 * Statements are reused between keystrokes, so this overwrites all that an earlier call left in them. The text before
 * `baseEnd` is that of an overlay's base, which is compiled before the overlay can take over one of its labels.
 */
export function resolveReferences(
  nodes: readonly DtNode[],
  builder: TreeBuilder,
  phandles: PhandleAllocator,
  baseEnd: number,
): { referenced: Set<DtNode>; dangling: Dangling[] } {
  const referenced = new Set<DtNode>();
  const dangling: Dangling[] = [];
  const resolve = (property: DtProperty, reference: Reference, isPhandle: boolean): DtNode | undefined => {
    const { start, target } = reference;
    reference.node = (start < baseEnd ? builder.takenOver.get(target) : undefined) ?? builder.find(target);
    if (reference.node) referenced.add(reference.node);
    else dangling.push({ property, reference, isPhandle });
    property.valueChanged();
    return reference.node;
  };
  for (const node of nodes) {
    for (const property of node.properties.values()) {
      if (property.statement?.hasReference === false) continue;
      for (const part of property.parts) {
        if (part.kind === 'path') resolve(property, part.reference, false);
        if (part.kind !== 'cells') continue;
        for (const cell of part.cells) {
          if (!cell.reference) continue;
          const target = resolve(property, cell.reference, true);
          cell.value = target ? phandles.phandleOf(target) : UNRESOLVED_PHANDLE;
        }
      }
    }
  }
  return { referenced, dangling };
}
