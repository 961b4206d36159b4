// What the name under the cursor stands for.
import { locate } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import { spanTouches } from '../../text/source-file';
import { cursorAt, isInComment, macrosAt, stringAt } from './cursor';
import { labelAt } from './label-uses';
import { pathTarget } from './node-paths';
import type { Query } from './query';
import { targetOf } from './statements';

/** Identified by name or path, so that it can be found in other boards too. */
export type Subject =
  | { kind: 'label' | 'macro' | 'alias' | 'compatible'; name: string }
  | { kind: 'node'; path: string }
  | { kind: 'property'; path: string; name: string };

export function subjectAt(query: Query): Subject | undefined {
  const { compilation, file, offset } = query;
  const [named] = macrosAt(query);
  if (named) return { kind: 'macro', name: named.macro.name };
  const label = labelAt(query);
  if (label) return { kind: 'label', name: label.name };
  if (isInComment(file, offset)) return undefined;
  const { block, property, deletion, reference } = cursorAt(compilation, file, offset);
  const asNode = (node: DtNode | undefined): Subject | undefined => node && { kind: 'node', path: node.path };
  if (reference) return asNode(targetOf(compilation, reference));
  const node = block?.node;
  if (!node) return undefined;
  const string = stringAt(query, property);
  if (string && property) {
    if (property.name === 'compatible') return { kind: 'compatible', name: string.value };
    const target = pathTarget(compilation, node, property.name, string.value);
    return target.alias ? { kind: 'alias', name: target.alias.name } : asNode(target.node);
  }
  const { name, nameExtent, kind } = property ?? deletion ?? block;
  if (!spanTouches(locate(compilation, nameExtent), file, offset)) return undefined;
  if (kind === 'node') return asNode(node);
  if (kind === 'delete-node') return { kind: 'node', path: childPath(node, name) };
  return node.path === '/aliases' ? { kind: 'alias', name } : { kind: 'property', path: node.path, name };
}

export function childPath({ parent, path }: DtNode, name: string): string {
  return `${parent ? path : ''}/${name}`;
}
