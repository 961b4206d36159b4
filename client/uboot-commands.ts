// Asks the user for what the server's U-Boot commands need.
import { commands, type Disposable, Uri, window, workspace } from 'vscode';
import type { DocumentFilter } from 'vscode-languageclient';
import { BLOB_SCHEME, BOOT_LANGUAGE_IDS, UBOOT_COMMANDS } from '../server/src/lsp/custom-protocol';

const ALL_BOARDS = 'All boards';

export const UBOOT_DOCUMENTS: DocumentFilter[] = [
  { scheme: 'file', language: 'c' },
  // VS Code opens .h files as C++.
  { scheme: 'file', language: 'cpp', pattern: '**/*.h' },
  { scheme: 'file', pattern: '**/{*_defconfig,.config}' },
  // The server tells U-Boot's from batch files and dotenv files, and is silent about the rest.
  { scheme: 'file', pattern: '**/{?*.cmd,*.cmd.in,?*.env,*.scr,*.scr-cmd,*bootscript,bootscript-*,boot.txt}' },
  ...['file', BLOB_SCHEME].flatMap((scheme) =>
    Object.values(BOOT_LANGUAGE_IDS).map((language) => ({ scheme, language })),
  ),
  // A new command edits these, so the server must know their unsaved text.
  { scheme: 'file', pattern: '**/{cmd,common}/{Makefile,Kconfig}' },
];

export function registerUbootCommands(): Disposable[] {
  const register = (id: string, run: (uri: string, given?: string) => Promise<void>): Disposable =>
    commands.registerCommand(id, async (given?: unknown) => {
      const active = window.activeTextEditor?.document.uri;
      const uri = active?.scheme === 'file' ? active : workspace.workspaceFolders?.[0]?.uri;
      if (!uri) return void window.showErrorMessage('Open a file of a U-Boot tree first.');
      await run(uri.toString(), typeof given === 'string' ? given : undefined);
    });
  return [
    register('dtlens.newUbootCommand', newCommand),
    register('dtlens.chooseUbootBoard', chooseBoard),
    register('dtlens.switchUbootDtsi', switchFile),
  ];
}

async function switchFile(uri: string): Promise<void> {
  const other = await commands.executeCommand<string | null>(UBOOT_COMMANDS.counterpart, uri);
  if (other) await window.showTextDocument(Uri.parse(other));
  else void window.showInformationMessage('This is neither a board with a -u-boot.dtsi nor such a file.');
}

async function newCommand(uri: string, given?: string): Promise<void> {
  const name =
    given ??
    (await window.showInputBox({
      title: 'New U-Boot Command',
      prompt: 'What the user will type at the prompt',
      validateInput: (text) => (/^\w*$/.test(text) ? undefined : 'Use only letters, digits and underscores.'),
    }));
  const created = name && (await commands.executeCommand<string | undefined>(UBOOT_COMMANDS.createCommand, uri, name));
  if (created) await window.showTextDocument(Uri.parse(created));
}

async function chooseBoard(uri: string, given?: string): Promise<void> {
  const boards = await commands.executeCommand<string[] | undefined>(UBOOT_COMMANDS.listBoards, uri);
  const name =
    boards && (given ?? (await window.showQuickPick([ALL_BOARDS, ...boards], { placeHolder: 'Read this tree for…' })));
  if (name) await commands.executeCommand(UBOOT_COMMANDS.useBoard, uri, name === ALL_BOARDS ? null : name);
}
