// What the editor shows in one file of a board.
import { basename } from 'node:path';
import { counted } from '../../text/counted';
import { failsCheck, type Finding, type Related } from '../../findings/finding';
import { makeFinding, syntaxRule } from '../../findings/rule';
import { includedBy } from '../../preprocess/preprocessor';
import type { Include } from '../../preprocess/preprocessor-state';
import type { Analysis } from '../../project/analysis';
import { MISSING_KERNEL } from '../../project/kernel/missing-kernel';
import { MISSING_DEFINE } from '../../project/missing-define';
import { type SourceFile, type Span, textOf } from '../../text/source-file';
import { breaksBuild, withoutRedundantLints } from './board-findings';
import { oneNoBindingNote } from './no-binding-note';
import type { Query } from './query';
import { placeName } from './quotes';

export const EDITOR_RULES = {
  included: syntaxRule(
    'included-findings',
    'In the editor only: sums up the findings in included files that are not open. An error if they break the build.',
    'info',
  ),
  inactive: syntaxRule(
    'inactive-code',
    'In the editor only: dims an `#if` branch that this board does not take.',
    'hint',
  ),
};

const MAX_RELATED = 30;
/** These limit the checks of every file of a board, so each file shows them, with their fix. */
const SET_UP_CODES = [MISSING_KERNEL.code, MISSING_DEFINE.code];

export function editorFindings({ workspace, analysis, file }: Query, all: Finding[]): Finding[] {
  const findings = withoutRedundantLints(all).map((finding) =>
    SET_UP_CODES.includes(finding.code) ? movedInto(file, finding, analysis) : finding,
  );
  const own = findings.filter(({ span }) => span.file === file);
  const unseen = findings.filter((finding) => failsCheck(finding) && !workspace.files.isOpen(finding.span.file.path));
  return [
    ...oneNoBindingNote(
      own,
      () => file.path,
      (first, others) => ({ ...first, related: [...(first.related ?? []), ...relatedOf(others)] }),
    ),
    ...(unseen.length > 0 ? includeSummaries(analysis, unseen, file) : []),
    // No `#include` leads to a broken binding, so it is named on the first line.
    ...unseen
      .filter(({ source }) => source === 'binding')
      .slice(0, 1)
      .map(({ span, message }) =>
        makeFinding(EDITOR_RULES.included, file.lineSpan(0), `${basename(span.file.path)}: ${message}`, {
          related: [{ span, message }],
        }),
      ),
    ...inactiveSpans(analysis, file).map((span) =>
      makeFinding(EDITOR_RULES.inactive, span, 'an #if leaves this out', { tag: 'unnecessary' }),
    ),
  ];
}

/** To one of its places in `file`, else to the `#include` that leads to it, else to the first line. */
function movedInto(file: SourceFile, finding: Finding, analysis: Analysis): Finding {
  if (finding.span.file === file) return finding;
  const leadsThere = ({ span, file: included }: Include): boolean =>
    span.file === file &&
    included !== undefined &&
    includedBy(analysis.compilation.preprocessed, included).has(finding.span.file);
  const span =
    analysis.compilation.preprocessed.includes.find(leadsThere)?.span ??
    finding.related?.find((other) => other.span.file === file)?.span ??
    file.lineSpan(0);
  return { ...finding, span, related: [{ span: finding.span, message: 'it is needed here' }] };
}

function relatedOf(findings: Finding[]): Related[] {
  return findings.slice(0, MAX_RELATED).map(({ span, message }) => ({ span, message }));
}

function includeSummaries(analysis: Analysis, unseen: Finding[], file: SourceFile): Finding[] {
  const summaries: Finding[] = [];
  for (const include of analysis.compilation.preprocessed.includes) {
    if (include.span.file !== file || !include.file) continue;
    const reached = includedBy(analysis.compilation.preprocessed, include.file);
    const inside = unseen.filter(({ span }) => reached.has(span.file));
    if (inside.length === 0) continue;
    unseen = unseen.filter(({ span }) => !reached.has(span.file));
    const [first] = inside;
    const place = placeName(first.span);
    const message =
      inside.length === 1
        ? `${place}: ${first.message}`
        : `${counted(inside.length, 'finding')} in what this includes; the first is at ${place}: ${first.message}`;
    summaries.push({ ...summaryOf(inside, include.span, message), source: first.source });
  }
  return summaries;
}

/** One finding at `span` that stands for `findings`, which lie in files that aren't open. */
export function summaryOf(findings: Finding[], span: Span, message: string): Finding {
  return makeFinding(EDITOR_RULES.included, span, message, {
    related: relatedOf(findings),
    severity: findings.some(breaksBuild) ? 'error' : 'info',
  });
}

/** A file may be included several times, and only what is left out each time is inactive. */
function inactiveSpans({ compilation }: Analysis, file: SourceFile): Span[] {
  const { inactive, includes, textIsMissing } = compilation.preprocessed;
  const own = inactive.filter((span) => span.file === file && /\S/.test(textOf(span)));
  const inclusions = Math.max(1, includes.filter((include) => include.file === file).length);
  const isCertain = (span: Span): boolean => !textIsMissing || /#\s*if\s+0\b/.test(textOf(file.lineSpanAt(span.start)));
  const isAlwaysLeftOut = (span: Span): boolean =>
    inclusions === 1 || own.filter(({ start, end }) => start <= span.start && span.end <= end).length >= inclusions;
  return [...new Map(own.map((span) => [span.start, span])).values()]
    .filter((span) => isCertain(span) && isAlwaysLeftOut(span))
    .map((span) => ({
      file,
      start: span.start + textOf(span).search(/\S/),
      end: span.start + textOf(span).trimEnd().length,
    }));
}
