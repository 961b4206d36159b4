import assert from 'node:assert/strict';
import { commands, Uri, window, workspace } from 'vscode';
import { eventually, open, select } from './editor';
import { click } from './pointer';
import { test } from './runner';

test('every kind of devicetree file gets the language', async () => {
  for (const extension of ['dts', 'dtsi', 'dtso', 'overlay', 'keymap', 'its']) {
    const uri = Uri.joinPath(workspace.workspaceFolders![0].uri, `empty.${extension}`);
    await workspace.fs.writeFile(uri, new Uint8Array());
    const { languageId } = await workspace.openTextDocument(uri);
    await workspace.fs.delete(uri);
    assert.equal(languageId, 'dts', extension);
  }
});

test('#interrupt-cells is one word, for features and for the cursor', async () => {
  const editor = await open('ak100.dtsi');
  const { document } = editor;
  const { active } = select(editor, '#inter|rupt-cells');
  assert.equal(document.getText(document.getWordRangeAtPosition(active)), '#interrupt-cells');
  select(editor, '|#interrupt-cells');
  await commands.executeCommand('cursorWordEndRightSelect');
  assert.equal(document.getText(editor.selection), '#interrupt-cells');
});

// VS Code looks the name up among ids too, and takes the last. So the manifest lists the id `devicetree` before `dts`.
test('choosing Devicetree as the language mode gives `dts`', async () => {
  await window.showTextDocument(await workspace.openTextDocument());
  const choosing = commands.executeCommand('workbench.action.editor.changeLanguageMode');
  await click('.quick-input-list .monaco-list-row:has-text("Devicetree")');
  await choosing;
  await eventually(() => assert.equal(window.activeTextEditor!.document.languageId, 'dts'));
});
