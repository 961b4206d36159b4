// The nodes through which overlays are applied: __symbols__, __fixups__ and __local_fixups__.
import type { PhandleAllocator } from './references';
import type { ValuePart } from '../parse/statements';
import { type DeviceTree, DtNode, DtProperty } from './tree';
import { partLength } from './value-bytes';

export function addSymbols(tree: DeviceTree, labelled: ReadonlySet<DtNode>, phandles: PhandleAllocator): void {
  const nodes = tree.nodes.filter((node) => labelled.has(node));
  if (nodes.length === 0) return;
  const symbols = childNamed(tree.root, '__symbols__');
  for (const node of nodes) {
    for (const { name } of node.labels) if (!symbols.get(name)) append(symbols, name, stringPart(node.path));
    phandles.phandleOf(node);
  }
}

export function addFixups(tree: DeviceTree): void {
  const live = new Set(tree.nodes);
  const local: { property: DtProperty; offset: number }[] = [];
  for (const property of tree.nodes.flatMap((node) => [...node.properties.values()])) {
    let partOffset = 0;
    for (const part of property.parts) {
      for (const [index, { reference }] of (part.kind === 'cells' ? part.cells : []).entries()) {
        const offset = partOffset + 4 * index;
        if (reference?.node && live.has(reference.node)) local.push({ property, offset });
        else if (reference)
          append(
            childNamed(tree.root, '__fixups__'),
            reference.target,
            stringPart(`${property.node.path}:${property.name}:${offset}`),
          );
      }
      partOffset += partLength(part);
    }
  }
  for (const { property, offset } of local) {
    const mirror = property.node.path
      .split('/')
      .filter(Boolean)
      .reduce(childNamed, childNamed(tree.root, '__local_fixups__'));
    const cells = [{ start: 0, end: 0, value: offset, reference: undefined }];
    append(mirror, property.name, { kind: 'cells', start: 0, end: 0, bits: 32, cells });
  }
}

function childNamed(parent: DtNode, name: string): DtNode {
  let child = parent.child(name);
  if (!child) parent.children.push((child = new DtNode(parent, name)));
  return child;
}

function stringPart(value: string): ValuePart {
  return { kind: 'string', start: 0, end: 0, value };
}

function append(node: DtNode, name: string, part: ValuePart): void {
  const property = node.get(name) ?? new DtProperty(node, name, []);
  node.properties.set(name, property);
  property.parts.push(part);
  property.valueChanged();
}
