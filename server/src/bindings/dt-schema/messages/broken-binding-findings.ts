// Bindings that can't be used, in whole or in part, each reported once and in its own file.
import { basename } from 'node:path';
import type { DeviceTree } from '../../../devicetree/tree/tree';
import type { Finding } from '../../../findings/finding';
import { makeFinding, type Details } from '../../../findings/rule';
import { SourceFile, type Span } from '../../../text/source-file';
import type { BindingDefect } from '../evaluation/failure';
import type { BrokenSummary } from '../loading/summary';
import { UNCHECKED_RULES } from '../rules';
import type { MessageInputs } from './explanation';

export function brokenBindingFindings(
  defects: BindingDefect[],
  { catalog, compilation, files, source }: MessageInputs,
): Finding[] {
  const findings = new Map<string, Finding>();
  const add = (path: string, span: Span | undefined, message: string, details: Details): void => {
    if (findings.has(path)) return;
    span ??= { file: new SourceFile(path, ''), start: 0, end: 0 };
    findings.set(path, makeFinding(UNCHECKED_RULES.brokenBinding, span, message, details));
  };
  for (const { path, summary } of catalog.broken) {
    const file = files.tryRead(path);
    const [start, end] = [summary.start, summary.end].map((offset) => Math.min(offset, file?.text.length ?? 0));
    const severity = onlyAffectsOtherBoards(summary, compilation.tree) ? 'info' : 'error';
    const message = `this binding is ignored: ${summary.message}`;
    add(path, file && { file, start, end }, message, { severity, schema: summary.id });
  }
  for (const { file, original } of catalog.duplicates) {
    const message = `this binding is ignored: ${basename(original.path)} has the same $id`;
    const { id, claims, mentions } = file.summary;
    const isUnused = onlyAffectsOtherBoards({ mentions: [...claims, ...mentions] }, compilation.tree);
    add(file.path, source.spanIn(file.path, ['$id']), message, { severity: isUnused ? 'info' : 'error', schema: id });
  }
  for (const { schema, steps, message } of defects) {
    const { path, id } = schema.document;
    add(path, source.span(schema, ...steps), `this binding can't be applied in full: ${message}`, { schema: id });
  }
  return [...findings.values()];
}

/** Released kernels hold broken bindings, and one of them must not fail the check of every board. */
function onlyAffectsOtherBoards({ mentions }: Pick<BrokenSummary, 'mentions'>, { nodes }: DeviceTree): boolean {
  return !nodes.some((node) => node.get('compatible')?.strings?.some((name) => mentions.includes(name)));
}
