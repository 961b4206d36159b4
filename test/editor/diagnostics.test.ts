import assert from 'node:assert/strict';
import { commands, DiagnosticSeverity } from 'vscode';
import { eventually, open, replace, underlines } from './editor';
import { test } from './runner';

test('a wrong I2C address is underlined without a save, and clears on undo', async () => {
  const editor = await open('kestrel.dts');
  await replace(editor, 'reg = <|0x36|>', '0x37');
  await eventually(() => {
    const errors = underlines(editor).filter(({ severity }) => severity === DiagnosticSeverity.Error);
    assert.deepEqual(
      errors.map(({ text }) => text),
      ['0x37'],
    );
    assert.match(errors[0].message, /0x36/);
  });
  assert.ok(editor.document.isDirty);
  await commands.executeCommand('undo');
  await eventually(() => assert.deepEqual(underlines(editor), []));
});

test('each mistake in the example is underlined on the line under its comment', async () => {
  const editor = await open('kestrel-mistakes.dts');
  const lines = editor.document.getText().split('\n');
  const planted = lines.filter((_, index) => lines[index - 1]?.includes('/* Mistake:'));
  assert.equal(planted.length, 5);
  await eventually(() => {
    const underlined = underlines(editor).map(({ line }) => lines[line]);
    assert.deepEqual(
      planted.filter((line) => !underlined.includes(line)),
      [],
    );
  });
});
