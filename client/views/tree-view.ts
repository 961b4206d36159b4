// The merged board in the Explorer.
import { posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  commands,
  type Disposable,
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  window,
} from 'vscode';
import type { TreeRow } from '../../server/src/lsp/views-protocol';
import type { ViewedBoard } from './viewed-board';

const OPEN_ROW = 'dtlens.openTreeRow';
const REVEAL_ATTEMPTS = 8;
const SETTLE_MS = 400;

export function registerTreeView(board: ViewedBoard): Disposable[] {
  const changed = new EventEmitter<void>();
  const rowsIn = async (path: string): Promise<TreeRow[]> =>
    (await board.ask('dtlens/tree', { path }).catch(() => null)) ?? [];
  const rowOf = async (path: string): Promise<TreeRow | undefined> =>
    (await rowsIn(posix.dirname(path))).find((row) => row.kind === 'node' && row.path === path);
  const view = window.createTreeView<TreeRow>('dtlens.tree', {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getChildren: (row) => rowsIn(row?.path ?? '/'),
      getParent: ({ kind, path }) => rowOf(kind === 'node' ? posix.dirname(path) : path),
      getTreeItem: itemOf,
    },
  });
  const nameBoard = async (): Promise<void> => {
    if (view.visible) view.description = (await board.ask('dtlens/viewedBoard', {}).catch(() => null))?.board;
  };
  // VS Code drops a reveal that is under way when the view refreshes, as it does after each round of checks.
  const reveal = async (row: TreeRow): Promise<void> => {
    for (let attempt = 1; attempt <= REVEAL_ATTEMPTS; attempt++) {
      await view.reveal(row, { expand: true, focus: true }).then(undefined, (error: unknown) => {
        if (attempt === REVEAL_ATTEMPTS) throw error;
      });
      await sleep(SETTLE_MS);
      if (view.selection.some(({ kind, path }) => kind === row.kind && path === row.path)) return;
    }
  };
  return [
    view,
    changed,
    board.onChange(() => changed.fire()),
    board.onChange(nameBoard),
    view.onDidChangeVisibility(nameBoard),
    commands.registerCommand(OPEN_ROW, ({ location }: TreeRow) => board.reveal(location, true)),
    board.command('dtlens.revealInTree', async () => {
      const row = await rowOf((await board.nodeAtCursor()) ?? '/');
      await (row ? reveal(row) : commands.executeCommand('dtlens.tree.focus'));
    }),
  ];
}

function itemOf(row: TreeRow): TreeItem {
  const { kind, name, path, detail, off, hasChildren } = row;
  const item = new TreeItem(name, hasChildren ? TreeItemCollapsibleState.Collapsed : TreeItemCollapsibleState.None);
  item.id = kind === 'node' ? path : `${path}:${name}`;
  item.description = [off, detail].filter(Boolean).join(' · ');
  item.tooltip =
    kind === 'node'
      ? [path, detail, off ?? 'enabled'].filter(Boolean).join('\n')
      : `${name}${detail && ` = ${detail}`};`;
  item.iconPath = off
    ? new ThemeIcon('circle-slash', new ThemeColor('disabledForeground'))
    : new ThemeIcon(kind === 'node' ? 'symbol-field' : 'symbol-property');
  item.command = { command: OPEN_ROW, title: 'Go to Source', arguments: [row] };
  return item;
}
