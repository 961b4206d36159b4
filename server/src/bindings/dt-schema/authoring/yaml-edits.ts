// Edits of YAML that keep the layout around them. No fix is offered where the layout doesn't allow one.
import { type Edit, type Fix, replaceFix } from '../../../findings/finding';
import { entriesIn } from '../../../syntax/yaml-nodes';
import { type Span, textOf } from '../../../text/source-file';
import type { JsonPath } from '../../../base/json';
import type { BindingText } from './binding-text';
import { needsQuotes } from './layout/quoting';

export function yamlString(text: string, inFlow = false): string {
  return needsQuotes(text, inFlow) ? `'${text.replaceAll("'", "''")}'` : text;
}

export function columnOf({ file, start }: Pick<Span, 'file' | 'start'>): number {
  return file.positionAt(start).character;
}

export function opensLine(span: Pick<Span, 'file' | 'start'>): boolean {
  return span.file.indentAt(span.start).length === columnOf(span);
}

export function renameKeyFix(text: BindingText, path: JsonPath, name: string | undefined): Fix[] {
  const key = text.entryAt(path)?.key;
  return key && name !== undefined ? [replaceFix(`Change to ${name}`, key, yamlString(name))] : [];
}

export function replaceValueFix(text: BindingText, path: JsonPath, value: string | undefined): Fix[] {
  const written = text.entryAt(path)?.value;
  if (written?.kind !== 'scalar' || value === undefined) return [];
  const holder = text.entryAt(path.slice(0, -1))?.value;
  return [replaceFix(`Change to ${value}`, written, yamlString(value, holder?.kind !== 'scalar' && holder?.isFlow))];
}

/** The value of a key that loses its only keyword becomes `true`. */
export function removeEntryFix(text: BindingText, path: JsonPath): Fix[] {
  const { file } = text;
  const entry = text.entryAt(path);
  const parent = text.entryAt(path.slice(0, -1));
  const holder = parent?.value ?? text.nodes.root;
  if (!entry || !holder || holder.kind === 'scalar') return [];
  const title = `Remove ${textOf(text.keySpan(path))}`;
  const index = holder.entries.indexOf(entry);
  const [before, after] = [holder.entries[index - 1], holder.entries[index + 1]];
  if (!before && !after) {
    const canBeTrue = holder.kind === 'mapping' && parent?.mark !== undefined;
    return canBeTrue ? [replaceFix(title, { file, start: parent.mark! + 1, end: holder.end }, ' true')] : [];
  }
  if (!holder.isFlow && opensLine(entry)) {
    const start = file.lineSpanAt(entry.start).start;
    const end = file.nextLineStart(entry.end);
    return [replaceFix(title, { file, start, end }, '')];
  }
  const [start, end] = after ? [entry.start, after.start] : [before.end, entry.end];
  return [replaceFix(title, { file, start, end }, '')];
}

/** Adds lines to the mapping at `path`: before the first key of `before` that it has, or else at its end. */
export function addEntryFix(text: BindingText, path: JsonPath, lines: string[], before: string[] = []): Fix[] {
  const { file } = text;
  const holder = path.length > 0 ? text.entryAt(path)?.value : text.nodes.root;
  if (holder?.kind !== 'mapping' || holder.isFlow || holder.entries.length === 0) return [];
  const indent = ' '.repeat(columnOf(holder));
  const gap = path.length === 0 ? file.lineEnding : '';
  const body = lines.map((line) => indent + line).join(file.lineEnding);
  const next = entriesIn(holder).find((entry) => before.includes(String(entry.step)) && opensLine(entry));
  const offset = next ? file.lineSpanAt(next.start).start : file.lineSpanAt(holder.end).end;
  const newText = next ? body + file.lineEnding + gap : file.lineEnding + gap + body;
  return [replaceFix(`Add ${lines[0].replace(/:$/, '')}`, { file, start: offset, end: offset }, newText)];
}

/** Moves each line of `span` by `columns`. */
export function shiftEdits({ file, start, end }: Span, columns: number): Edit[] {
  const edits: Edit[] = [];
  for (let line = file.positionAt(start).line; line <= file.positionAt(end).line; line++) {
    const span = file.lineSpan(line);
    const removed = Math.min(Math.max(0, -columns), file.indentAt(span.start).length);
    const newText = ' '.repeat(Math.max(0, columns));
    if (span.end > span.start) edits.push({ span: { ...span, end: span.start + removed }, newText });
  }
  return edits;
}
