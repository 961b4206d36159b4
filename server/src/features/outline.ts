import type { Node, Tree } from 'web-tree-sitter';
import type { SourceFile, Span } from '../text/source-file';

export interface OutlineSymbol {
  kind: 'node' | 'property' | 'macro' | 'command';
  /** Never empty. */
  name: string;
  /** A node's labels, a property's value or a macro's body, on one line. May be empty. */
  detail: string;
  span: Span;
  /** Lies within `span`. */
  nameSpan: Span;
  children: OutlineSymbol[];
}

const KINDS: Record<string, OutlineSymbol['kind']> = { node: 'node', property: 'property', define_directive: 'macro' };

const MAX_TEXT_LENGTH = 80;

/** Deeper symbols are left out, since whoever serialises the outline recurses over it. */
const MAX_DEPTH = 100;

/** The nodes, properties and macros of one file as typed, in every branch of an `#if`. */
export function outline(tree: Tree, file: SourceFile): OutlineSymbol[] {
  const topLevel: OutlineSymbol[] = [];
  // Nesting by offsets also finds what error recovery has wrapped.
  const enclosing: OutlineSymbol[] = [];
  for (const node of tree.rootNode.descendantsOfType(Object.keys(KINDS))) {
    const symbol = node && symbolOf(node, file);
    if (!symbol) continue;
    while (enclosing.length > 0 && enclosing.at(-1)!.span.end <= symbol.span.start) enclosing.pop();
    if (enclosing.length === MAX_DEPTH) continue;
    (enclosing.at(-1)?.children ?? topLevel).push(symbol);
    enclosing.push(symbol);
  }
  return topLevel;
}

function symbolOf(node: Node, file: SourceFile): OutlineSymbol | undefined {
  const name = node.childForFieldName('name');
  if (!name || name.startIndex === name.endIndex) return undefined;
  const kind = KINDS[node.type];
  const detail =
    kind === 'node'
      ? file.text.slice(node.startIndex, name.startIndex)
      : textOfNode(node.childForFieldName(kind === 'property' ? 'value' : 'body'), file);
  return {
    kind,
    name: oneLine(textOfNode(name, file)),
    detail: oneLine(detail),
    span: { file, start: node.startIndex, end: node.endIndex },
    nameSpan: { file, start: name.startIndex, end: name.endIndex },
    children: [],
  };
}

function textOfNode(node: Node | null, file: SourceFile): string {
  return node ? file.text.slice(node.startIndex, node.endIndex) : '';
}

function oneLine(text: string): string {
  const line = text.replace(/(\s|\\\r?\n)+/g, ' ').trim();
  return line.length > MAX_TEXT_LENGTH ? `${line.slice(0, MAX_TEXT_LENGTH - 1)}…` : line;
}
