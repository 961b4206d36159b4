// Adds what is peculiar to U-Boot's devicetrees and to FIT sources to the answers for DTS in general.
import { SYNTAX_RULES } from '../../devicetree/syntax-rules';
import type { Finding } from '../../findings/finding';
import type { Analysis } from '../../project/analysis';
import type { Workspace } from '../../project/workspace';
import type { SourceFile } from '../../text/source-file';
import { isFit } from '../../uboot/dts/fit';
import type { Awaitable, LanguageSupport } from '../language-support';
import { appendedSummary, buildDefinition, buildHover } from './dts-build';
import { fitCompletion, fitDefinition, fitHover } from './fit-features';
import { phaseCompletion, phaseHover } from './phase-features';

export function addUbootAnswers(support: LanguageSupport, workspace: Workspace): void {
  const general = {
    diagnostics: support.diagnostics.bind(support),
    definition: support.definition?.bind(support),
    hover: support.hover?.bind(support),
    completion: support.completion?.bind(support),
  };
  const ask = <T>(
    file: SourceFile,
    ofFit: (analysis: Analysis) => T,
    ofBoard: (analysis: Analysis) => T,
  ): T | undefined => {
    if (isFit(file.path)) return ofFit(workspace.analysisOf(file));
    return workspace.treeOf(file.path).kind === 'U-Boot' ? ofBoard(workspace.analysisOf(file)) : undefined;
  };

  support.diagnostics = (file) =>
    then(
      general.diagnostics(file),
      (findings) =>
        ask(
          file,
          ({ settings }) =>
            findings.map((finding) => (finding.code in settings.severity ? finding : allowUnbuilt(finding))),
          (analysis) => [...findings, ...appendedSummary(analysis, file, workspace.files)],
        ) ?? findings,
    );

  support.definition = (file, offset) =>
    ask(
      file,
      (analysis) => fitDefinition(analysis, file, offset),
      (analysis) => buildDefinition(analysis, file, offset),
    ) ??
    general.definition?.(file, offset) ??
    [];

  support.hover = (file, offset) =>
    ask(
      file,
      (analysis) => fitHover(analysis, file, offset),
      (analysis) => phaseHover(analysis, file, offset) ?? buildHover(analysis, file, offset),
    ) ?? general.hover?.(file, offset);

  support.completion = (file, offset) =>
    then(general.completion?.(file, offset) ?? { items: [] }, (list) => {
      const own =
        ask(
          file,
          (analysis) => fitCompletion(analysis, file, offset),
          (analysis) => phaseCompletion(analysis, file, offset),
        ) ?? [];
      const others = list.items.filter(({ label }) => !own.some((item) => item.label === label));
      return { ...list, items: isFit(file.path) ? [...own, ...others] : [...others, ...own] };
    });
}

/** An answer that is ready stays ready. */
function then<T>(answer: Awaitable<T>, change: (value: T) => T): Awaitable<T> {
  return answer instanceof Promise ? answer.then(change) : change(answer);
}

/** A FIT's source is mostly written before the kernel that it packs is built. */
function allowUnbuilt(finding: Finding): Finding {
  if (finding.code !== SYNTAX_RULES.binaryNotFound.code || finding.severity !== 'error') return finding;
  return { ...finding, severity: 'warning', message: `${finding.message}; build it before running mkimage` };
}
