// One level of the merged tree, for a tree view.
import type { Compilation } from '../../devicetree/compilation';
import { SourcePrinter } from '../../devicetree/tree/source-printer';
import { type DtNode, nodeAtPath } from '../../devicetree/tree/tree';
import { printValue } from '../../devicetree/tree/value-printer';
import type { Span } from '../../text/source-file';
import { shorten } from '../shorten';
import { locateOrigin, numbersAsWritten } from './merged-source';
import type { TreeMember } from './vocabulary';

interface TreeEntry extends TreeMember {
  span: Span;
}

const MAX_DETAIL = 200;

export function treeEntries(compilation: Compilation, path: string): TreeEntry[] | undefined {
  const node = nodeAtPath(compilation.tree.root, path);
  if (!node) return undefined;
  const printer = new SourcePrinter(compilation.tree, numbersAsWritten(compilation));
  const properties = [...node.properties.values()]
    .filter(({ name, statement }) => statement || name !== 'phandle')
    .map((property): TreeEntry => ({
      kind: 'property',
      name: property.name,
      path: node.path,
      detail: shorten(printValue(property, printer).join(', '), MAX_DETAIL),
      hasChildren: false,
      span: locateOrigin(compilation, property),
    }));
  const children = node.children.map((child): TreeEntry => ({
    kind: 'node',
    name: child.name,
    path: child.path,
    detail: [...child.labels.map(({ name }) => `&${name}`), child.get('compatible')?.strings?.[0] ?? '']
      .join(' ')
      .trim(),
    off: whyOff(child),
    hasChildren: child.children.length + child.properties.size > 0,
    span: locateOrigin(compilation, child),
  }));
  return [...properties, ...children];
}

function whyOff(node: DtNode): string | undefined {
  if (node.enabled) return undefined;
  const status = node.get('status')?.strings?.[0];
  return status === undefined || /^ok(ay)?$/.test(status) ? 'in a disabled node' : status || 'empty status';
}
