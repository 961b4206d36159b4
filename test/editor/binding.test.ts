import assert from 'node:assert/strict';
import { commands, DiagnosticSeverity, languages, type TextEditor } from 'vscode';
import { cursorLine, eventually, open, replace, select, underlines } from './editor';
import { test } from './runner';

const BINDING = 'bindings/acme,cam500.yaml';

function errorLines(editor: TextEditor) {
  return underlines(editor)
    .filter(({ severity }) => severity === DiagnosticSeverity.Error)
    .map(({ line }) => editor.document.lineAt(line).text.trim());
}

test('changing a const underlines reg in the example and in the open board, without a save', async () => {
  const board = await open('kestrel.dts');
  await commands.executeCommand('workbench.action.keepEditor');
  const binding = await open(BINDING);
  await replace(binding, 'const: |0x36|', '0x37');
  await eventually(() => {
    assert.deepEqual(errorLines(binding), ['reg = <0x36>;']);
    assert.deepEqual(errorLines(board), ['reg = <0x36>;']);
  });
  assert.ok(binding.document.isDirty);
  await commands.executeCommand('undo');
  await eventually(() =>
    assert.deepEqual(
      [board, binding].flatMap(({ document }) => languages.getDiagnostics(document.uri)),
      [],
    ),
  );
});

test('F12 on a $ref opens the part of the schema that it names', async () => {
  await eventually(async () => {
    select(await open(BINDING), '/schemas/gra|ph.yaml');
    await commands.executeCommand('editor.action.revealDefinition');
    assert.match(cursorLine(), /graph\.yaml: port-base:/);
  });
});
