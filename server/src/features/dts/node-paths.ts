// Strings that name a node: a path, or an alias with perhaps a path below it.
import type { Compilation } from '../../devicetree/compilation';
import { type DtNode, type DtProperty, nodeAtPath } from '../../devicetree/tree/tree';
import { targetOf } from './statements';

function holdsPath(holder: DtNode, property: string): boolean {
  return holder.path === '/aliases' || /(^|[-,])(std(in|out|err)|target)-path$/.test(property);
}

/** The alias that a value such as `serial0:115200n8` begins with. */
export function aliasNamedBy(
  { tree }: Compilation,
  holder: DtNode,
  property: string,
  value: string,
): DtProperty | undefined {
  return holdsPath(holder, property) ? tree.root.child('aliases')?.get(value.split(/[:/]/)[0]) : undefined;
}

export function nodeNamedBy(
  compilation: Compilation,
  holder: DtNode,
  property: string,
  value: string,
): DtNode | undefined {
  if (!holdsPath(holder, property)) return undefined;
  const { root } = compilation.tree;
  const [first, ...below] = value.split(':')[0].split('/');
  if (first === '') return below.length > 0 ? nodeAtPath(root, below.join('/')) : undefined;
  const [part] = aliasNamedBy(compilation, holder, property, value)?.parts ?? [];
  const start =
    part?.kind === 'path'
      ? targetOf(compilation, part.reference)
      : part?.kind === 'string'
        ? nodeAtPath(root, part.value)
        : undefined;
  return start && nodeAtPath(start, below.join('/'));
}
