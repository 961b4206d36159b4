import assert from 'node:assert/strict';
import { commands, type CompletionList, type TextEditor } from 'vscode';
import { cursorLine, eventually, open, replace, select } from './editor';
import { test } from './runner';

async function checkOffers(editor: TextEditor, marked: string, expected: string[]) {
  const at = [editor.document.uri, select(editor, marked).active];
  const { items } = await commands.executeCommand<CompletionList>('vscode.executeCompletionItemProvider', ...at);
  const offered = items.map(({ label }) => (typeof label === 'string' ? label : label.label).replace(/^&/, ''));
  for (const name of expected) assert.ok(offered.includes(name), `${name} is not among: ${offered.join(' ')}`);
}

test('typing & offers the labels of the board and of its SoC', async () => {
  const editor = await open('kestrel.dts');
  await replace(editor, 'avdd-supply = <|&vcc_2v8|>', '&');
  await checkOffers(editor, '<&|>', ['vcc_2v8', 'camera_out', 'csi_in', 'gpio']);
});

test("a half-typed name offers the properties of the node's binding", async () => {
  const editor = await open('kestrel.dts');
  await replace(editor, '|rotation = <180>;|', 'powerd');
  await checkOffers(editor, 'powerd|', ['powerdown-gpios']);
});

test("a part number passes the editor's own filter without its vendor", async () => {
  const editor = await open('kestrel.dts');
  await replace(editor, '"|acme,cam500|"', 'cam5');
  await checkOffers(editor, '"cam5|"', ['acme,cam500']);
  await eventually(async () => {
    await commands.executeCommand('acceptSelectedSuggestion');
    await commands.executeCommand('editor.action.triggerSuggest');
    assert.equal(cursorLine(), 'kestrel.dts: compatible = "acme,cam500";');
  });
});
