// Makes the user's own mistakes stand out in the editor: findings that HEAD has too become faint, and a binding's
// advice on a changed line becomes a warning.
import { perObject } from '../../base/remembered';
import { DEVICETREE_SOURCES, hasKind } from '../../files/file-kinds';
import { failsCheck, type Finding } from '../../findings/finding';
import { traitsOf } from '../../findings/matching';
import { severitySetFor } from '../../findings/policy';
import type { Analysis } from '../../project/analysis';
import type { Workspace } from '../../project/workspace';
import { changedLines, linesOf } from '../../text/changed-lines';
import type { SourceFile } from '../../text/source-file';
import { breaksBuild } from '../dts/board-findings';
import type { OldFindingsStatus } from '../views/vocabulary';
import { newAmong } from './forerunners';
import { HeadCache } from './head-cache';
import type { AskedFile, FileAtHead } from './head-reader';

const linesOfVersion = perObject(({ text = '' }: { text?: string }) => linesOf(text));

export class Emphasis {
  readonly head = new HeadCache(this.workspace);
  private readonly asOpened = new Map<string, { text: string }>();
  private readonly statuses = new Map<string, OldFindingsStatus | undefined>();

  constructor(private readonly workspace: Workspace) {}

  open({ path, text }: SourceFile): void {
    if (!this.asOpened.has(path)) this.asOpened.set(path, { text });
  }

  close(path: string): void {
    this.asOpened.delete(path);
    this.statuses.delete(path);
    this.head.close(path);
  }

  /** As of the last `apply`. Undefined if the setting makes no difference to the file. */
  statusOf(path: string): OldFindingsStatus | undefined {
    return this.statuses.get(path);
  }

  /** For a source, `findings` are those of its whole board, which is `analysis`. */
  apply(file: SourceFile, findings: Finding[], analysis?: Analysis): Finding[] {
    const { path } = file;
    const { oldFindings, severity } = analysis?.settings ?? this.workspace.settingsOf(path);
    const mayFade = findings.filter((finding) => finding.severity !== 'hint' && !mustStandOut(finding, analysis));
    const advice = findings.filter(
      (each) => each.isAdvisory && each.span.file === file && !severitySetFor(each, severity),
    );
    const board = oldFindings === 'faint' && mayFade.length > 0 ? boardOf(path, analysis) : undefined;
    const atHead = board || advice.length > 0 ? this.head.get(path, board) : undefined;

    const raised = new Set(this.onChangedLines(file, advice, atHead).filter((each) => !isSaidBy(findings, each)));
    const old = board && atHead ? oldAmong(mayFade, atHead) : [];
    const faint = new Set(old.filter((finding) => !raised.has(finding)));
    const hasChoice = oldFindings === 'faint' ? faint.size > 0 : mayFade.length > 0 && this.head.repositoryOf(path);
    this.statuses.set(path, hasChoice ? { shown: oldFindings, faint: faint.size } : undefined);
    return findings.map((finding) => {
      if (raised.has(finding)) return { ...finding, severity: 'warning' };
      return faint.has(finding)
        ? { ...finding, severity: 'hint', message: `${finding.message} (also in HEAD)` }
        : finding;
    });
  }

  private onChangedLines(file: SourceFile, findings: Finding[], atHead: FileAtHead | undefined): Finding[] {
    const before = atHead?.text === undefined ? this.asOpened.get(file.path) : atHead;
    if (findings.length === 0 || !before) return [];
    const changed = [...changedLines(linesOfVersion(before), linesOf(file.text))];
    return findings.filter(({ span }) => {
      const [first, last] = [file.positionAt(span.start).line, file.positionAt(span.end).line];
      return changed.some((line) => first <= line && line <= last);
    });
  }
}

function boardOf(path: string, analysis: Analysis | undefined): AskedFile['board'] {
  const paths = [...(analysis?.sources ?? [])].map((source) => source.path);
  return {
    target: analysis?.target ?? { entry: path, isFragment: false },
    includes: paths.filter((source) => hasKind(source, DEVICETREE_SOURCES)),
  };
}

function oldAmong(findings: Finding[], { forerunners }: FileAtHead): Finding[] {
  const traits = findings.map((finding) => ({ ...traitsOf(finding), finding }));
  const fresh = new Set(newAmong(traits, forerunners, ({ finding }) => finding.span.file.path));
  return traits.filter((each) => !fresh.has(each)).map(({ finding }) => finding);
}

/** U-Boot's errors are the compiler's or mkimage's, and a build without dt-schema, as Zephyr's, enforces its bindings. */
function mustStandOut(finding: Finding, analysis: Analysis | undefined): boolean {
  const { source, severity } = finding;
  const isEnforced =
    source === 'uboot' || (source === 'schema' && analysis !== undefined && !analysis.tree.bindingFolders);
  return breaksBuild(finding) || (severity === 'error' && isEnforced);
}

/** One mistake gets one warning. */
function isSaidBy(findings: Finding[], { node, property }: Finding): boolean {
  return findings.some(
    (other) => other.source === 'lint' && failsCheck(other) && other.node === node && other.property === property,
  );
}
