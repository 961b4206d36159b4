// The jump to an endpoint's peer, and Connect with a list that can be searched. The server does the work.
import { commands, type Disposable, window } from 'vscode';
import type { LanguageClient, Position } from 'vscode-languageclient/node';
import { COMMANDS, type EndpointChoice, METHODS } from '../server/src/lsp/custom-protocol';

export function registerEndpointCommands(client: LanguageClient): Disposable[] {
  /** A code lens passes its position. From a shortcut or the palette, the cursor's is used. */
  const atPlace =
    (run: (uri: string, position: Position) => Thenable<unknown>) =>
    async (uri?: unknown, position?: Position): Promise<void> => {
      const editor = window.activeTextEditor;
      if (typeof uri === 'string' && position) await run(uri, position);
      else if (editor)
        await run(editor.document.uri.toString(), client.code2ProtocolConverter.asPosition(editor.selection.active));
    };

  const pickEndpoint = async (uri: string, position: Position): Promise<void> => {
    const choices = await client.sendRequest<EndpointChoice[] | null>(METHODS.freeEndpoints, { uri, position });
    if (!choices) return;
    const items = choices.map(({ title, path }) => ({ label: title, description: path }));
    const picked = await window.showQuickPick(items, {
      placeHolder: 'Connect this endpoint to…',
      matchOnDescription: true,
    });
    if (picked) await commands.executeCommand(COMMANDS.connect, uri, position, picked.description);
  };

  return [
    commands.registerCommand(
      COMMANDS.goToPeer,
      atPlace((uri, position) => commands.executeCommand(COMMANDS.showPeer, uri, position)),
    ),
    commands.registerCommand(COMMANDS.pickEndpoint, atPlace(pickEndpoint)),
  ];
}
