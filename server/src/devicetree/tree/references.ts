// Points each `&label` and `&{/path}` in the merged tree's values at its node.
import { type Reference, UNRESOLVED_PHANDLE } from '../parse/statements';
import type { PhandleAllocator } from './phandles';
import type { DeviceTree, DtNode, DtProperty } from './tree';
import type { TreeBuilder } from './tree-builder';

/** A reference that names no node. */
export interface Dangling {
  property: DtProperty;
  reference: Reference;
  /** It is in a cell. Elsewhere a reference stands for a path. */
  isPhandle: boolean;
}

/** Statements are reused between keystrokes, so this overwrites all that an earlier call left in them. */
export function resolveReferences(
  tree: DeviceTree,
  builder: TreeBuilder,
  phandles: PhandleAllocator,
): { referenced: Set<DtNode>; dangling: Dangling[] } {
  const referenced = new Set<DtNode>();
  const dangling: Dangling[] = [];
  const resolve = (property: DtProperty, reference: Reference, isPhandle: boolean): DtNode | undefined => {
    reference.node = builder.find(reference.target);
    if (reference.node) referenced.add(reference.node);
    else dangling.push({ property, reference, isPhandle });
    property.valueChanged();
    return reference.node;
  };
  for (const node of tree.nodes) {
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
