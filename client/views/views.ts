import type { Disposable, Uri } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerAddressMap } from './address-map-panel';
import { registerBlobEditor } from './blob-editor';
import { registerBoot } from './boot-panel';
import { registerGraph } from './graph-panel';
import { registerMergedSource } from './merged-source';
import { registerTreeDiff } from './tree-diff';
import { registerPins } from './pins-panel';
import { registerTreeView } from './tree-view';
import { ViewedBoard } from './viewed-board';

export function registerViews(client: LanguageClient, extension: Uri): Disposable[] {
  const board = new ViewedBoard(client);
  return [
    board,
    ...registerGraph(board, extension),
    ...registerAddressMap(board, extension),
    ...registerPins(board, extension),
    ...registerBoot(client, board, extension),
    ...registerTreeView(board),
    ...registerMergedSource(board),
    ...registerTreeDiff(client, board),
    ...registerBlobEditor(board),
  ];
}
