// Quick fixes for schema failures. None is offered in text that a macro's body produced.
import { locate, type Compilation } from '../devicetree/compilation';
import type { DtProperty } from '../devicetree/tree/tree';
import { replaceFix, type Edit, type Fix } from '../findings/finding';
import type { Extent } from '../preprocess/expanded-text';
import { textOf, type Span } from '../text/source-file';
import type { MemberDescription } from './descriptions';
import { bothLimits, type Limits } from './limits';

const MAX_PLACEHOLDER_ENTRIES = 32;

/** Whether `extent` is one cell or string with source text of its own, unlike a cell of a macro that gives several. */
function standsAlone(compilation: Compilation, property: DtProperty, extent: Extent): boolean {
  const pieces = property.parts.flatMap((part): Extent[] => (part.kind === 'cells' ? part.cells : [part]));
  if (!pieces.some((piece) => piece.start === extent.start && piece.end === extent.end)) return false;
  if (compilation.preprocessed.expanded.isTyped(extent)) return true;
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
  if (name === undefined || !compilation.preprocessed.expanded.isTyped(extent)) return [];
  return [replaceFix(`Change to ${name}`, locate(compilation, extent), name)];
}

/** For a misspelt word in a binding's own file. */
export function changeWordFix(span: Span, word: string | undefined): Fix[] {
  return word === undefined ? [] : [replaceFix(`Change to ${word}`, span, word)];
}

/** Removes each statement that sets the property, since removing only the last would restore an earlier value. */
export function removeFix(compilation: Compilation, property: DtProperty | undefined): Fix[] {
  const history = property?.history ?? [];
  const statements = history.slice(history.findLastIndex((statement) => statement.kind !== 'property') + 1);
  const { expanded } = compilation.preprocessed;
  if (statements.length === 0 || !statements.every((statement) => expanded.isTyped(statement))) return [];
  const edits = statements.map((each): Edit => ({ span: withItsLine(locate(compilation, each)), newText: '' }));
  return [{ title: `Remove ${property!.name}`, edits }];
}

/** Widens a span to its whole line, if nothing else is on that line. */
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

/** A statement in the form of the member's type, with the binding's values where it gives any. */
export function placeholderFor(name: string, member: MemberDescription | undefined): string {
  if (member?.kind === 'node') return `${name} { };`;
  if (!member?.type || member.type.kind === 'flag') return `${name};`;
  const { type } = member;
  const count = Math.min(member.minEntries ?? 1, MAX_PLACEHOLDER_ENTRIES);
  const entries = Array.from({ length: count }, (_, index) => bothLimits(member.entries[index] ?? {}, member));
  const fallback = typeof member.default === 'object' ? undefined : member.default;
  const sample = ({ values, minimum }: Limits): string | number | undefined =>
    values && !values.includes(fallback!) ? values[0] : (fallback ?? minimum);
  if (type.kind === 'string') return `${name} = ${entries.map((each) => `"${sample(each) ?? ''}"`).join(', ')};`;
  if (type.kind === 'bytes') return `${name} = [];`;
  if (type.kind === 'phandle') return `${name} = <>;`;
  const number = (value: string | number = 0): string =>
    Number(value) < 0 ? `(${value})` : type.name === 'address' && value ? `0x${value.toString(16)}` : String(value);
  const bits = type.bits === 32 ? '' : `/bits/ ${type.bits} `;
  // How many cells make an address or a row isn't known here, and a guess would look like the right value.
  const isUnknown = (type.name === 'address' || name === 'interrupts') && sample(entries[0]) === undefined;
  return `${name} = ${bits}<${isUnknown ? '' : entries.map((each) => number(sample(each))).join(' ')}>;`;
}
