// Names the board that the active file is analysed in, and lets the user pick another.
import { basename, dirname } from 'node:path';
import {
  commands,
  type Disposable,
  type QuickPickItem,
  QuickPickItemKind,
  StatusBarAlignment,
  window,
  workspace,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { type BoardStatus, DTS_LANGUAGE_IDS, METHODS } from '../server/src/lsp/custom-protocol';
import { onChecked } from './checked-event';
import { DOCTOR } from './doctor';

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
    item.command = status.role === 'board' ? DOCTOR : CHOOSE_BOARD;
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

function describe({ role, board, origin }: BoardStatus): [string, string] {
  if (board === undefined && role === 'overlay')
    return ['no base', 'No base is known for this overlay, so only certain mistakes are shown. Click to choose one.'];
  if (role === 'target' && board === undefined)
    return ['no board', 'No board is known for this file, so only certain mistakes are shown. Click to choose one.'];
  if (role === 'target')
    return [`on ${board}`, `This file is checked on ${board}, from ${origin?.words}. Click to choose another target.`];
  if (board === undefined) return ['no board', 'No board is known for this file, so only certain mistakes are shown.'];
  if (role === 'board') return [basename(board), 'This file is the board. Click to see what is in use for it.'];
  const text = `${role === 'overlay' ? 'on' : 'in'} ${basename(board)}`;
  const about = `This file is checked ${text}${origin ? `, which is ${origin.words}` : ''}.`;
  return [origin?.isGuess ? `${text} (guessed)` : text, `${about} Click to choose another board.`];
}

/** An entry of the quick pick, which does something when it is picked. */
interface Entry extends QuickPickItem {
  run?(): Promise<unknown>;
}

const STORE = { overlay: 'Store for This Overlay', folder: 'Store for This Folder' };

async function chooseBoard(client: LanguageClient, given: string | undefined): Promise<void> {
  const uri = activeUri();
  if (!uri) return;
  if (given !== undefined) return client.sendRequest(METHODS.chooseBoard, { uri, board: given });
  const status = await client.sendRequest<BoardStatus | null>(METHODS.status, { uri });
  const boards = await client.sendRequest<string[]>(METHODS.boards, { uri });
  const isOverlay = status?.role === 'overlay';
  const isTarget = status?.role === 'target';
  const entries: Entry[] = [
    {
      label: '$(info) Show What Is in Use',
      description: 'tree, kernel, include folders and flags',
      run: async () => commands.executeCommand(DOCTOR),
    },
    ...(status ? storingEntries(client, uri, status) : []),
    ...boards.map((board) => ({
      ...(isTarget
        ? { label: board }
        : { label: basename(board), description: workspace.asRelativePath(dirname(board)) }),
      run: () => (isOverlay ? chooseBase(client, uri, board) : client.sendRequest(METHODS.chooseBoard, { uri, board })),
    })),
    ...(isOverlay
      ? [{ label: '$(folder-opened) Browse…', alwaysShow: true, run: () => browseForBase(client, uri) }]
      : []),
  ];
  const placeHolder = isOverlay || isTarget ? 'Check this overlay on…' : 'Check this file as part of…';
  await (await window.showQuickPick(entries, { placeHolder, matchOnDescription: true }))?.run?.();
}

function storingEntries(client: LanguageClient, uri: string, { board, origin }: BoardStatus): Entry[] {
  if (board === undefined || !origin || origin.isStored) return [];
  const description = 'keeps the base in .dtlens.json';
  return [
    { label: `$(save) ${STORE.overlay}`, description, run: () => storeBase(client, uri, false) },
    { label: `$(save-all) ${STORE.folder}`, description, run: () => storeBase(client, uri, true) },
    { label: 'boards', kind: QuickPickItemKind.Separator },
  ];
}

async function browseForBase(client: LanguageClient, uri: string): Promise<void> {
  const [file] = (await window.showOpenDialog({ openLabel: 'Use as Base', filters: { Boards: ['dts'] } })) ?? [];
  if (file) await chooseBase(client, uri, file.fsPath);
}

async function chooseBase(client: LanguageClient, uri: string, board: string): Promise<void> {
  await client.sendRequest(METHODS.chooseBoard, { uri, board });
  const message = 'The base is chosen until the window closes. Store it in .dtlens.json, for CI and your team too?';
  // Not awaited, since a notification may stay unanswered.
  void window.showInformationMessage(message, STORE.overlay, STORE.folder).then(async (answer) => {
    if (answer) await storeBase(client, uri, answer === STORE.folder);
  });
}

async function storeBase(client: LanguageClient, uri: string, forFolder: boolean): Promise<void> {
  const path = await client.sendRequest<string | null>(METHODS.storeBase, { uri, forFolder });
  if (path) window.setStatusBarMessage(`The base is stored in ${workspace.asRelativePath(path)}`, 5000);
}
