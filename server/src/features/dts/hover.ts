import { locate } from '../../devicetree/compilation';
import { isEndpoint, remoteOf } from '../../devicetree/tree/graph';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import { type Span, spanTouches } from '../../text/source-file';
import type { Hover } from '../language-support';
import { inlineCode, paragraphs, prose } from '../markdown';
import { pinHover } from '../pins/pin-hover';
import { compatibleMarkdown } from './binding-quotes';
import { entryAt } from './cell-roles';
import { type Cursor, cursorAt, includeAt, isInComment, macrosAt, stringAt } from './cursor';
import { cellsMarkdown, entryMarkdown } from './hover/cell';
import { linkMarkdown } from './hover/link';
import { macroMarkdown } from './hover/macro';
import { nodeMarkdown } from './hover/node';
import { propertyMarkdown } from './hover/property';
import { pathTarget } from './node-paths';
import type { Query } from './query';
import { cellsIn, linkIn, targetOf } from './statements';

const DIVIDER = '\n\n---\n\n';
const MAX_CELLS = 12;

export function hover(query: Query): Hover | undefined {
  const { compilation, file, offset } = query;
  if (isInComment(file, offset)) return undefined;
  const include = includeAt(query);
  if (include) return include.file && { span: include.span, markdown: inlineCode(include.file.path) };

  const cursor = cursorAt(compilation, file, offset);
  const pin = pinHover(query, cursor);
  const plain = plainHover(query, cursor, pin?.explainsCells ?? false);
  if (!pin) return plain;
  return { span: plain?.span ?? pin.span, markdown: pin.markdown + (plain ? DIVIDER + plain.markdown : '') };
}

function plainHover(query: Query, cursor: Cursor, withoutCells: boolean): Hover | undefined {
  const cells = (): Hover | undefined => (withoutCells ? undefined : cellHover(query, cursor));
  const [named] = macrosAt(query);
  if (named) {
    const markdown = [cells()?.markdown, macroMarkdown(query.compilation, named)];
    return { span: named.span, markdown: markdown.filter(Boolean).join(DIVIDER) };
  }
  const found = referenceHover(query, cursor) ?? cells() ?? stringHover(query, cursor) ?? nameHover(query, cursor);
  return found?.markdown ? found : undefined;
}

function spanUnder({ compilation, file, offset }: Query, extent: Extent | undefined): Span | undefined {
  const span = extent && locate(compilation, extent);
  return span && spanTouches(span, file, offset) ? span : undefined;
}

function referenceHover(query: Query, { reference, property, block }: Cursor): Hover | undefined {
  const { compilation, bindings } = query;
  const target = reference && targetOf(compilation, reference);
  if (!target) return undefined;
  const span = locate(compilation, reference);
  if (!property || !block?.node) return { span, markdown: endpointOrNode(query, target) };
  if (property.name === 'remote-endpoint') return { span, markdown: linkMarkdown(compilation, block.node, target) };
  const list = { compilation, bindings, node: block.node, name: property.name, cells: cellsIn(property) };
  const index = list.cells.findIndex((cell) => cell.reference === reference);
  const entry = entryAt(list, index);
  const aboutEntry = entry && entryMarkdown(bindings, list, entry.index);
  return { span, markdown: paragraphs(aboutEntry, nodeMarkdown(query, target)) };
}

function endpointOrNode(query: Query, node: DtNode): string {
  const { compilation } = query;
  const far = isEndpoint(node) ? remoteOf(compilation.tree, node) : undefined;
  return nodeMarkdown(query, node) + (far ? DIVIDER + linkMarkdown(compilation, node, far) : '');
}

function cellHover(query: Query, { property, block }: Cursor): Hover | undefined {
  const { compilation, bindings } = query;
  if (!property || !block?.node) return undefined;
  const cells = cellsIn(property);
  const indexes = [...cells.keys()].filter((index) => spanUnder(query, cells[index])).slice(0, MAX_CELLS);
  if (indexes.length === 0 || indexes.every((index) => cells[index].reference)) return undefined;
  // The compiler skips an undefined macro, which shifts the later cells. An empty name gives them no roles.
  const list = { compilation, bindings, node: block.node, name: property.uncertain ? '' : property.name, cells };
  return { span: locate(compilation, cells[indexes[0]]), markdown: cellsMarkdown(bindings, list, indexes) };
}

function stringHover(query: Query, { property, block }: Cursor): Hover | undefined {
  const { compilation, bindings } = query;
  const string = stringAt(query, property);
  if (!string || !property || !block?.node) return undefined;
  const { span, value, index } = string;
  const named = pathTarget(compilation, block.node, property.name, value).node;
  if (named) return { span, markdown: nodeMarkdown(query, named) };
  if (property.name === 'compatible')
    return { span, markdown: (bindings && compatibleMarkdown(bindings, value, compilation, block.node)) ?? '' };
  const member = bindings?.describeNode(compilation, block.node).member(property.name);
  return { span, markdown: prose(member?.valueDescriptions().get(value) ?? member?.entryDescriptions()[index]) ?? '' };
}

function nameHover(query: Query, cursor: Cursor): Hover | undefined {
  const { compilation } = query;
  const node = cursor.block?.node;
  const statement = cursor.property ?? cursor.deletion;
  const span = spanUnder(query, statement?.nameExtent ?? cursor.label ?? cursor.block?.nameExtent);
  if (!node || !span) return undefined;
  if (!statement) return { span, markdown: endpointOrNode(query, node) };
  if (statement.kind === 'delete-node') return undefined;
  const link = linkIn(cursor.property);
  const far = link && targetOf(compilation, link);
  const markdown = propertyMarkdown(query, node, statement);
  return { span, markdown: far ? linkMarkdown(compilation, node, far) + DIVIDER + markdown : markdown };
}
