// The outline and the folds of a binding.
import type { BindingText } from '../../bindings/dt-schema/authoring/binding-text';
import type { JsonPath } from '../../base/json';
import { collectionsIn, entriesIn, type YamlEntry, type YamlNode } from '../../syntax/yaml-nodes';
import { type FoldingRange, linesOf, runsOfLines, tidyFolds } from '../folding';
import type { OutlineSymbol } from '../outline';
import { contentAt } from './schema-paths';

const SECTIONS = /^(properties|patternProperties|\$defs|definitions|allOf|anyOf|oneOf|if|then|else)$/;
const SUMMARISING = ['const', '$ref', 'type'];
const MAX_DETAIL = 80;

/** The top-level keys, and below them the properties, nodes and conditions, but not the keywords that limit each. */
export function outline({ nodes }: BindingText, exampleNodes: OutlineSymbol[]): OutlineSymbol[] {
  function symbolsIn(node: YamlNode | undefined, path: JsonPath): OutlineSymbol[] {
    const content = contentAt(path);
    return entriesIn(node).flatMap((entry) => {
      const { key, step, value, file, start, end } = entry;
      const isExamples = path.length === 0 && step === 'examples';
      const children = isExamples ? exampleNodes : symbolsIn(value, [...path, step]);
      if (!key?.text.trim()) return children;
      const isMember = content === 'names' || content === 'definitions';
      const isSection = content === 'keywords' && SECTIONS.test(key.text);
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
  const summary =
    SUMMARISING.map((keyword) => entries.find(({ step }) => step === keyword)?.value).find(Boolean) ?? value;
  if (summary?.kind !== 'scalar') return '';
  return summary.text
    .replace(/^.*types\.yaml#\/definitions\//, '')
    .replace(/\s+/g, ' ')
    .slice(0, MAX_DETAIL);
}

export function foldingRanges({ file, nodes }: BindingText, inExamples: FoldingRange[]): FoldingRange[] {
  const entries = collectionsIn(nodes.root).flatMap(({ entries }) => entries.map((entry) => linesOf(entry, file)));
  return tidyFolds([...entries, ...runsOfLines(nodes.comments, file, 'comment'), ...inExamples]);
}
