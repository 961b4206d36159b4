import assert from 'node:assert/strict';
import {
  commands,
  type Hover,
  type MarkdownString,
  type SignatureHelp,
  type TextEditor,
  window,
  workspace,
} from 'vscode';
import { eventually, open, select } from './editor';
import { test } from './runner';

async function hoverText(editor: TextEditor, marked: string) {
  const hovers = await commands.executeCommand<Hover[]>(
    'vscode.executeHoverProvider',
    editor.document.uri,
    select(editor, marked).active,
  );
  return hovers.flatMap(({ contents }) => contents.map((content) => (content as MarkdownString).value)).join('\n');
}

test('U_BOOT_CMD has signature help and a hover', async () => {
  const editor = await open('u-boot/common/cmd_menu.c');
  const at = [editor.document.uri, select(editor, 'menu, |3').active];
  await eventually(async () => {
    const help = await commands.executeCommand<SignatureHelp>('vscode.executeSignatureHelpProvider', ...at);
    assert.deepEqual(
      [help?.signatures[0].label, help?.activeParameter],
      ['U_BOOT_CMD(name, maxargs, rep, cmd, usage, help)', 1],
    );
  });
  assert.match(await hoverText(editor, 'U_BOOT|_CMD'), /Usage:\nmenu \[key/);
});

test('bi_boot_params and the options of a header show the tag list', async () => {
  const board = await open('u-boot/board/acme/wren/wren.c');
  await eventually(async () => assert.match(await hoverText(board, 'bi_boot|_params'), /0x30000114.*ATAG_MEM/));
  const header = await open('u-boot/include/configs/wren.h');
  await eventually(async () =>
    assert.match(await hoverText(header, 'CONFIG_CMDLINE|_TAG'), /0x30000124.*ATAG_CMDLINE/),
  );
});

test('New U-Boot Command makes the file, the Makefile line and the option', async () => {
  await open('u-boot/board/acme/wren/wren.c');
  await eventually(async () => assert.ok((await commands.getCommands()).includes('dtlens.uboot.createCommand')));
  await commands.executeCommand('dtlens.newUbootCommand', 'hello');
  const textOf = (name: string) => workspace.textDocuments.find(({ uri }) => uri.path.endsWith(name))?.getText() ?? '';
  assert.match(window.activeTextEditor!.document.getText(), /U_BOOT_CMD\(\n\thello, 2, 0, do_hello,/);
  assert.match(textOf('common/Makefile'), /COBJS-\$\(CONFIG_CMD_HELLO\) \+= cmd_hello.o/);
  assert.match(textOf('configs/wren.h'), /#define CONFIG_CMD_HELLO\n/);
});
