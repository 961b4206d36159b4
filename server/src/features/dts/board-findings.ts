import type { Bindings } from '../../bindings/bindings';
import { compatibleSlips } from '../../checks/wiring/compatible-slip';
import { isInside } from '../../files/folders';
import { failsCheck, type Finding } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import type { Analysis } from '../../project/analysis';
import { schemaFindings } from '../../project/overlays/base-findings';
import type { BoardFinding } from '../language-support';
import type { Dialect } from './dialect';
import type { DriverOptions } from './driver-options';
import type { DriverIndex } from './drivers';

/** cpp or dtc would stop here. */
export function breaksBuild({ source, severity }: Finding): boolean {
  return severity === 'error' && (source === 'syntax' || source === 'dtc');
}

/** Everything that is wrong with a board. What breaks the build comes first. */
export function boardFindings(
  analysis: Analysis,
  bindings: Bindings | undefined,
  dialects: Dialect[],
  driverOptions?: DriverOptions,
): Finding[] {
  const schema = bindings ? bindingFindings(analysis, bindings, driverOptions?.drivers) : [];
  const ofDialects = dialects.flatMap((dialect) => dialect.check?.(analysis) ?? []);
  const all = [...analysis.findings, ...ofDialects, ...schema, ...(driverOptions?.notes(analysis) ?? [])];
  const findings = applyPolicy(analysis.options.review?.(all, analysis.compilation) ?? all, analysis.settings.severity);
  const { sources } = analysis.compilation.preprocessed;
  const fileOrder = new Map([...sources].map((file, index) => [file, index]));
  const rank = (finding: Finding): number => (!breaksBuild(finding) ? 2 : finding.source === 'syntax' ? 0 : 1);
  return findings.sort(
    (a, b) =>
      rank(a) - rank(b) ||
      (fileOrder.get(a.span.file) ?? sources.size) - (fileOrder.get(b.span.file) ?? sources.size) ||
      a.span.start - b.span.start,
  );
}

/** A warning of a slip in a compatible string replaces the note that the string has no binding. */
function bindingFindings(analysis: Analysis, bindings: Bindings, drivers: DriverIndex | undefined): Finding[] {
  const hasNoDriver = (compatible: string): boolean =>
    (drivers && mayUseBindings(analysis) && drivers.lacks(analysis.tree, compatible)) ?? false;
  const slips = compatibleSlips(analysis.compilation, bindings, hasNoDriver).filter((slip) => analysis.owns(slip));
  const isRepeat = ({ code, node }: Finding): boolean =>
    code === 'no-binding' && slips.some((slip) => slip.node === node && failsCheck(slip));
  return [...analysis.weigh(schemaFindings(analysis, bindings)).filter((finding) => !isRepeat(finding)), ...slips];
}

/** A board that takes nothing from a kernel that merely lies nearby may be for another program, such as an emulator. */
function mayUseBindings({ tree: { kernel, isGuessed }, alone, sources }: Analysis): boolean {
  if (!kernel?.isNearby || !isGuessed || alone.tree.isPlugin) return true;
  return [...sources].some(({ path }) => isInside(kernel.root, path));
}

/** Drops the lints on a property that already has a schema error. */
export function withoutRedundantLints<T extends Omit<BoardFinding, 'span' | 'related'>>(findings: T[]): T[] {
  const keyOf = ({ board, node, property }: T): string => `${board} ${node} ${property}`;
  const failed = new Set(
    findings.filter(({ source, severity }) => source === 'schema' && severity === 'error').map(keyOf),
  );
  return findings.filter((finding) => finding.source !== 'lint' || !failed.has(keyOf(finding)));
}
