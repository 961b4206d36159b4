import { sep } from 'node:path';
import { CodeActionKind, CodeActionRequest, type Command } from 'vscode-languageserver/node';
import { codeActions } from '../features/code-actions';
import { SETTINGS_FILE } from '../files/file-kinds';
import type { Fix } from '../findings/finding';
import { SettingsError } from '../project/settings';
import { addSetting } from '../project/settings-file';
import { COMMANDS } from './custom-protocol';
import { diagnosticOf } from './diagnostics';
import { spanOf } from './documents';
import { answerIn } from './requests';
import type { Session } from './session';

const PICKERS = { includePaths: COMMANDS.pickIncludePath, kernel: COMMANDS.pickKernel, defines: COMMANDS.pickDefine };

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

/** Runs COMMANDS.addSetting. */
export function addToSettings({ connection, service, refresh }: Session, [file, key, value]: unknown[]): void {
  const isKnown = key === 'includePaths' || key === 'kernel' || key === 'defines';
  if (typeof file !== 'string' || !file.endsWith(sep + SETTINGS_FILE) || !isKnown || typeof value !== 'string')
    throw new Error(`this command takes the path of a ${SETTINGS_FILE} and a folder or a macro`);
  try {
    addSetting(service.workspace.files, file, key, value);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return void connection.window.showErrorMessage(error.message);
  }
  refresh();
}

function commandOf({ title, setting }: Fix): Command | undefined {
  if (!setting) return undefined;
  const { file, key, value } = setting;
  if (value === undefined) return { title, command: PICKERS[key], arguments: [file] };
  if (key === 'includePaths') return { title, command: COMMANDS.addIncludePath, arguments: [file, value] };
  return { title, command: COMMANDS.addSetting, arguments: [file, key, value] };
}
