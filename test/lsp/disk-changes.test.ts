// The editor reports none of these changes.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { board, device } from '../unit/bindings/schema-fixture';
import { writeFixture } from '../unit/fixture';
import { startEditor } from './client';

const mentions = (text: RegExp) => (diagnostics: { message: string }[]) =>
  diagnostics.some(({ message }) => text.test(message));
const replaceIn = (path: string, old: string, text: string) =>
  writeFileSync(path, readFileSync(path, 'utf8').replace(old, text));

test('a header outside the workspace is read again, also where the editor watches files', async (context) => {
  const outside = writeFixture('//- rate.h\n#define RATE 1').root;
  const { root } = writeFixture('/dts-v1/;\n#include <rate.h>\n#include <later.h>\n/ { rate = <RATE>; };');
  const watching = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const editor = await startEditor(context, root, watching, { includePaths: [outside] });
  await editor.open('board.dts');
  await editor.diagnostics('board.dts', mentions(/later\.h/));
  writeFileSync(join(outside, 'later.h'), '');
  await editor.diagnostics('board.dts', (diagnostics) => !mentions(/later\.h|RATE/)(diagnostics));
  replaceIn(join(outside, 'rate.h'), 'RATE', 'SPEED');
  await editor.diagnostics('board.dts', mentions(/RATE is not defined/));
});

test('a checkout that changes a binding and the settings is seen', async (context) => {
  const { root } = writeFixture(
    board('dev { compatible = "acme,dev"; acme,mode = <5>; };') + device('acme,mode: { T:uint32, maximum: 4 }'),
  );
  const editor = await startEditor(context, root);
  await editor.open('board.dts');
  await editor.diagnostics('board.dts', mentions(/largest allowed is 4/));
  replaceIn(join(root, 'bindings/dev.yaml'), 'maximum: 4', 'maximum: 3');
  await editor.diagnostics('board.dts', mentions(/largest allowed is 3/));
  writeFileSync(join(root, '.dtlens.json'), '{ "severity": { "schema": "off" } }');
  await editor.diagnostics('board.dts', (diagnostics) => !mentions(/largest allowed/)(diagnostics));
});

test('a rename edits a file as it is on the disk at that moment', async (context) => {
  const { root } = writeFixture('/dts-v1/;\n#include "soc.dtsi"\n&uart { };\n//- soc.dtsi\n/ { uart: serial { }; };');
  const editor = await startEditor(context, root);
  await editor.open('board.dts');
  await editor.diagnostics('board.dts');
  replaceIn(join(root, 'soc.dtsi'), '/ {', '// A new line\n/ {');
  const edit = await editor.ask('textDocument/rename', 'board.dts', '&ua|rt', { newName: 'console' });
  assert.equal(edit.changes[editor.uriOf('soc.dtsi')][0].range.start.line, 1);
});
