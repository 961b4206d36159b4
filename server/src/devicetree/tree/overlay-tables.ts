// Writes the tables that let an overlay be applied to a compiled base. fixups.ts reads them back.
import { cellsPart, type Reference, stringPart, type ValuePart } from '../parse/statements';
import { GENERATED_NODES } from './fixups';
import type { PhandleAllocator } from './phandles';
import { type DeviceTree, DtNode, type DtProperty } from './tree';
import { partLength } from './value-bytes';

/** `labelled` holds the nodes that have or once had a label, including deleted ones. */
export function addSymbols(tree: DeviceTree, labelled: ReadonlySet<DtNode>, phandles: PhandleAllocator): void {
  const exported = tree.nodes.filter((node) => labelled.has(node));
  if (exported.length === 0) return;
  const table = ensureChild(tree.root, GENERATED_NODES.symbols);
  for (const node of exported) {
    phandles.phandleOf(node);
    for (const { name } of node.labels) if (!table.get(name)) table.set(name, [stringPart(node.path)]);
  }
}

export function addFixups({ root, nodes, phandles }: DeviceTree): void {
  const uses = nodes.flatMap((node) => [...node.properties.values()].flatMap(phandleUses));
  // An omitted node is still what its references resolved to, but it has left `phandles`.
  const isLocal = ({ reference: { node } }: PhandleUse): boolean => !!node && phandles.get(node.phandle) === node;
  for (const { property, offset, reference } of uses.filter((use) => !isLocal(use))) {
    const place = `${property.node.path}:${property.name}:${offset}`;
    append(ensureChild(root, GENERATED_NODES.fixups), reference.target, stringPart(place));
  }
  const mirrorOf = ({ parent, name }: DtNode): DtNode =>
    parent ? ensureChild(mirrorOf(parent), name) : ensureChild(root, GENERATED_NODES.localFixups);
  for (const { property, offset } of uses.filter(isLocal))
    append(mirrorOf(property.node), property.name, cellsPart(offset));
}

interface PhandleUse {
  property: DtProperty;
  /** In bytes. */
  offset: number;
  reference: Reference;
}

export function phandleUses(property: DtProperty): PhandleUse[] {
  const uses: PhandleUse[] = [];
  let start = 0;
  for (const part of property.parts) {
    for (const [index, { reference }] of part.kind === 'cells' ? part.cells.entries() : [])
      if (reference) uses.push({ property, offset: start + 4 * index, reference });
    start += partLength(part);
  }
  return uses;
}

function ensureChild(parent: DtNode, name: string): DtNode {
  // Searches from the end, where the tables and the latest entries are.
  let child = parent.children.findLast((each) => each.name === name);
  if (!child) parent.children.push((child = new DtNode(parent, name)));
  return child;
}

function append(table: DtNode, name: string, part: ValuePart): void {
  const entry = table.get(name) ?? table.set(name, []);
  // A written entry shares its parts with a statement, which the next keystroke reuses.
  if (entry.parts === entry.statement?.parts) entry.parts = [...entry.parts];
  entry.parts.push(part);
  entry.valueChanged();
}
