// Edits that mend a schema failure. None is offered in text that a macro's body produced.
import { locate, type Compilation } from '../../../devicetree/compilation';
import type { NodeBlock } from '../../../devicetree/parse/statements';
import type { DtProperty } from '../../../devicetree/tree/tree';
import { insertAfterFix, replaceFix, type Edit, type Fix } from '../../../findings/finding';
import type { Extent } from '../../../preprocess/expanded-text';
import { textOf, type Span } from '../../../text/source-file';
import type { MemberDescription } from '../facts/node-description';
import { bothLimits, type Limits } from '../facts/value-limits';
import { widthOfType } from '../values/decode-property';

const MAX_PLACEHOLDER_ENTRIES = 32;

function isTyped(compilation: Compilation, extent: Extent): boolean {
  return compilation.preprocessed.expanded.isTyped(extent);
}

/** Whether the text behind `extent` stands for nothing else, as that of a macro which gives several cells does. */
function standsAlone(compilation: Compilation, property: DtProperty, extent: Extent): boolean {
  const pieces = property.parts.flatMap((part): Extent[] => (part.kind === 'cells' ? part.cells : [part]));
  if (!pieces.some((piece) => piece.start === extent.start && piece.end === extent.end)) return false;
  if (isTyped(compilation, extent)) return true;
  const span = locate(compilation, extent);
  const overlaps = (other: Span): boolean =>
    other.file === span.file && other.start < span.end && span.start < other.end;
  const others = [property.statement?.nameExtent ?? extent, ...pieces.filter((piece) => piece.start !== extent.start)];
  return !others.some((other) => overlaps(locate(compilation, other)));
}

export function changeValueFix(compilation: Compilation, property: DtProperty, extent: Extent, text: string): Fix[] {
  const isBytes = property.parts.some((part) => part.kind === 'bytes');
  if (isBytes || !standsAlone(compilation, property, extent)) return [];
  return [replaceFix(`Change to ${text}`, locate(compilation, extent), text[0] === '-' ? `(${text})` : text)];
}

export function renameFix(compilation: Compilation, extent: Extent, name: string | undefined): Fix[] {
  if (name === undefined || !isTyped(compilation, extent)) return [];
  return [replaceFix(`Change to ${name}`, locate(compilation, extent), name)];
}

/** Removes each statement that sets the property, or an earlier value would show through. */
export function removeFix(compilation: Compilation, property: DtProperty | undefined): Fix[] {
  const history = property?.history ?? [];
  const statements = history.slice(history.findLastIndex((statement) => statement.kind !== 'property') + 1);
  if (statements.length === 0 || !statements.every((statement) => isTyped(compilation, statement))) return [];
  const edits = statements.map((statement): Edit => ({
    span: withItsLine(locate(compilation, statement)),
    newText: '',
  }));
  return [{ title: `Remove ${property!.name}`, edits }];
}

function withItsLine(span: Span): Span {
  const { file } = span;
  const start = file.lineSpanAt(span.start).start;
  const rest = /^[ \t]*(\r\n?|\n)/.exec(file.text.slice(span.end, file.lineSpanAt(span.end).end + 2));
  return rest && file.text.slice(start, span.start).trim() === ''
    ? { file, start, end: span.end + rest[0].length }
    : span;
}

/** Writes `/bits/ N` before each `<…>`, where all the numbers fit. */
export function widthFix(compilation: Compilation, property: DtProperty, width: number): Fix[] {
  const edits: Edit[] = [];
  for (const part of property.parts) {
    if (part.kind !== 'cells' || part.cells.some((cell) => cell.reference || cell.value >= 2 ** width)) return [];
    if (part.bits === width) continue;
    const span = locate(compilation, part);
    const opening = /^(\/bits\/\s*\w+\s*)?</.exec(textOf(span));
    if (!opening) return [];
    const end = span.start + opening[0].length - 1;
    edits.push({ span: { ...span, end }, newText: width === 32 ? '' : `/bits/ ${width} ` });
  }
  return edits.length > 0 ? [{ title: width === 32 ? 'Remove /bits/' : `Add /bits/ ${width}`, edits }] : [];
}

/** After the block's last property, so that they come before its child nodes. */
export function addMembersFix(compilation: Compilation, block: NodeBlock, title: string, lines: string[]): Fix[] {
  const last = block.statements.findLast((statement) => statement.kind === 'property');
  const anchor = last ? { start: last.end - 1, end: last.end } : { start: block.bodyStart - 1, end: block.bodyStart };
  if (!isTyped(compilation, anchor) || !isTyped(compilation, block.nameExtent)) return [];
  const head = locate(compilation, block.nameExtent);
  let span = locate(compilation, anchor);
  // The last property may have come from an include within the block.
  if (span.file !== head.file) span = locate(compilation, { start: block.bodyStart - 1, end: block.bodyStart });
  const { file } = span;
  const line = file.lineSpanAt(span.end);
  if (!/^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(file.text.slice(span.end, line.end))) {
    return [insertAfterFix(title, span, lines.map((text) => ` ${text}`).join(''))];
  }
  const sibling = block.statements
    .map((statement) => locate(compilation, statement))
    .find((each) => each.file === file);
  const onOwnLine = sibling && file.lineSpanAt(sibling.start).start > head.start;
  const indent = onOwnLine ? file.indentAt(sibling.start) : `${file.indentAt(head.start)}\t`;
  return [insertAfterFix(title, line, lines.map((text) => file.lineEnding + indent + text).join(''))];
}

/** A statement in the form of the member's type, with the binding's values where it gives any. */
export function placeholderFor(name: string, member: MemberDescription | undefined): string {
  if (member?.kind === 'node') return `${name} { };`;
  if (!member?.type || member.type === 'flag') return `${name};`;
  const { type } = member;
  const count = Math.min(member.minEntries ?? 1, MAX_PLACEHOLDER_ENTRIES);
  const entries = Array.from({ length: count }, (_, index) => bothLimits(member.entries[index] ?? {}, member));
  const fallback = typeof member.default === 'object' ? undefined : member.default;
  const sample = ({ values, minimum }: Limits): string | number | undefined =>
    values && !values.includes(fallback!) ? values[0] : (fallback ?? minimum);
  if (type.startsWith('string')) return `${name} = ${entries.map((each) => `"${sample(each) ?? ''}"`).join(', ')};`;
  if (type.startsWith('phandle')) return `${name} = <>;`;
  const number = (value: string | number = 0): string =>
    Number(value) < 0 ? `(${value})` : type === 'address' && value ? `0x${value.toString(16)}` : String(value);
  const bits = widthOfType(type) === 32 ? '' : `/bits/ ${widthOfType(type)} `;
  // How many cells make an address or a row isn't known here, and a guess would pass for an answer.
  const isUnknown = (type === 'address' || name === 'interrupts') && sample(entries[0]) === undefined;
  return `${name} = ${bits}<${isUnknown ? '' : entries.map((each) => number(sample(each))).join(' ')}>;`;
}
