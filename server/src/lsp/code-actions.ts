import { sep } from 'node:path';
import { CodeActionKind, CodeActionRequest, type Command } from 'vscode-languageserver/node';
import { codeActions } from '../features/code-actions';
import { SETTINGS_FILE } from '../files/file-kinds';
import type { Fix } from '../findings/finding';
import { SettingsError } from '../project/settings';
import { addIncludePath } from '../project/settings-file';
import { COMMANDS } from './custom-protocol';
import { diagnosticOf } from './diagnostics';
import { spanOf } from './documents';
import { answerIn } from './requests';
import type { Session } from './session';

export function registerCodeActions(session: Session): void {
  const { documents, service } = session;
  answerIn(session, CodeActionRequest.type, async ({ support, file }, { range }) => {
    const offers = await codeActions(service.workspace, support, spanOf(file, range), !!session.options.isOwnClient);
    return offers.map((offer) => {
      const { title, finding, isPreferred, edits, newFiles } = offer;
      return {
        title,
        kind: finding ? CodeActionKind.QuickFix : CodeActionKind.Refactor,
        diagnostics: finding && [diagnosticOf(finding, documents)],
        isPreferred,
        edit: edits.length > 0 || newFiles ? documents.workspaceEditOf(edits, newFiles) : undefined,
        command: commandOf(offer),
      };
    });
  });
}

/** Runs COMMANDS.addIncludePath. */
export function storeIncludePath({ connection, service, refresh }: Session, [settingsFile, folder]: unknown[]): void {
  if (typeof settingsFile !== 'string' || typeof folder !== 'string' || !settingsFile.endsWith(sep + SETTINGS_FILE)) {
    throw new Error(`${COMMANDS.addIncludePath} takes the path of a ${SETTINGS_FILE} and a folder`);
  }
  try {
    addIncludePath(service.workspace.files, settingsFile, folder);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return void connection.window.showErrorMessage(error.message);
  }
  refresh();
}

function commandOf({ title, includePath }: Fix): Command | undefined {
  if (!includePath) return undefined;
  const { settingsFile, folder } = includePath;
  return folder === undefined
    ? { title, command: COMMANDS.pickIncludePath, arguments: [settingsFile] }
    : { title, command: COMMANDS.addIncludePath, arguments: [settingsFile, folder] };
}
