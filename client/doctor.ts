// The report of `dtlens doctor` for the active source, as a read-only document that follows the settings.
import { commands, type Disposable, EventEmitter, Uri, ViewColumn, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { METHODS } from '../server/src/lsp/custom-protocol';
import { onChecked } from './checked-event';

export const DOCTOR = 'dtlens.doctor';
const REPORT = Uri.from({ scheme: 'dtlens-doctor', path: '/What Is in Use' });

export function registerDoctor(client: LanguageClient): Disposable[] {
  const changed = new EventEmitter<Uri>();
  let uri: string | undefined;
  const provideTextDocumentContent = async (): Promise<string> =>
    (uri && (await client.sendRequest<string | null>(METHODS.doctor, { uri }))) || 'Open a devicetree source first.\n';
  const isShown = (): boolean =>
    window.visibleTextEditors.some(({ document }) => document.uri.scheme === REPORT.scheme);
  return [
    changed,
    workspace.registerTextDocumentContentProvider(REPORT.scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    onChecked(client, () => isShown() && changed.fire(REPORT)),
    commands.registerCommand(DOCTOR, async () => {
      uri = window.activeTextEditor?.document.uri.toString();
      changed.fire(REPORT);
      await window.showTextDocument(REPORT, { viewColumn: ViewColumn.Beside, preview: true, preserveFocus: true });
    }),
  ];
}
