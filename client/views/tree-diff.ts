// Asks what to compare the board with, and shows the nodes that differ in the editor's own diff view.
import { posix } from 'node:path';
import { commands, type Disposable, EventEmitter, Uri, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { type DiffQuestion, type DiffTexts, METHODS } from '../../server/src/lsp/custom-protocol';
import type { ViewedBoard } from './viewed-board';

const SCHEME = 'dtlens-diff';

type Against = DiffQuestion['against'];

export function registerTreeDiff(client: LanguageClient, board: ViewedBoard): Disposable[] {
  const texts = new Map<string, string>();
  const changed = new EventEmitter<Uri>();
  const compare = async (given?: Against): Promise<void> => {
    const uri = board.uri!;
    const against = given ?? (await pickOtherSide(Uri.parse(uri)));
    if (!against) return;
    const other = 'revision' in against ? against.revision : posix.basename(Uri.parse(against.uri).path);
    const name = (await board.ask('dtlens/viewedBoard', {}))?.board;
    const diff = await client
      .sendRequest<DiffTexts>(METHODS.diff, { uri, against })
      .catch((error: Error) => void window.showErrorMessage(`The trees can't be compared: ${error.message}`));
    if (!diff) return;
    if (diff.old === diff.now)
      return void window.showInformationMessage(`${name} has the same merged tree as ${other}.`);
    const sides = (['old', 'now'] as const).map((side) => {
      const document = Uri.from({
        scheme: SCHEME,
        path: `/${side}/${name}.dts`,
        query: JSON.stringify([uri, against]),
      });
      texts.set(document.toString(), diff[side]);
      changed.fire(document);
      return document;
    });
    await commands.executeCommand('vscode.diff', ...sides, `${other} ↔ ${name} (merged)`);
  };
  return [
    changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) => texts.get(uri.toString()) ?? '',
    }),
    workspace.onDidCloseTextDocument(({ uri }) => texts.delete(uri.toString())),
    board.command('dtlens.compareWithHead', () => compare({ revision: 'HEAD' })),
    board.command('dtlens.compareWith', () => compare()),
  ];
}

async function pickOtherSide(source: Uri): Promise<Against | undefined> {
  const pickPath = async (isFolder: boolean): Promise<Against | undefined> => {
    const [picked] =
      (await window.showOpenDialog({
        defaultUri: source.scheme === 'file' ? Uri.joinPath(source, '..') : undefined,
        canSelectFiles: !isFolder,
        canSelectFolders: isFolder,
        openLabel: 'Compare',
      })) ?? [];
    return picked && { uri: picked.toString() };
  };
  const askRevision = async (): Promise<Against | undefined> => {
    const revision = (await window.showInputBox({ prompt: 'A branch, tag or commit', value: 'HEAD' }))?.trim();
    return revision ? { revision } : undefined;
  };
  const choices = [
    { label: '$(git-commit) A revision…', ask: askRevision },
    { label: '$(file) Another board or a .dtb…', ask: () => pickPath(false) },
    { label: '$(folder) A folder…', description: 'such as a copy of /proc/device-tree', ask: () => pickPath(true) },
  ];
  return (await window.showQuickPick(choices, { placeHolder: 'Compare the merged tree with…' }))?.ask();
}
