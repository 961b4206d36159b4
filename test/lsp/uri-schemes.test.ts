// Documents that are no file: untitled buffers, and copies such as git's.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { ancestors, NO_FOLDER } from '../../server/src/files/folders';
import { writeFixture } from '../unit/fixture';
import { startEditor } from './client';

const UNTITLED = 'untitled:Untitled-1';
const EVERYWHERE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };
const { root } = writeFixture(`
  //- board.dts
  /dts-v1/;
  #include "soc.dtsi"
  &uart { };
  //- soc.dtsi
  / { uart: uart { }; };
`);
const codesOf = (diagnostics: { code?: unknown }[]) => diagnostics.map(({ code }) => code);

test('a copy under another scheme never stands in for the file', async (context) => {
  const editor = await startEditor(context, root);
  await editor.open('board.dts');
  for (const scheme of ['git', 'untitled', 'dtlens-blob', 'vscode-local-history']) {
    const copy = editor.uriOf('soc.dtsi').replace('file:', `${scheme}:`);
    await editor.open(copy, 'dts', '/ { };\n');
    await editor.replace(copy, '/ {', '/ { other { };');
    const [target] = await editor.ask('textDocument/definition', 'board.dts', '&ua|rt');
    assert.equal(target?.uri, editor.uriOf('soc.dtsi'), scheme);
  }
  const copy = editor.uriOf('board.dts').replace('file:', 'git:');
  await editor.open(copy, 'dts', '/dts-v1/;\n');
  assert.equal(await editor.connection.sendRequest('dtlens/viewedBoard', { uri: copy }), null);
  await editor.replace('board.dts', '&uart', '&unsaved');
  await editor.close(copy);
  assert.ok(await editor.ask('textDocument/documentSymbol', 'board.dts'));
  assert.match((await editor.diagnostics('board.dts'))[0].message, /unsaved/);
});

for (const language of ['dts', 'devicetree']) {
  test(`an untitled ${language} buffer is a fragment until it has /dts-v1/`, async (context) => {
    const editor = await startEditor(context, root);
    await editor.open(UNTITLED, language, '/ { here: a { }; b { x = <&here &elsewhere>; }; };\n');
    assert.deepEqual(await editor.diagnostics(UNTITLED), []);
    await editor.replace(UNTITLED, '/ {', '/dts-v1/;\n/ {');
    assert.ok((await editor.diagnostics(UNTITLED)).some(({ message }) => message.includes('elsewhere')));
    assert.equal((await editor.ask('textDocument/definition', UNTITLED, '&he|re'))[0].uri, UNTITLED);
    const { changes } = await editor.ask('textDocument/rename', UNTITLED, '&he|re', { newName: 'there' });
    assert.deepEqual(Object.keys(changes), [UNTITLED]);
    const viewed = await editor.connection.sendRequest<{ board: string }>('dtlens/viewedBoard', { uri: UNTITLED });
    assert.equal(viewed.board, 'Untitled-1.dts');
  });
}

test('an untitled buffer finds no file near the workspace or the working folder, and is offered no new file', async (context) => {
  const editor = await startEditor(context, root, {}, {}, { isOwnClient: true });
  const titles = async () =>
    (await editor.ask('textDocument/codeAction', UNTITLED, undefined, EVERYWHERE)).map(({ title }) => title);
  await editor.open(UNTITLED, 'dts', '/dts-v1/;\n#include "soc.dtsi"\n#include "package.json"\n/ { };\n');
  assert.deepEqual(codesOf(await editor.diagnostics(UNTITLED)), ['include-not-found', 'include-not-found']);
  assert.deepEqual(await titles(), []);

  const text = '/dts-v1/;\n/ { gadget { compatible = "acme,gadget"; }; };\n';
  const draftsIn = async (name: string) => {
    await editor.open(name, 'dts', text);
    const start = editor.positionOf(name, 'compatible');
    const actions = await editor.ask('textDocument/codeAction', name, undefined, { range: { start, end: start } });
    return actions.filter(({ title }) => title.startsWith('Draft')).length;
  };
  for (const name of ['waits.dts', 'untitled:waits']) {
    await editor.open(name, 'dts', '/dts-v1/;\n/ { a { status = <1>; }; };\n');
    await editor.diagnostics(name, (found) => found.some(({ source }) => source === 'dtlens schema'));
  }
  assert.deepEqual([await draftsIn('new.dts'), await draftsIn('untitled:Untitled-2')], [1, 0]);
});

test('a rename in an untitled buffer changes no file', async (context) => {
  const editor = await startEditor(context, root, {}, { includePaths: [root] });
  await editor.open(UNTITLED, 'dts', '/dts-v1/;\n#include "soc.dtsi"\n&uart { };\n');
  await editor.diagnostics(UNTITLED, (found) => !codesOf(found).includes('include-not-found'));
  await assert.rejects(
    editor.ask('textDocument/rename', UNTITLED, '&ua|rt', { newName: 'serial' }),
    /can.t be renamed here/,
  );
});

test('no search for a tree or for settings goes above an untitled buffer', () => {
  assert.deepEqual(ancestors(join(NO_FOLDER, 'a')), [join(NO_FOLDER, 'a'), NO_FOLDER]);
});
