// How hovers and completion quote the board's source, and name a place in it.
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Compilation, locate } from '../../devicetree/compilation';
import type { PropertyStatement } from '../../devicetree/parse/statements';
import type { Extent } from '../../preprocess/expanded-text';
import { scan } from '../../preprocess/scanned-file';
import type { Span } from '../../text/source-file';
import { escapeMarkdown } from '../markdown';
import { shorten } from '../shorten';

const MAX_VALUE_LENGTH = 300;

/** On one line, without comments. Macros stay as they were typed, unless `asTyped` is false. */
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
