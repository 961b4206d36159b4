// Asks for what a quick fix stores in .dtlens.json, where the server can't know it.
import { commands, type Disposable, window } from 'vscode';
import { COMMANDS } from '../server/src/lsp/custom-protocol';

export function registerSettingPickers(): Disposable[] {
  const register = (command: string, key: string, ask: () => Thenable<string | undefined>): Disposable =>
    commands.registerCommand(command, async (settingsFile: string) => {
      const value = await ask();
      if (value) await commands.executeCommand(COMMANDS.addSetting, settingsFile, key, value);
    });
  return [
    register(COMMANDS.pickIncludePath, 'includePaths', () => askForFolder('Add include folder')),
    register(COMMANDS.pickKernel, 'kernel', () => askForFolder('Use this kernel')),
    register(COMMANDS.pickDefine, 'defines', () =>
      window.showInputBox({ prompt: 'The macro that the build defines', placeHolder: 'NAME or NAME=VALUE' }),
    ),
  ];
}

async function askForFolder(label: string): Promise<string | undefined> {
  const chosen = await window.showOpenDialog({
    canSelectFiles: false,
    canSelectFolders: true,
    title: label,
    openLabel: label,
  });
  return chosen?.[0]?.fsPath;
}
