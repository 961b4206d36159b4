// The Boot view. It follows the active editor as long as that holds one of U-Boot's scripts or environments.
import { posix } from 'node:path';
import { commands, type Disposable, Uri, ViewColumn, window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { ubootStatusOf } from '../uboot-status';
import type { FromBoot, ToBoot } from './page-messages';
import { Panel } from './panel';
import type { ViewedBoard } from './viewed-board';

const BODY = `
<header role="toolbar">
  <select id="entry" aria-label="What to follow"></select>
  <input id="filter" type="search" placeholder="Filter the steps" aria-label="Filter the steps">
</header>
<p id="status" role="status"></p>
<main id="sections"></main>`;

export function registerBoot(client: LanguageClient, board: ViewedBoard, extension: Uri): Disposable[] {
  let uri: Uri | undefined;
  let entry: string | undefined;
  let viewColumn = ViewColumn.One;
  const panel: Panel<ToBoot, FromBoot> = new Panel(board, extension, {
    name: 'boot',
    title: 'Boot',
    body: BODY,
    async content() {
      const view = uri && (await board.ask('dtlens/boot', { entry }, uri.toString()));
      return view ? { kind: 'boot', board: posix.basename(uri!.path), ...view } : null;
    },
    async onMessage(message) {
      if (message.kind === 'open') return board.reveal(message.location, false, viewColumn);
      ({ entry } = message);
      return panel.refresh();
    },
  });
  const follow = async (): Promise<void> => {
    const editor = window.activeTextEditor;
    const status = editor && (await ubootStatusOf(client, editor.document));
    // A board's header and defconfig hold its environment too, and its C files don't.
    if (!status || editor.document.uri.path.endsWith('.c')) return;
    [uri, viewColumn] = [editor.document.uri, editor.viewColumn ?? viewColumn];
  };
  return [
    panel,
    window.onDidChangeActiveTextEditor(async (editor) => {
      // A click in the view opens the board's header, which must not replace the script.
      if (!panel.isVisible || !editor?.document.languageId.startsWith('uboot-')) return;
      await follow();
      await panel.refresh();
    }),
    commands.registerCommand('dtlens.showBoot', async () => {
      await follow();
      if (!uri)
        return void window.showInformationMessage(
          "Open a boot script, or a U-Boot board's environment, header or defconfig first.",
        );
      panel.show();
      await panel.refresh();
    }),
  ];
}
