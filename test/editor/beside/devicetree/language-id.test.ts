import assert from 'node:assert/strict';
import { commands, type CompletionList, window, workspace } from 'vscode';
import { cursorLine, eventually, isActive, open, replace, select, underlines } from '../../editor';
import { click } from '../../pointer';
import { test } from '../../runner';

test('a file of the language `devicetree` starts dtlens, and is checked', async () => {
  assert.ok(!isActive());
  const editor = await open('kestrel.dts');
  assert.equal(editor.document.languageId, 'devicetree');
  await replace(editor, 'reg = <|0x36|>', '0x37');
  await eventually(() => assert.ok(underlines(editor).some(({ text }) => text === '0x37')));
});

test('`devicetree` has the jumps, the snippets and the default settings', async () => {
  const editor = await open('kestrel.dts');
  assert.equal(workspace.getConfiguration('editor', editor.document).get('wordBasedSuggestions'), 'off');
  const at = [editor.document.uri, select(editor, '|&csi_in {').active];
  const { items } = await commands.executeCommand<CompletionList>('vscode.executeCompletionItemProvider', ...at);
  assert.ok(items.some(({ detail }) => detail?.includes('DT Lens')));
  select(editor, '<&clo|cks CLK_CAMERA>');
  await commands.executeCommand('editor.action.revealDefinition');
  await eventually(() => assert.match(cursorLine(), /^ak100.dtsi: clocks:/));
});

test('`devicetree` has the status bar item, and the button that opens the graph', async () => {
  await open('kestrel.dts');
  await click('.statusbar-item:has(.codicon-circuit-board):has-text("kestrel.dts")');
  const tabs = () => window.tabGroups.all.flatMap((group) => group.tabs);
  await eventually(() => assert.ok(tabs().some(({ label }) => label === 'What Is in Use')));
  await click('.editor-actions [aria-label^="Show Graph"]');
  await eventually(() => assert.ok(tabs().some(({ label }) => /graph/i.test(label))));
});

for (const language of ['dts', 'devicetree']) {
  test(`an untitled buffer of the language \`${language}\` is checked and formatted`, async () => {
    const content = '/dts-v1/;\n/ {\nclocks = <&missing>;\n};\n';
    const editor = await window.showTextDocument(await workspace.openTextDocument({ language, content }));
    await eventually(() => assert.ok(underlines(editor).some(({ text }) => text.includes('missing'))));
    await commands.executeCommand('editor.action.formatDocument');
    await eventually(() => assert.match(editor.document.getText(), /\tclocks/));
  });
}
