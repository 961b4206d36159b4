// The answers for DTS in general, with what is peculiar to U-Boot's devicetrees and to FIT sources.
import { SYNTAX_RULES } from '../../devicetree/parse/syntax-rules';
import type { Finding } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import type { Analysis } from '../../project/analysis';
import type { Settings } from '../../project/settings';
import type { Workspace } from '../../project/workspace';
import type { SourceFile } from '../../text/source-file';
import { isFit } from '../../uboot/dts/fit';
import { DtsSupport } from '../dts/dts-support';
import type { Services } from '../language-service';
import type { CompletionList, Hover, Target } from '../language-support';
import { appendedSummary, buildDefinition, buildHover } from './dts-build';
import { fitCompletion, fitDefinition, fitHover } from './fit-features';
import { phaseCompletion, phaseHover } from './phase-features';

type Feature<T> = (analysis: Analysis, file: SourceFile, offset: number) => T | undefined;

export class UbootDtsSupport extends DtsSupport {
  private readonly workspace: Workspace;

  constructor(services: Services) {
    super(services);
    this.workspace = services.workspace;
  }

  override diagnostics(file: SourceFile): Finding[] {
    const { workspace } = this;
    const findings = super.diagnostics(file);
    if (isFit(file.path)) return findings.flatMap((finding) => allowUnbuilt(finding, workspace.settingsOf(file.path)));
    if (!this.isInUboot(file)) return findings;
    return [...findings, ...appendedSummary(workspace.analysisOf(file), file, workspace.files)];
  }

  override definition(file: SourceFile, offset: number): Target[] {
    return this.ask(file, offset, fitDefinition, buildDefinition) ?? super.definition(file, offset);
  }

  override hover(file: SourceFile, offset: number): Hover | undefined {
    return this.ask(file, offset, fitHover, boardHover) ?? super.hover(file, offset);
  }

  override completion(file: SourceFile, offset: number): CompletionList {
    const list = super.completion(file, offset);
    const own = this.ask(file, offset, fitCompletion, phaseCompletion);
    if (!own) return list;
    const others = list.items.filter(({ label }) => !own.some((item) => item.label === label));
    return { ...list, items: isFit(file.path) ? [...own, ...others] : [...others, ...own] };
  }

  private ask<T>(file: SourceFile, offset: number, ofFit: Feature<T>, ofBoard: Feature<T>): T | undefined {
    if (isFit(file.path)) return ofFit(this.workspace.analysisOf(file), file, offset);
    return this.isInUboot(file) ? ofBoard(this.workspace.analysisOf(file), file, offset) : undefined;
  }

  private isInUboot({ path }: SourceFile): boolean {
    return this.workspace.treeOf(path).kind === 'U-Boot';
  }
}

function boardHover(analysis: Analysis, file: SourceFile, offset: number): Hover | undefined {
  return phaseHover(analysis, file, offset) ?? buildHover(analysis, file, offset);
}

/** A FIT's source is mostly written before the kernel that it packs is built. The user's severity has the last word. */
function allowUnbuilt(finding: Finding, { severity }: Settings): Finding[] {
  if (finding.code !== SYNTAX_RULES.binaryNotFound.code) return [finding];
  const message = `${finding.message}; build it before running mkimage`;
  return applyPolicy([{ ...finding, severity: 'warning', message }], severity);
}
