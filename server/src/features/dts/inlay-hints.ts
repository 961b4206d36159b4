// The name of each entry of a list, and a mark on a value that doesn't reach the DTB.
import { entriesPerName, entryName, namesProperty } from '../../devicetree/cells/names';
import { type Compilation, locate } from '../../devicetree/compilation';
import type { PropertyStatement } from '../../devicetree/parse/statements';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Span } from '../../text/source-file';
import type { InlayHint } from '../language-support';
import { codeBlock, paragraphs } from '../markdown';
import { entriesIn } from './cell-roles';
import type { Query } from './query';
import { placeLink, statementText, valueText } from './quotes';
import { cellsIn, historyOf, statementsIn } from './statements';

export function inlayHints(query: Query, visible: Span): InlayHint[] {
  const { workspace, compilation, file } = query;
  const wanted = workspace.settingsOf(file.path).inlayHints;
  const hints = new Map<string, InlayHint>();
  for (const { statement, holder } of statementsIn(compilation)) {
    const node = holder?.node;
    if (statement.kind !== 'property' || !node) continue;
    const origin = compilation.preprocessed.expanded.originAt(statement.nameExtent.start);
    if (origin.file.source !== visible.file || origin.expansion) continue;
    const isFinal = node.get(statement.name)?.statement === statement;
    if (isFinal ? !wanted.entryNames || !namesProperty(node, statement.name) : !wanted.overrides) continue;
    const span = locate(compilation, statement);
    if (span.file !== visible.file || span.start > visible.end || span.end < visible.start) continue;
    const found = isFinal ? nameHints(query, node, statement) : overrideHints(compilation, node, statement, span);
    // A file that is included twice would get each hint twice.
    for (const hint of found) hints.set(`${hint.offset} ${hint.side}`, hint);
  }
  return [...hints.values()].sort((a, b) => a.offset - b.offset);
}

/** A list with a single entry gets no hint. */
function nameHints({ compilation, bindings }: Query, node: DtNode, statement: PropertyStatement): InlayHint[] {
  const { name, parts, uncertain } = statement;
  const cells = cellsIn(statement);
  const entries = entriesIn({ compilation, bindings, node, name, cells }).filter(({ first }) => first < cells.length);
  const step = entriesPerName(name);
  if (uncertain || entries.length <= step) return [];
  return entries.flatMap(({ first, index }) => {
    const label = index % step === 0 ? entryName(node, name, index) : undefined;
    const opening = parts.find((part) => part.kind === 'cells' && part.cells[0] === cells[first]) ?? cells[first];
    return label ? { offset: locate(compilation, opening).start, label: `${label}:`, side: 'before' } : [];
  });
}

/** No hint if the later statement sets the same value. */
function overrideHints(compilation: Compilation, node: DtNode, statement: PropertyStatement, span: Span): InlayHint[] {
  const last = historyOf(node, statement.name).at(-1)!;
  if (last === statement) return [];
  if (last.kind === 'property' && valueText(compilation, last) === valueText(compilation, statement)) return [];
  const place = locate(compilation, last.nameExtent);
  const label = last.kind === 'property' ? 'overridden' : 'deleted';
  const markdown = paragraphs(
    last.kind === 'property' && codeBlock(statementText(compilation, last)),
    placeLink(place),
  );
  return [{ offset: span.end, label, side: 'after', markdown }];
}
