// The structure of a YAML file with its positions, as plain data that outlives tree-sitter's tree.
import type { Node } from 'web-tree-sitter';
import { SourceFile, type Span, textOf } from '../text/source-file';
import type { SyntaxTrees } from './syntax-trees';

export interface YamlScalar extends Span {
  kind: 'scalar';
  style: 'plain' | 'quoted' | 'block' | 'alias';
  /** Without the quotes. Empty for a block. */
  text: string;
}

export interface YamlCollection extends Span {
  kind: 'mapping' | 'list';
  /** Written in brackets or braces. */
  isFlow: boolean;
  entries: YamlEntry[];
  commas: number[];
}

export type YamlNode = YamlScalar | YamlCollection;

/** A key with its value, or an entry of a list. */
export interface YamlEntry extends Span {
  /** The key's text, or the index. */
  step: string | number;
  key?: YamlScalar;
  /** Where its `:` or `-` is. */
  mark?: number;
  value?: YamlNode;
  /** Where the value starts, with its anchor or tag. */
  valueStart?: number;
}

export interface YamlNodes {
  root: YamlNode | undefined;
  comments: Span[];
  /** Some of the text could not be parsed. */
  hasError: boolean;
}

/** Deeper nodes are left out, so that recursing over the nodes can't overflow the stack. */
const MAX_DEPTH = 100;
const STYLES: Record<string, YamlScalar['style']> = {
  plain_scalar: 'plain',
  single_quote_scalar: 'quoted',
  double_quote_scalar: 'quoted',
  block_scalar: 'block',
  alias: 'alias',
};
const COLLECTIONS = ['block_mapping', 'block_sequence', 'flow_mapping', 'flow_sequence'];
const PAIRS = ['block_mapping_pair', 'flow_pair'];
const FLOW_OR_QUOTED = /(?<=[:-]\s{1,80})(?:\[[^[\]]*\]|\{[^{}]*\}|"[^"]*"|'[^']*')(?=[ \t]*(?:#.*)?$)/gm;

/** The grammar for `yaml` must be loaded. */
export function readYamlNodes(trees: SyntaxTrees, file: SourceFile): YamlNodes {
  const nodes = convert(trees.treeOf(file, 'yaml').rootNode, file);
  if (!nodes.hasError) return nodes;
  // dtschema's YAML parser accepts a bare `-` in brackets, and any indentation in brackets and quotes.
  const lenient = file.text.replace(FLOW_OR_QUOTED, (text) =>
    text.replace(/\s#.*|[\r\n]/g, (gap) => ' '.repeat(gap.length)).replace(/-(?=[,\]}])/g, '_'),
  );
  if (lenient === file.text) return nodes;
  const retried = convert(trees.treeOf(new SourceFile(file.path, lenient), 'yaml').rootNode, file);
  return retried.hasError ? nodes : retried;
}

function childrenOf(node: Node): Node[] {
  return node.children.filter((child) => child !== null);
}

function convert(stream: Node, file: SourceFile): YamlNodes {
  const spanOf = (node: Node): Span => ({ file, start: node.startIndex, end: node.endIndex });

  function nodeOf(wrapper: Node | null | undefined, depth: number): YamlNode | undefined {
    if (!wrapper || depth > MAX_DEPTH) return undefined;
    for (const node of childrenOf(wrapper)) {
      const { type } = node;
      if (COLLECTIONS.includes(type)) return collectionOf(node, depth);
      if (Object.hasOwn(STYLES, type)) return scalarOf(spanOf(node), STYLES[type]);
    }
    return undefined;
  }

  function collectionOf(node: Node, depth: number): YamlCollection {
    const kind = node.type.endsWith('sequence') ? 'list' : 'mapping';
    const isFlow = node.type.startsWith('flow');
    const collection: YamlCollection = { ...spanOf(node), kind, isFlow, entries: [], commas: [] };
    const { entries } = collection;
    for (const child of childrenOf(node)) {
      const { type } = child;
      if (type === ',') collection.commas.push(child.startIndex);
      else if (kind === 'mapping' && PAIRS.includes(type)) entries.push(pairOf(child, depth));
      else if (type === 'flow_pair') entries.push({ ...spanOf(child), step: entries.length });
      else if (type === 'flow_node' && kind === 'list') entries.push(entryOf(child, entries.length, child, depth));
      else if (type === 'block_sequence_item') {
        const value = childrenOf(child).find((part) => part.type.endsWith('_node'));
        entries.push({ ...entryOf(child, entries.length, value, depth), mark: child.startIndex });
      }
    }
    // tree-sitter counts the comments that follow a block as part of it.
    if (!isFlow) collection.end = entries.at(-1)?.end ?? collection.end;
    return collection;
  }

  function pairOf(pair: Node, depth: number): YamlEntry {
    const written = nodeOf(pair.childForFieldName('key'), depth + 1);
    const key = written?.kind === 'scalar' ? written : undefined;
    const mark = childrenOf(pair).find((part) => part.type === ':')?.startIndex;
    const entry = entryOf(pair, key?.text ?? '', pair.childForFieldName('value'), depth);
    return { ...entry, key, mark, end: entry.value || mark === undefined ? entry.end : mark + 1 };
  }

  function entryOf(whole: Node, step: string | number, wrapper: Node | null | undefined, depth: number): YamlEntry {
    const value = nodeOf(wrapper, depth + 1);
    const span = spanOf(whole);
    return { ...span, end: value?.end ?? span.end, step, value, valueStart: wrapper?.startIndex };
  }

  const top = childrenOf(stream).flatMap((child) => (child.type === 'document' ? childrenOf(child) : child));
  const body = top.find(({ type }) => type.endsWith('_node'));
  // After some syntax errors, the top-level keys are the direct children of an ERROR node.
  const errorNode = stream.isError ? stream : top.find((child) => child.isError);
  return {
    root: nodeOf(body, 0) ?? (errorNode && collectionOf(errorNode, 0)),
    comments: stream.descendantsOfType('comment').flatMap((comment) => (comment ? spanOf(comment) : [])),
    hasError: stream.hasError,
  };
}

function scalarOf(span: Span, style: YamlScalar['style']): YamlScalar {
  const typed = textOf(span);
  // At the end of the file, tree-sitter counts the last line breaks as part of a block.
  if (style === 'block') return { ...span, end: span.start + typed.trimEnd().length, kind: 'scalar', style, text: '' };
  if (style !== 'quoted') return { ...span, kind: 'scalar', style, text: typed };
  const inner = typed.slice(1, -1);
  const text = typed[0] === "'" ? inner.replaceAll("''", "'") : inner.replace(/\\(["\\/])/g, '$1');
  return { ...span, kind: 'scalar', style, text };
}

export function entriesIn(node: YamlNode | undefined): YamlEntry[] {
  return node && node.kind !== 'scalar' ? node.entries : [];
}

/** The entry for each step of `path`, up to the first that is missing. */
export function entriesAlong(root: YamlNode | undefined, path: readonly (string | number)[]): YamlEntry[] {
  const found: YamlEntry[] = [];
  for (const step of path) {
    const entry = entriesIn(found.length > 0 ? found.at(-1)!.value : root).find((each) => each.step === step);
    if (!entry) break;
    found.push(entry);
  }
  return found;
}

/** The entries around an offset, the outermost first. */
export function entriesAround(root: YamlNode | undefined, offset: number): YamlEntry[] {
  const entry = entriesIn(root).find(({ start, end }) => start <= offset && offset <= end);
  return entry ? [entry, ...entriesAround(entry.value, offset)] : [];
}

/** Every collection, in pre-order. */
export function collectionsIn(node: YamlNode | undefined, into: YamlCollection[] = []): YamlCollection[] {
  if (!node || node.kind === 'scalar') return into;
  into.push(node);
  for (const { value } of node.entries) collectionsIn(value, into);
  return into;
}
