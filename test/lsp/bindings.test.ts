import assert from 'node:assert/strict';
import { test } from 'node:test';
import { board, device } from '../unit/bindings/schema-fixture';
import { writeFixture } from '../unit/fixture';
import { startEditor } from './client';

const BINDING = 'bindings/dev.yaml';
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code).join();

test('typing in a binding checks the open board again, also after the binding was broken', async (context) => {
  const { root } = writeFixture(
    board('dev { compatible = "acme,dev"; acme,rate = <30>; };') + device('acme,rate: { T:uint32, maximum: 60 }'),
  );
  const editor = await startEditor(context, root);
  await editor.open('board.dts');
  await editor.open(BINDING, 'yaml');
  await editor.replace(BINDING, '60', '20');
  const [error] = await editor.diagnostics('board.dts', (found) => codesOf(found) === 'maximum');
  assert.deepEqual(error.relatedInformation![0].location.range.start, editor.positionOf(BINDING, 'maximum'));

  await editor.replace(BINDING, '20', 'twenty');
  await editor.diagnostics('board.dts', (found) => !codesOf(found).includes('maximum'));
  await editor.replace(BINDING, 'twenty', '29');
  await editor.diagnostics('board.dts', (found) => found.some(({ message }) => message.endsWith('allowed is 29')));
});

test("a broken binding that isn't open is named once in the board", async (context) => {
  const { root } = writeFixture(
    board('a { compatible = "acme,dev"; }; b { compatible = "acme,dev"; };') + device('', 'required: reg'),
  );
  const editor = await startEditor(context, root);
  await editor.open('board.dts');
  const found = await editor.diagnostics('board.dts', (diagnostics) => diagnostics.length > 0);
  assert.deepEqual(
    found.map(({ message }) => message),
    ['dev.yaml: this binding is ignored: required must be a list of names'],
  );
  assert.equal(found[0].relatedInformation![0].location.uri, editor.uriOf(BINDING));
});
