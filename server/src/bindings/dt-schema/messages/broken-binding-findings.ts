// Bindings that can't be used, in whole or in part, each reported once and in its own file.
import { basename } from 'node:path';
import type { DeviceTree } from '../../../devicetree/tree/tree';
import type { Finding, Severity } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { SourceFile, type Span } from '../../../text/source-file';
import type { Fault } from '../evaluation/failure';
import type { BrokenSummary } from '../loading/summary';
import { UNCHECKED_RULES } from '../rules';
import type { Scene } from './explanation';

export function brokenBindingFindings(faults: Fault[], { catalog, compilation, files, source }: Scene): Finding[] {
  const findings = new Map<string, Finding>();
  const add = (
    path: string,
    span: Span | undefined,
    message: string,
    schema: string | undefined,
    severity: Severity = 'error',
  ): void => {
    if (findings.has(path)) return;
    span ??= { file: new SourceFile(path, ''), start: 0, end: 0 };
    findings.set(path, makeFinding(UNCHECKED_RULES.brokenBinding, span, message, { severity, schema }));
  };
  for (const { path, summary } of catalog.broken) {
    const file = files.tryRead(path);
    const [start, end] = [summary.start, summary.end].map((offset) => Math.min(offset, file?.text.length ?? 0));
    const severity = isOtherBoardsConcern(summary, compilation.tree) ? 'info' : 'error';
    add(path, file && { file, start, end }, `this binding is ignored: ${summary.message}`, summary.id, severity);
  }
  for (const { file, original } of catalog.duplicates) {
    const message = `this binding is ignored: ${basename(original.path)} has the same $id`;
    add(file.path, source.spanIn(file.path, ['$id']), message, file.summary.id);
  }
  for (const { schema, steps, message } of faults) {
    const { path, id } = schema.document;
    add(path, source.span(schema, ...steps), `this binding can't be applied in full: ${message}`, id);
  }
  return [...findings.values()];
}

/** Released kernels hold such bindings, and one of them must not fail the check of every board. */
function isOtherBoardsConcern({ isMisshapen, mentions }: BrokenSummary, { nodes }: DeviceTree): boolean {
  if (!isMisshapen || mentions.length === 0) return false;
  return !nodes.some((node) => node.get('compatible')?.strings?.some((name) => mentions.includes(name)));
}
