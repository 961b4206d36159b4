// How hovers and completion quote the board and its bindings.
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BindingLibrary, Limits, MemberDescription } from '../../bindings/binding-library';
import { type Compilation, locate } from '../../devicetree/compilation';
import type { PropertyStatement } from '../../devicetree/statements';
import type { Extent } from '../../preprocess/expanded-text';
import { scan } from '../../preprocess/scanned-file';
import type { Span } from '../../text/source-file';
import { escapeMarkdown, inlineCode } from '../markdown';

const MAX_VALUE_LENGTH = 300;
const MAX_LISTED_VALUES = 16;

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** On one line, without comments. Macros stay as they were typed, unless one made the whole statement. */
export function sourceText(compilation: Compilation, extent: Extent, asTyped = true): string {
  const { file, start, end } = locate(compilation, extent);
  const scanned = scan(file);
  const text = asTyped
    ? scanned.text.slice(scanned.fromSource(start), scanned.fromSource(end))
    : compilation.preprocessed.expanded.text.slice(extent.start, extent.end);
  return text.replace(/("(?:[^"\\]|\\.)*")|\s+/g, (_, string?: string) => string ?? ' ').trim();
}

/** Empty for a flag. */
export function valueText(compilation: Compilation, { parts, nameExtent }: PropertyStatement): string {
  if (parts.length === 0) return '';
  const value = { start: parts[0].start, end: parts.at(-1)!.end };
  const text = sourceText(compilation, value, compilation.preprocessed.expanded.isTyped(nameExtent));
  return shorten(text, MAX_VALUE_LENGTH);
}

export function statementText(compilation: Compilation, statement: PropertyStatement): string {
  const value = valueText(compilation, statement);
  return value === '' ? `${statement.name};` : `${statement.name} = ${value};`;
}

/** Such as `soc.dtsi:12`. */
export function placeName({ file, start }: Span): string {
  return `${basename(file.path)}:${file.positionAt(start).line + 1}`;
}

export function placeLink(span: Span, text: string = placeName(span)): string {
  const url = pathToFileURL(span.file.path).href.replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${escapeMarkdown(text)}](${url}#L${span.file.positionAt(span.start).line + 1})`;
}

export function paragraphs(...texts: (string | undefined | false)[]): string {
  return texts.filter(Boolean).join('\n\n');
}

/** A binding's text. Lines that look like the rows of a list or a table keep their breaks. */
export function prose(text: string | undefined): string | undefined {
  if (!text) return undefined;
  return escapeMarkdown(text).replace(/[ \t]*\n([ \t]*)(?=(\\[-*]|\d)?)/g, (_, indent: string, bullet?: string) =>
    indent || bullet ? '  \n' : '\n',
  );
}

export function limitsText({ values, minimum, maximum }: Limits): string | undefined {
  if (values?.length) {
    const listed = values.slice(0, MAX_LISTED_VALUES).map((value) => inlineCode(JSON.stringify(value)));
    return `${values.length > 1 ? 'one of ' : ''}${listed.join(', ')}${values.length > listed.length ? ', …' : ''}`;
  }
  return rangeText(minimum, maximum);
}

function rangeText(least: number | undefined, most: number | undefined): string | undefined {
  if (least === undefined) return most === undefined ? undefined : `at most ${most}`;
  return most === undefined ? `at least ${least}` : least === most ? `${least}` : `${least} to ${most}`;
}

/** What the bindings say of a property or a child node: its type and limits, then its description. */
export function memberMarkdown(member: MemberDescription): string {
  const entries = rangeText(member.minEntries, member.maxEntries);
  const order = member.entries.map(({ values }) => values?.join(' or ') ?? '…');
  const facts = [
    member.type && inlineCode(member.type),
    member.required && 'required',
    member.deprecated && '**deprecated**',
    limitsText(member),
    entries && entries !== '1' && `entries: ${entries}`,
    order.length > 1 && order.some((entry) => entry !== '…') && `in order: ${order.map(inlineCode).join(', ')}`,
    member.default !== undefined && `default ${inlineCode(JSON.stringify(member.default))}`,
  ];
  const described = member.entryDescriptions().map((text, index) => `${index + 1}. ${oneLine(text ?? '…')}`);
  const rule = member.rule();
  return paragraphs(
    facts.filter(Boolean).join(' · '),
    prose(member.description()),
    described.join('\n'),
    rule && `Rule: ${placeLink(rule)}`,
  );
}

export function oneLine(text: string): string {
  return escapeMarkdown(text.replace(/\s+/g, ' '));
}

export function compatibleMarkdown(library: BindingLibrary, compatible: string): string | undefined {
  const binding = library.describeCompatible(compatible);
  if (!binding) return undefined;
  const [title, span] = [binding.title(), binding.span()];
  return paragraphs(
    title && `**${oneLine(title).trim()}**`,
    binding.deprecated && 'This compatible string is deprecated.',
    prose(binding.description()),
    span && `Binding: ${placeLink(span)}`,
  );
}
