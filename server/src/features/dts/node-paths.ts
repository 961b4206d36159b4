// Strings that name a node: a path, or an alias with perhaps a path below it.
import type { Compilation } from '../../devicetree/compilation';
import { type DtNode, type DtProperty, nodeAtPath } from '../../devicetree/tree/tree';
import { targetOf } from './statements';

const HOLDS_PATH = /(^|[-,])(std(in|out|err)|target)-path$/;

interface PathTarget {
  /** The alias that a value such as `serial0:115200n8` begins with. */
  alias?: DtProperty;
  node?: DtNode;
}

export function pathTarget(compilation: Compilation, holder: DtNode, property: string, value: string): PathTarget {
  if (holder.path !== '/aliases' && !HOLDS_PATH.test(property)) return {};
  const { root } = compilation.tree;
  const [first, ...below] = value.split(':')[0].split('/');
  if (first === '') return below.length > 0 ? { node: nodeAtPath(root, below.join('/')) } : {};
  const alias = root.child('aliases')?.get(first);
  const [part] = alias?.parts ?? [];
  const byPath = part?.kind === 'string' ? nodeAtPath(root, part.value) : undefined;
  const start = part?.kind === 'path' ? targetOf(compilation, part.reference) : byPath;
  return { alias, node: start && nodeAtPath(start, below.join('/')) };
}
