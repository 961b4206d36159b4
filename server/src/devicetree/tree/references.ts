// Resolves references in values, and numbers phandles in the order that dtc does.
import type { Reference } from '../parse/statements';
import { type DeviceTree, type DtNode, DtProperty } from './tree';
import type { TreeBuilder } from './tree-builder';

export interface Dangling {
  property: DtProperty;
  reference: Reference;
  isPhandle: boolean;
}

export function isValidPhandle(value: number | bigint | undefined): boolean {
  return value !== undefined && value !== 0 && value !== 0xffffffff;
}

export class PhandleAllocator {
  private next = 1;

  constructor(private readonly tree: DeviceTree) {
    for (const node of tree.nodes) {
      const written = node.get('phandle') ?? node.get('linux,phandle');
      if (!isValidPhandle(written?.number) || tree.phandles.has(written!.number!)) continue;
      node.phandle = written!.number!;
      tree.phandles.set(node.phandle, node);
    }
  }

  phandleOf(node: DtNode): number {
    if (node.phandle !== 0) return node.phandle;
    while (this.tree.phandles.has(this.next)) this.next++;
    node.phandle = this.next;
    this.tree.phandles.set(node.phandle, node);
    if (!node.get('phandle')) {
      const { start, end } = node.blocks[0]?.nameExtent ?? { start: 0, end: 0 };
      const cells = [{ start, end, value: node.phandle, reference: undefined }];
      node.properties.set('phandle', new DtProperty(node, 'phandle', [{ kind: 'cells', start, end, bits: 32, cells }]));
    }
    return node.phandle;
  }
}

/** Gives the nodes that something refers to, and the references that lead nowhere. */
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
          const target = cell.reference && resolve(property, cell.reference, true);
          if (target) cell.value = phandles.phandleOf(target);
        }
      }
    }
  }
  return { referenced, dangling };
}
