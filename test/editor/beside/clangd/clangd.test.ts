import assert from 'node:assert/strict';
import {
  type CallHierarchyIncomingCall,
  type CallHierarchyItem,
  commands,
  extensions,
  type Hover,
  type MarkdownString,
  type SemanticTokens,
  Uri,
  workspace,
} from 'vscode';
import { eventually, isActive, open, select, underlines } from '../../editor';
import { test } from '../../runner';

const PROGRAM = 'static int twice(int n) { return 2 * n; }\nint answer(void) { return twice(21); }\n';

test('clangd starts before dtlens, since VS Code prefers the provider that came last', async () => {
  await extensions.getExtension('dtlens-tests.clangd')!.activate();
  assert.ok(!isActive());
});

for (const [where, path] of [
  ['outside U-Boot', 'answer.c'],
  ['in U-Boot', 'u-boot/common/answer.c'],
]) {
  test(`C ${where} keeps clangd's colours and call hierarchy while a board is checked`, async () => {
    const board = await open('kestrel-mistakes.dts');
    await commands.executeCommand('workbench.action.keepEditor');
    await workspace.fs.writeFile(Uri.joinPath(workspace.workspaceFolders![0].uri, path), Buffer.from(PROGRAM));
    const editor = await open(path);
    await eventually(() => assert.ok(underlines(board).length >= 5));
    const { uri } = editor.document;
    await eventually(async () => {
      const tokens = await commands.executeCommand<SemanticTokens>('vscode.provideDocumentSemanticTokens', uri);
      // The first is `twice`: its line, column and length.
      assert.deepEqual([...tokens.data.slice(0, 3)], [0, 11, 5]);
    });
    await eventually(async () => {
      const at = [uri, select(editor, 'int tw|ice').active];
      const [item] = await commands.executeCommand<CallHierarchyItem[]>('vscode.prepareCallHierarchy', ...at);
      const calls = await commands.executeCommand<CallHierarchyIncomingCall[]>('vscode.provideIncomingCalls', item);
      assert.deepEqual(
        calls.map(({ from }) => from.name),
        ['answer'],
      );
    });
  });
}

test("a U-Boot command has dtlens's hover beside clangd's", async () => {
  const editor = await open('u-boot/common/cmd_menu.c');
  const at = [editor.document.uri, select(editor, 'U_BOOT|_CMD').active];
  await eventually(async () => {
    const hovers = await commands.executeCommand<Hover[]>('vscode.executeHoverProvider', ...at);
    assert.ok(hovers.some(({ contents }) => /Usage:\nmenu/.test((contents[0] as MarkdownString).value)));
    const own = [editor.document.uri, select(editor, 'int do_|menu').active];
    const ofFunction = await commands.executeCommand<Hover[]>('vscode.executeHoverProvider', ...own);
    assert.ok(ofFunction.some(({ contents }) => /function `do_menu`/.test((contents[0] as MarkdownString).value)));
  });
});
