// Edits that add to a node where the user wrote it.
import { type Fix, insertAfterFix, replaceFix } from '../../findings/finding';
import { type Compilation, locate } from '../compilation';
import { insertion, type RepairEdit } from '../parse/reporter';
import type { NodeBlock } from '../parse/statements';
import type { DtNode } from './tree';

/** Adds a last property to the node's last block, which is most likely in the board's own file. */
export function addProperty(compilation: Compilation, node: DtNode, statement: string): RepairEdit | undefined {
  const block = node.blocks.at(-1);
  if (!block) return undefined;
  const header = locate(compilation, block.nameExtent);
  const indent = header.file.indentAt(header.start);
  const last = block.statements.findLast(({ kind }) => kind === 'property');
  const offset = last?.end ?? block.bodyStart;
  const sibling = block.statements.length > 0 ? locate(compilation, block.statements[0]) : undefined;
  const inner = sibling && sibling.file.indentAt(sibling.start);
  const line = `\n${inner !== undefined && inner.length > indent.length ? inner : `${indent}\t`}${statement}`;
  const closesOnSameLine = /^[ \t]*\}/.exec(compilation.preprocessed.expanded.text.slice(offset, offset + 80));
  if (closesOnSameLine && block.statements.length > 0) return insertion(offset, ` ${statement}`);
  return insertion(offset, closesOnSameLine ? `${line}\n${indent}` : line);
}

/** Adds lines after the block's last property, so that they come before its child nodes. */
export function addMembersFix(compilation: Compilation, block: NodeBlock, title: string, lines: string[]): Fix[] {
  const { expanded } = compilation.preprocessed;
  const last = block.statements.findLast((statement) => statement.kind === 'property');
  const anchor = last ? { start: last.end - 1, end: last.end } : { start: block.bodyStart - 1, end: block.bodyStart };
  if (!expanded.isTyped(anchor) || !expanded.isTyped(block.nameExtent)) return [];
  const head = locate(compilation, block.nameExtent);
  let span = locate(compilation, anchor);
  // The last property may have come from an include within the block.
  if (span.file !== head.file) span = locate(compilation, { start: block.bodyStart - 1, end: block.bodyStart });
  const { file } = span;
  const sibling = block.statements.map((each) => locate(compilation, each)).find((each) => each.file === file);
  const onOwnLine = sibling && file.lineSpanAt(sibling.start).start > head.start;
  const indent = onOwnLine ? file.indentAt(sibling.start) : `${file.indentAt(head.start)}\t`;
  const newLines = lines.map((text) => file.lineEnding + (text && indent + text)).join('');

  const blank = /^\{(\s*)\}/.exec(file.text.slice(span.start))?.[1];
  if (blank !== undefined) {
    const inside = { file, start: span.end, end: span.end + blank.length };
    return [replaceFix(title, inside, newLines + file.lineEnding + file.indentAt(head.start))];
  }
  const line = file.lineSpanAt(span.end);
  const endsLine = /^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(file.text.slice(span.end, line.end));
  return [endsLine ? insertAfterFix(title, line, newLines) : insertAfterFix(title, span, ` ${lines.join(' ')}`)];
}

/** The node's label, with the edit that gives it one if it has none. */
export function ensureLabel(
  compilation: Compilation,
  node: DtNode,
  wanted: string,
): { label: string; edits: RepairEdit[] } | undefined {
  if (node.labels.length > 0) return { label: node.labels[node.labels.length - 1].name, edits: [] };
  const block = node.blocks.findLast(({ name }) => name !== '');
  if (!block) return undefined;
  const stem = wanted.replace(/\W+/g, '_').replace(/^(?=\d)/, '_');
  let label = stem;
  for (let suffix = 2; compilation.tree.labels.has(label); suffix++) label = `${stem}${suffix}`;
  return { label, edits: [insertion(block.nameExtent.start, `${label}: `)] };
}
