import type { Finding, Fix, Related } from '../../findings/finding';
import { type Details, makeFinding, type Rule } from '../../findings/rule';
import type { ExpandedText, Extent } from '../../preprocess/expanded-text';
import { outermost } from '../../preprocess/tokens';
import { textOf } from '../../text/source-file';

export interface RepairEdit {
  extent: Extent;
  newText: string;
  /** The extent is the output of this macro, and the edit replaces the macro's name where it is used. */
  macro?: string;
}

/** A fix whose edits are offsets in the preprocessed text. `findingAt` maps them to the source files. */
export interface Repair {
  title: string;
  edits: RepairEdit[];
}

export interface Report extends Omit<Details, 'fixes' | 'related'> {
  repair?: Repair;
  related?: { extent: Extent; message: string }[];
}

/** A mistake that changes how all later text is read, with the patch that lets parsing go on. See text-repair.ts. */
export interface TextMistake extends Pick<Report, 'repair' | 'related'> {
  rule: Rule;
  /** Where `patch` overwrites the text. Its length never changes, so all offsets hold. */
  position: number;
  patch: string;
  extent: Extent;
  message: string;
}

export function replacing(title: string, extent: Extent, newText: string): Repair {
  return { title, edits: [{ extent, newText }] };
}

export function inserting(title: string, offset: number, newText: string): Repair {
  return { title, edits: [insertion(offset, newText)] };
}

export function insertion(offset: number, newText: string): RepairEdit {
  return { extent: { start: offset, end: offset }, newText };
}

/** Makes a finding at the place where the user typed the text at fault. */
export function findingAt(
  expanded: ExpandedText,
  rule: Rule,
  extent: Extent,
  message: string,
  report: Report = {},
): Finding {
  const { repair, related: others = [], ...details } = report;
  const finding = makeFinding(rule, expanded.locate(extent), message, details);
  const related: Related[] = others.map((other) => ({ span: expanded.locate(other.extent), message: other.message }));
  const { expansion, file, start } = expanded.originAt(extent.start);
  if (expansion) {
    related.push({ span: file.span(start, start + 1), message: `in the macro ${expansion.macro.name}` });
    const called = outermost(expansion).macro;
    if (called !== expansion.macro) related.push({ span: called.nameSpan, message: `which ${called.name} uses` });
  }
  if (related.length > 0) finding.related = related;
  const fix = repair && toFix(expanded, repair);
  if (fix) finding.fixes = [fix];
  return finding;
}

/** Undefined where the text to change lies in a macro's body, since the edit would hit the call instead. */
function toFix(expanded: ExpandedText, { title, edits }: Repair): Fix | undefined {
  const fix: Fix = { title, edits: [] };
  for (const { extent, newText, macro: replaced } of edits) {
    if (extent.end > extent.start) {
      if (!expanded.isTyped(extent) && textOf(expanded.locate(extent)) !== replaced) return undefined;
      fix.edits.push({ span: expanded.locate(extent), newText });
      continue;
    }
    const afterText = /\S/.test(expanded.text[extent.start - 1] ?? '');
    const neighbour = afterText ? extent.start - 1 : extent.start;
    const macro = expanded.originAt(neighbour).expansion;
    const other = expanded.originAt(afterText ? extent.start + 1 : extent.start - 2).expansion;
    if (macro && other && outermost(macro) === outermost(other)) return undefined;
    const span = expanded.locate({ start: neighbour, end: neighbour + 1 });
    const offset = afterText ? span.end : span.start;
    fix.edits.push({
      span: { file: span.file, start: offset, end: offset },
      newText: newText.replaceAll('\n', span.file.lineEnding),
    });
  }
  return fix;
}
