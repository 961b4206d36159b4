// Gives boot scripts and environments their language, and shows the U-Boot board that they are read for.
import { type Disposable, languages, StatusBarAlignment, type TextDocument, window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { METHODS, type UbootStatus } from '../server/src/lsp/custom-protocol';
import { onChecked } from './checked-event';

/** What VS Code takes a .cmd or a .env for, by its name. Only the content tells U-Boot's from those. */
const GUESSED_LANGUAGES = ['plaintext', 'bat', 'dotenv', 'properties', 'ini'];

export async function ubootStatusOf(client: LanguageClient, { uri }: TextDocument): Promise<UbootStatus | null> {
  if (!client.isRunning()) return null;
  return client.sendRequest<UbootStatus | null>(METHODS.ubootStatus, { uri: uri.toString() }).catch(() => null);
}

export function registerUbootStatus(client: LanguageClient): Disposable[] {
  const item = window.createStatusBarItem('dtlens.ubootBoard', StatusBarAlignment.Right, 100);
  item.name = 'DT Lens U-Boot board';
  item.command = 'dtlens.chooseUbootBoard';
  /** Each file is switched once, so that the user can switch it back. */
  const switched = new Set<string>();
  const update = async (): Promise<void> => {
    const document = window.activeTextEditor?.document;
    const status = document && (await ubootStatusOf(client, document));
    if (document !== window.activeTextEditor?.document) return;
    item.text = `$(circuit-board) ${status?.board?.replaceAll('$(', '\\$(') ?? 'any U-Boot board'}`;
    item.tooltip = 'The board that U-Boot files are read for. Click to choose one.';
    if (status?.isInTree) item.show();
    else item.hide();
    if (!document || !status?.language || !GUESSED_LANGUAGES.includes(document.languageId)) return;
    if (switched.has(document.uri.toString())) return;
    switched.add(document.uri.toString());
    await languages.setTextDocumentLanguage(document, status.language);
  };
  const forgetClosed = (): void => {
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    const open = tabs.map(({ input }) => (input as { uri?: unknown } | undefined)?.uri?.toString());
    for (const uri of switched) if (!open.includes(uri)) switched.delete(uri);
  };
  return [
    item,
    window.onDidChangeActiveTextEditor(update),
    window.tabGroups.onDidChangeTabs(forgetClosed),
    onChecked(client, () => void update()),
  ];
}
