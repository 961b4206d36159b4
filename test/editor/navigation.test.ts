import assert from 'node:assert/strict';
import { commands, window, type DocumentSymbol, type FoldingRange } from 'vscode';
import { cursorLine, eventually, open, select } from './editor';
import { test } from './runner';

async function pressF12(expectedLine: string) {
  await commands.executeCommand('editor.action.revealDefinition');
  await eventually(() => assert.equal(cursorLine(), expectedLine));
}

test('F12 on a remote-endpoint lands on the block that holds the link back, and returns from there', async () => {
  select(await open('kestrel.dts'), '<&csi|_in>');
  await pressF12('kestrel.dts: &csi_in {');
  select(window.activeTextEditor!, '<&camera|_out>');
  await pressF12('kestrel.dts: camera_out: endpoint {');
});

test('F12 on a label opens the file that defines it', async () => {
  select(await open('kestrel.dts'), '<&clo|cks CLK_CAMERA>');
  await pressF12('ak100.dtsi: clocks: clock-controller@10010000 {');
});

test('the outline and the folds follow the nodes', async () => {
  const editor = await open('kestrel.dts');
  const { uri } = editor.document;
  const symbols = await commands.executeCommand<DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', uri);
  assert.ok(symbols.find(({ name }) => name === '&i2c0')?.children.some(({ name }) => name === 'camera@36'));
  // Folding by indentation, which VS Code falls back on, would not find the includes.
  const { line } = select(editor, '|#include <dt-bindings/gpio').start;
  const folds = await commands.executeCommand<FoldingRange[]>('vscode.executeFoldingRangeProvider', uri);
  assert.equal(folds.find(({ start }) => start === line)?.end, line + 2);
});
