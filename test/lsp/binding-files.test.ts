import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { withProperties } from '../unit/binding-files/binding';
import { writeFixture } from '../unit/fixture';
import { DTLENS, startEditor } from './client';

const BINDING = 'bindings/acme,dev.yaml';
const TREE = `${withProperties('compatible:\n  const: acme,dev\nreg:\n  const: 0x76')}examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;
        dev@76 { /* 🙂 */ compatible = "acme,dev"; reg = <0x76>; };
    };
//- board.dts
/dts-v1/;
/ {
  i2c {
    #address-cells = <1>; #size-cells = <0>;
    dev@76 { compatible = "acme,dev"; reg = <0x76>; };
    new@10 { compatible = "acme,new"; reg = <0x10>; };
  };
};
//- ci.yaml
jobs:  "any"
`;
const withCode = (wanted: string) => (found) => found.some(({ code }) => code === wanted);

test('an unsaved change of a rule underlines the example and the open board', async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('board.dts');
  await editor.open(BINDING, 'yaml');
  await editor.replace(BINDING, 'const: 0x76', 'const: 0x77');
  for (const name of [BINDING, 'board.dts']) {
    const error = (await editor.diagnostics(name, withCode('const'))).find(({ code }) => code === 'const')!;
    assert.deepEqual(error.range, {
      start: editor.positionOf(name, '<|0x76>'),
      end: editor.positionOf(name, '<0x76|>'),
    });
  }
  await editor.replace(BINDING, '0x77', '0x76');
  await editor.diagnostics(BINDING, (found) => found.length === 0);
});

test('a binding gets fixes, hover and an outline, and other YAML gets nothing', async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('ci.yaml', 'yaml');
  await editor.open(BINDING, 'yaml');
  await editor.replace(BINDING, 'title', 'titel');
  const [{ range }] = await editor.diagnostics(BINDING, withCode('unknown-keyword'));
  const [fix] = await editor.ask('textDocument/codeAction', BINDING, undefined, {
    range,
    context: { diagnostics: [] },
  });
  assert.deepEqual(fix.edit.changes[editor.uriOf(BINDING)], [{ range, newText: 'title' }]);
  assert.match((await editor.ask('textDocument/hover', BINDING, 'main|tainers')).contents.value, /Who answers/);
  assert.equal((await editor.ask('textDocument/documentSymbol', BINDING)).at(-1).children[0].name, 'i2c');
  assert.equal(await editor.ask('textDocument/documentSymbol', 'ci.yaml'), null);
  assert.deepEqual((await editor.ask('textDocument/completion', 'ci.yaml', 'jo|bs')).items, []);
});

test('a node with no binding offers to create one', async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('board.dts');
  const found = await editor.diagnostics('board.dts', withCode('no-binding'));
  const { range } = found.find(({ code }) => code === 'no-binding')!;
  const actions = await editor.ask('textDocument/codeAction', 'board.dts', undefined, {
    range,
    context: { diagnostics: [] },
  });
  const [create, fill] = actions.find(({ title }) => title.startsWith('Draft')).edit.documentChanges;
  assert.equal(decodeURIComponent(create.uri), editor.uriOf('bindings/acme,new.yaml'));
  assert.match(fill.edits[0].newText, /const: acme,new\n/);
});

test('dtlens check takes a binding or a folder of them', () => {
  const { root } = writeFixture(TREE.replace('const: 0x76', 'const:  0x77'));
  const check = (...words: string[]) => {
    const command = [DTLENS, 'check', '--schemas', 'builtin', '--format', 'json', ...words];
    const { status, stdout } = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8' });
    return [status, ...JSON.parse(stdout).map(({ line, source, code }) => `${line} ${source}/${code}`)];
  };
  assert.deepEqual(check(BINDING), [1, '12 binding/colons', '18 schema/const']);
  assert.deepEqual(check('--only', 'binding', '.'), [1, '12 binding/colons']);
});
