import { commands, type Disposable, window } from 'vscode';
import { COMMANDS } from '../server/src/lsp/custom-protocol';

/** For a missing include that the server can't find anywhere in the tree. */
export function registerIncludePathPicker(): Disposable {
  return commands.registerCommand(COMMANDS.pickIncludePath, async (settingsFile: string) => {
    const [folder] =
      (await window.showOpenDialog({
        canSelectFiles: false,
        canSelectFolders: true,
        openLabel: 'Add include folder',
      })) ?? [];
    if (folder) await commands.executeCommand(COMMANDS.addIncludePath, settingsFile, folder.fsPath);
  });
}
