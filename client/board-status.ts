// Names the board that the active file is analysed in, and lets the user pick another.
import { basename, dirname } from 'node:path';
import { commands, type Disposable, StatusBarAlignment, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { type BoardStatus, DTS_LANGUAGE_IDS, METHODS } from '../server/src/lsp/custom-protocol';
import { onChecked } from './checked-event';

const CHOOSE_BOARD = 'dtlens.chooseBoard';

export function registerBoardStatus(client: LanguageClient): Disposable[] {
  const item = window.createStatusBarItem('dtlens.board', StatusBarAlignment.Right, 100);
  item.name = 'DT Lens board';
  const update = async (): Promise<void> => {
    const uri = activeUri();
    const status =
      uri && client.isRunning()
        ? await client.sendRequest<BoardStatus | null>(METHODS.status, { uri }).catch(() => null)
        : null;
    if (uri !== activeUri()) return;
    if (!status) return item.hide();
    const [text, tooltip] = describe(status);
    item.text = `$(circuit-board) ${text.replaceAll('$(', '\\$(')}`;
    item.tooltip = `${tooltip}\nTree: ${status.tree}`;
    item.command = status.role === 'board' ? undefined : CHOOSE_BOARD;
    item.show();
  };
  return [
    item,
    window.onDidChangeActiveTextEditor(update),
    onChecked(client, () => void update()),
    commands.registerCommand(CHOOSE_BOARD, (board?: string) => chooseBoard(client, board)),
  ];
}

function activeUri(): string | undefined {
  const document = window.activeTextEditor?.document;
  return document && DTS_LANGUAGE_IDS.includes(document.languageId) ? document.uri.toString() : undefined;
}

function describe({ role, board }: BoardStatus): [string, string] {
  if (board === undefined) {
    return [
      role === 'overlay' ? 'no base' : 'no board',
      'No board is known for this file, so only certain mistakes are shown.',
    ];
  }
  if (role === 'board') return [basename(board), 'This file is the board.'];
  const text = `${role === 'overlay' ? 'on' : 'in'} ${basename(board)}`;
  return [text, `This file is checked ${text}. Click to choose another board.`];
}

async function chooseBoard(client: LanguageClient, given: string | undefined): Promise<void> {
  const uri = activeUri();
  if (!uri) return;
  const boards = await client.sendRequest<string[]>(METHODS.boards, { uri });
  if (boards.length === 0) return void window.showInformationMessage('No other board includes this file.');
  const items = boards.map((path) => ({
    label: basename(path),
    description: workspace.asRelativePath(dirname(path)),
    path,
  }));
  const board =
    given ??
    (await window.showQuickPick(items, { placeHolder: 'Check this file as part of…', matchOnDescription: true }))?.path;
  if (board !== undefined) await client.sendRequest(METHODS.chooseBoard, { uri, board });
}
