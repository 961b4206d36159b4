// The outline and the folds of a binding.
import type { BindingText } from '../../bindings/dt-schema/authoring/binding-text';
import { opensLine } from '../../bindings/dt-schema/authoring/yaml-edits';
import type { JsonPath } from '../../bindings/dt-schema/loading/json';
import { collectionsIn, entriesIn, type YamlEntry, type YamlNode } from '../../syntax/yaml-nodes';
import type { Span } from '../../text/source-file';
import { type FoldingRange, tidyFolds } from '../folding';
import type { OutlineSymbol } from '../outline';
import { positionAt } from './positions';

const SECTIONS = /^(properties|patternProperties|\$defs|definitions|allOf|anyOf|oneOf|if|then|else)$/;
const SUMMARISING = ['const', '$ref', 'type'];
const MAX_DETAIL = 80;

/** The top-level keys, and below them the properties, nodes and conditions, but not the keywords that limit each. */
export function outline({ nodes }: BindingText, exampleNodes: OutlineSymbol[]): OutlineSymbol[] {
  function symbolsIn(node: YamlNode | undefined, path: JsonPath): OutlineSymbol[] {
    const position = positionAt(path);
    return entriesIn(node).flatMap((entry) => {
      const { key, step, value, file, start, end } = entry;
      const isExamples = path.length === 0 && step === 'examples';
      const children = isExamples ? exampleNodes : symbolsIn(value, [...path, step]);
      if (!key?.text.trim()) return children;
      const isMember = position === 'names' || position === 'definitions';
      const isSection = position === 'keywords' && SECTIONS.test(key.text);
      // Below the top, a node's own properties stand directly under its name.
      if (isSection && path.length > 0 && (/roperties$/.test(key.text) || children.length === 0)) return children;
      if (!isMember && !isSection && path.length > 0) return children;
      const span = { file, start, end: Math.max(end, children.at(-1)?.span.end ?? end) };
      const kind = children.length > 0 ? 'node' : 'property';
      return { kind, name: key.text, detail: detailOf(entry), span, nameSpan: key, children };
    });
  }
  return symbolsIn(nodes.root, []);
}

function detailOf({ value }: YamlEntry): string {
  const entries = entriesIn(value);
  const telling =
    SUMMARISING.map((keyword) => entries.find(({ step }) => step === keyword)?.value).find(Boolean) ?? value;
  if (telling?.kind !== 'scalar') return '';
  return telling.text
    .replace(/^.*types\.yaml#\/definitions\//, '')
    .replace(/\s+/g, ' ')
    .slice(0, MAX_DETAIL);
}

export function foldingRanges({ file, nodes }: BindingText, inExamples: FoldingRange[]): FoldingRange[] {
  const linesOf = ({ start, end }: Span): FoldingRange => ({
    startLine: file.positionAt(start).line,
    endLine: file.positionAt(end).line,
  });
  const comments: FoldingRange[] = [];
  for (const { startLine } of nodes.comments.filter(opensLine).map(linesOf)) {
    if (comments.at(-1)?.endLine === startLine - 1) comments.at(-1)!.endLine = startLine;
    else comments.push({ startLine, endLine: startLine, kind: 'comment' });
  }
  const entries = collectionsIn(nodes.root).flatMap((collection) => collection.entries.map(linesOf));
  return tidyFolds([...entries, ...comments, ...inExamples]);
}
