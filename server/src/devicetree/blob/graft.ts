// Finds and adds nodes and properties in a base by fdtoverlay's rules, which differ from those of a source.
import { DtNode, type DtProperty } from '../tree/tree';

/** A name without a unit address matches any. */
function matchingChild(parent: DtNode | undefined, name: string): DtNode | undefined {
  return parent?.children.find((child) => child.name === name || child.baseName === name);
}

/** The path may start with an alias. */
export function findNode(root: DtNode, path: string): DtNode | undefined {
  const [alias, ...names] = path.split('/');
  const start = path.startsWith('/') ? '/' : matchingChild(root, 'aliases')?.get(alias)?.strings?.[0];
  if (!start?.startsWith('/')) return undefined;
  return [...start.split('/'), ...names].filter(Boolean).reduce(matchingChild, root);
}

/** The matching child, or else a new one before all others. */
export function graftChild(parent: DtNode, name: string): DtNode {
  let child = matchingChild(parent, name);
  if (!child) parent.children.unshift((child = new DtNode(parent, name)));
  return child;
}

/** Each property replaces the one of its name in place, or else goes before all others. */
export function graftProperties({ properties }: DtNode, added: readonly DtProperty[]): void {
  const fresh = added.filter(({ name }) => !properties.has(name)).reverse();
  // A Map keeps a key where it was first set, and the value that was set last.
  const all = [...fresh, ...properties.values(), ...added];
  properties.clear();
  for (const property of all) properties.set(property.name, property);
}
