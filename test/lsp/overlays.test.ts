// Naming, choosing and storing an overlay's base, through the built command and server.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { writeFixture } from '../unit/fixture';
import { dtlens, startEditor } from './client';

const FILES = `
  //- hats/can-overlay.dts
  /dts-v1/;
  /plugin/;
  &uart0 { };
  &can0 { };
  //- with.dts
  /dts-v1/;
  / { uart0: serial { }; can0: can { }; };
  //- without.dts
  /dts-v1/;
  / { uart0: serial { }; };`;

test('--base may be repeated, must exist, and may be a decompiled blob', () => {
  const { root } = writeFixture(FILES);
  const check = (options: string) => dtlens(root, `check --only syntax,dtc,lint hats ${options}`);
  assert.equal(check('--base with.dts').status, 0);
  const both = check('--base with.dts --base without.dts');
  assert.equal(both.status, 1);
  assert.match(both.stdout, /can-overlay.dts:4:1: error: no node of without.dts has the label can0[^]*\n1 error\n$/);
  assert.match(check('--base gone.dts').stderr, /--base: there is no file gone.dts/);
  assert.match(dtlens(root, 'compile hats/can-overlay.dts --base with.dts').stderr, /--overlay/);

  dtlens(root, 'compile -@ without.dts -o without.dtb');
  assert.match(check('--base without.dtb').stdout, /is a blob; name the source that dtlens compile/);
  dtlens(root, 'compile without.dtb -o decompiled.dts');
  assert.match(check('--base decompiled.dts').stdout, /has the label can0[^]*\n1 error\n$/);
});

test('a base is guessed, chosen and stored', async (context) => {
  const { root } = writeFixture(FILES);
  const editor = await startEditor(context, root);
  await editor.open('hats/can-overlay.dts');
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const ask = (method: string, more = {}): Promise<any> =>
    editor.connection.sendRequest(`dtlens/${method}`, { uri: editor.uriOf('hats/can-overlay.dts'), ...more });
  const status = async () => {
    const { board, origin } = await ask('status');
    return `${basename(board)}, ${origin.words}`;
  };

  assert.equal(await status(), 'with.dts, guessed from the labels that the overlay uses');
  const boards = await ask('boards');
  assert.deepEqual(boards, [join(root, 'with.dts'), join(root, 'without.dts')]);
  await ask('chooseBoard', { board: boards[1] });
  assert.equal(await status(), 'without.dts, chosen in the editor');
  const stored = readFileSync(await ask('storeBase', { forFolder: true }), 'utf8');
  assert.deepEqual(JSON.parse(stored), { bases: { 'hats/*': ['without.dts'] } });
  assert.equal(await status(), 'without.dts, named by the settings');
  assert.equal(dtlens(root, 'check --only syntax hats').status, 1);
});
