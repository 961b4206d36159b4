import { dirname, relative, sep } from 'node:path';
import { type CodeAction, CodeActionKind, type Command } from 'vscode-languageserver/node';
import { EDITOR_RULES } from '../features/dts/editor-findings';
import type { Action } from '../features/language-support';
import type { Finding, Fix } from '../findings/finding';
import { silencingEdit } from '../findings/policy';
import { addIncludePath, SETTINGS_FILE, SettingsError } from '../project/settings';
import { COMMANDS } from './custom-protocol';
import { diagnosticOf } from './diagnostics';
import { isUntitled, spanOf } from './documents';
import type { Session } from './session';

export function registerCodeActions(session: Session): void {
  const { connection, documents } = session;
  connection.onCodeAction(async ({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return [];
    const selection = spanOf(document.file, range);
    const { start, end } = selection;
    const actions = (await document.support.actions?.(selection)) ?? [];
    const findings = (await document.support.diagnostics(document.file)).filter(
      ({ span }) => span.start <= end && start <= span.end,
    );
    const actionOf = (finding: Finding, fix: Fix, isPreferred: boolean): CodeAction => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(finding, documents)],
      isPreferred,
      edit: fix.edits.length > 0 ? documents.workspaceEditOf(fix.edits) : undefined,
      command: commandOf(fix),
    });
    const canApply = ({ edits, includePath, newFiles }: Fix & Action): boolean => {
      // An untitled buffer belongs to no project, so it has no business with any file.
      if (isUntitled(document.uri))
        return !includePath && !newFiles && edits.every(({ span }) => span.file === document.file);
      return !includePath || includePath.folder !== undefined || session.options.isOwnClient === true;
    };
    return [
      ...findings.flatMap((finding) =>
        (finding.fixes ?? []).filter(canApply).map((fix, index) => actionOf(finding, fix, index === 0)),
      ),
      ...actions.filter(canApply).map(({ title, edits, newFiles }) => ({
        title,
        kind: CodeActionKind.Refactor,
        edit: documents.workspaceEditOf(edits, newFiles),
      })),
      ...findings
        .filter(canBeSilenced)
        .map((finding) =>
          actionOf(finding, { title: `Silence ${finding.code} on this line`, edits: [silencingEdit(finding)] }, false),
        ),
    ];
  });
}

/** Runs COMMANDS.addIncludePath. */
export function storeIncludePath(
  { connection, service, refresh }: Session,
  settingsFile: unknown,
  folder: unknown,
): void {
  if (typeof settingsFile !== 'string' || typeof folder !== 'string' || !settingsFile.endsWith(sep + SETTINGS_FILE)) {
    throw new Error(`${COMMANDS.addIncludePath} takes the path of a ${SETTINGS_FILE} and a folder`);
  }
  const stored = folder.startsWith(dirname(settingsFile) + sep)
    ? relative(dirname(settingsFile), folder).replaceAll(sep, '/')
    : folder;
  try {
    addIncludePath(service.workspace.files, settingsFile, stored);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return void connection.window.showErrorMessage(error.message);
  }
  service.workspace.diskChanged([settingsFile], true);
  refresh();
}

/** Silencing what stops the build would only hide the reason. */
function canBeSilenced({ source, severity, code }: Finding): boolean {
  return code !== EDITOR_RULES.included.code && source !== 'syntax' && !(source === 'dtc' && severity === 'error');
}

function commandOf({ title, includePath }: Fix): Command | undefined {
  if (!includePath) return undefined;
  const { settingsFile, folder } = includePath;
  return folder === undefined
    ? { title, command: COMMANDS.pickIncludePath, arguments: [settingsFile] }
    : { title, command: COMMANDS.addIncludePath, arguments: [settingsFile, folder] };
}
