// Reads __fixups__ and __local_fixups__, which say where a compiled overlay holds phandles.
import { type DeviceTree, type DtNode, type DtProperty, nodeAtPath } from './tree';

export const GENERATED_NODES = { symbols: '__symbols__', fixups: '__fixups__', localFixups: '__local_fixups__' };

export interface Fixup {
  property: DtProperty;
  /** In bytes. */
  offset: number;
  /** The base's label. Undefined where the phandle is the overlay's own. */
  label?: string;
}

/** Undefined if an entry names a place that the overlay lacks. */
export function readFixups({ root }: DeviceTree): Fixup[] | undefined {
  const entries: (Omit<Fixup, 'property'> & { property: DtProperty | undefined })[] = [];
  for (const { name: label, strings } of root.child(GENERATED_NODES.fixups)?.properties.values() ?? []) {
    for (const place of strings ?? ['']) {
      const [, path = '', name = '', offset] = /^([^:]+):([^:]+):(\d+)$/.exec(place) ?? [];
      entries.push({ property: nodeAtPath(root, path)?.get(name), offset: Number(offset), label });
    }
  }
  const addLocal = (mirror: DtNode, node: DtNode | undefined): void => {
    for (const { name, cells } of mirror.properties.values())
      for (const { value } of cells) entries.push({ property: node?.get(name), offset: Number(value) });
    for (const child of mirror.children) addLocal(child, node?.child(child.name));
  };
  const local = root.child(GENERATED_NODES.localFixups);
  if (local) addLocal(local, root);
  const fixups = entries.filter((entry): entry is Fixup => entry.offset + 4 <= (entry.property?.byteLength ?? 0));
  return fixups.length === entries.length ? fixups : undefined;
}
