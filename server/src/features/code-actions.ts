// The quick fixes and refactorings for a selection.
import { NO_FOLDER, isInside } from '../files/folders';
import type { Finding, Fix } from '../findings/finding';
import { silencingEdit } from '../findings/policy';
import { mayEdit } from '../project/edit-boundary';
import type { Workspace } from '../project/workspace';
import type { Span } from '../text/source-file';
import { EDITOR_RULES } from './dts/editor-findings';
import type { Action, LanguageSupport } from './language-support';

export interface Offer extends Fix, Action {
  /** What it fixes. A refactoring has none. */
  finding?: Finding;
  isPreferred?: boolean;
}

/** `canAsk`: the editor can ask the user for a setting's value. */
export async function codeActions(
  workspace: Workspace,
  support: LanguageSupport,
  selection: Span,
  canAsk: boolean,
): Promise<Offer[]> {
  const { file, start, end } = selection;
  const actions = (await support.actions?.(selection)) ?? [];
  const findings = (await support.diagnostics(file)).filter(({ span }) => span.start <= end && start <= span.end);
  const canApply = ({ edits, setting, newFiles }: Offer): boolean => {
    // An untitled buffer belongs to no project, so nothing is written outside it.
    if (isInside(NO_FOLDER, file.path)) return !setting && !newFiles && edits.every(({ span }) => span.file === file);
    if (setting && setting.value === undefined && !canAsk) return false;
    const written = [...edits.map(({ span }) => span.file), ...(newFiles ?? [])].map(({ path }) => path);
    return [...new Set(written), setting?.file ?? file.path].every((path) => mayEdit(workspace, file.path, path));
  };
  const fixes = findings.flatMap((finding) =>
    (finding.fixes ?? []).filter(canApply).map((fix, index) => ({ ...fix, finding, isPreferred: index === 0 })),
  );
  const silencers = findings.filter(canBeSilenced).map((finding) => ({
    title: `Silence ${finding.code} on this line`,
    edits: [silencingEdit(finding)],
    finding,
    isPreferred: false,
  }));
  return [...fixes, ...actions.filter(canApply), ...silencers];
}

/** Silencing what stops the build would only hide the reason. */
function canBeSilenced({ source, severity, code }: Finding): boolean {
  return code !== EDITOR_RULES.included.code && source !== 'syntax' && !(source === 'dtc' && severity === 'error');
}
