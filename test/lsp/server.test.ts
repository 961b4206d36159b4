import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { Diagnostic } from 'vscode-languageserver/node';
import { writeFixture } from '../unit/fixture';
import { startEditor } from './client';

const TREE = `
  //- board.dts
  /dts-v1/;
  #include "soc.dtsi"
  / { camera { compatible = "acme,cam"; rate = <RATE>; port { out: endpoint { remote-endpoint = <&csi_in>; }; }; }; };
  &csi_in { remote-endpoint = <&out>; };
  //- soc.dtsi
  #define RATE 30
  / {
    compatible = "acme,board"; model = "Board"; #address-cells = <1>; #size-cells = <1>;
    csi { port { csi_in: endpoint { }; }; };
  };
  //- bindings/acme,cam.yaml
  $id: http://devicetree.org/schemas/acme,cam.yaml#
  properties:
    compatible: { const: "acme,cam" }
    rate: { $ref: /schemas/types.yaml#/definitions/uint32, maximum: 60 }
    mirrored: { type: boolean }
    port: true
  additionalProperties: false
`;

const failing = (diagnostics: Diagnostic[]) => diagnostics.filter(({ severity }) => severity! <= 2);
const isClean = (diagnostics: Diagnostic[]) => failing(diagnostics).length === 0;
const has = (code: string) => (diagnostics: Diagnostic[]) => diagnostics.some((diagnostic) => diagnostic.code === code);

test('a schema error follows an unsaved edit of an included file, and goes when that is closed', async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('board.dts');
  await editor.open('soc.dtsi', 'devicetree');
  await editor.replace('soc.dtsi', '30', '90');
  const [error] = failing(await editor.diagnostics('board.dts', has('maximum')));
  assert.deepEqual(error.range.start, editor.positionOf('board.dts', 'RATE'));
  await editor.close('soc.dtsi');
  await editor.diagnostics('board.dts', isClean);
});

test('a syntax error comes with a fix that clears it', async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('board.dts');
  await editor.replace('board.dts', '<&out>;', '<&out>');
  const [{ range }] = failing(await editor.diagnostics('board.dts', has('missing-semicolon')));
  const [fix] = await editor.ask('textDocument/codeAction', 'board.dts', undefined, {
    range,
    context: { diagnostics: [] },
  });
  assert.deepEqual(fix.edit.changes[editor.uriOf('board.dts')], [
    { range: { start: range.end, end: range.end }, newText: ';' },
  ]);
  await editor.replace('board.dts', '<&out>', '<&out>;');
  await editor.diagnostics('board.dts', isClean);
});

test('definition follows links, labels, macros and includes', async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('board.dts');
  const jump = async (marked: string) => {
    const [{ uri, range }] = await editor.ask('textDocument/definition', 'board.dts', marked);
    return `${uri.split('/').at(-1)}:${range.start.line + 1}`;
  };
  assert.equal(await jump('<&csi|_in>'), 'board.dts:4');
  assert.equal(await jump('<&o|ut>'), 'board.dts:3');
  assert.equal(await jump('&csi|_in {'), 'soc.dtsi:4');
  assert.equal(await jump('RA|TE'), 'soc.dtsi:1');
  assert.equal(await jump('"so|c.dtsi"'), 'soc.dtsi:1');
});

test("completion offers labels, and the binding's properties, in unfinished text", async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('board.dts');
  await editor.replace('board.dts', 'rate =', 'stray; rate =');
  await editor.diagnostics('board.dts', has('additionalProperties'));
  const offered = async (marked: string) =>
    (await editor.ask('textDocument/completion', 'board.dts', marked)).items.map(
      ({ label }: { label: string }) => label,
    );
  await editor.replace('board.dts', 'rate = <RATE>;', '\nmir\npeer = <&\n');
  assert.ok((await offered('mir|')).includes('mirrored'));
  assert.ok((await offered('peer = <&|')).includes('csi_in'));
});

test('the outline and the folds come from the text as edited', async (context) => {
  const editor = await startEditor(context, writeFixture(TREE).root);
  await editor.open('soc.dtsi');
  await editor.replace('soc.dtsi', 'csi {', 'isp {');
  const [, root] = await editor.ask('textDocument/documentSymbol', 'soc.dtsi');
  assert.equal(root.children.at(-1).name, 'isp');
  assert.deepEqual(await editor.ask('textDocument/foldingRange', 'soc.dtsi'), [{ startLine: 1, endLine: 3 }]);
});

test('files that vanish, appear or change, and new settings, take effect at once', async (context) => {
  const { root, files } = writeFixture(TREE);
  const editor = await startEditor(context, root);
  const tell = (name: string, type: number) =>
    editor.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: editor.uriOf(name), type }],
    });
  await editor.open('board.dts');
  await editor.diagnostics('board.dts', isClean);
  rmSync(join(root, 'soc.dtsi'));
  await tell('soc.dtsi', 3);
  await editor.diagnostics('board.dts', has('include-not-found'));
  writeFileSync(join(root, 'soc.dtsi'), files.get('soc.dtsi')!);
  await tell('soc.dtsi', 1);
  await editor.diagnostics('board.dts', isClean);
  writeFileSync(join(root, 'bindings/acme,cam.yaml'), files.get('bindings/acme,cam.yaml')!.replace('60', '20'));
  await tell('bindings/acme,cam.yaml', 2);
  await editor.diagnostics('board.dts', has('maximum'));
  await editor.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { dtlens: { schemas: 'builtin', severity: { schema: 'off' } } },
  });
  await editor.diagnostics('board.dts', (diagnostics) => diagnostics.length === 0);
});

test('each workspace folder has its own settings', async (context) => {
  const board = '/dts-v1/;\n/ { a = <RATE>; };';
  const { root } = writeFixture(`//- one/a.dts\n${board}\n//- two/a.dts\n${board}`);
  const editor = await startEditor(context, join(root, 'one'), {
    workspace: { configuration: true, workspaceFolders: true },
  });
  editor.connection.onRequest('workspace/configuration', ({ items }) =>
    items.map(({ scopeUri = '' }) => ({ schemas: 'builtin', defines: scopeUri.endsWith('two') ? ['RATE'] : [] })),
  );
  await editor.open('a.dts');
  await editor.open('../two/a.dts');
  await editor.diagnostics('../two/a.dts', has('undefined-macro'));
  await editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: editor.uriOf('../two'), name: 'two' }], removed: [] },
  });
  await editor.diagnostics('../two/a.dts', (diagnostics) => !has('undefined-macro')(diagnostics));
  await editor.diagnostics('a.dts', has('undefined-macro'));
});

test('the fix of a missing include adds its folder to .dtlens.json and keeps the rest', async (context) => {
  const { root } = writeFixture(
    '//- a.dts\n/dts-v1/;\n#include <acme/soc.dtsi>\n//- vendor/acme/soc.dtsi\n/ { };\n//- work/acme/soc.dtsi\n/ { };\n' +
      '//- .dtlens.json\n{ "defines": ["A"] }',
  );
  const editor = await startEditor(context, root);
  await editor.open('a.dts');
  const [{ range }] = await editor.diagnostics('a.dts', has('include-not-found'));
  const [{ command }] = await editor.ask('textDocument/codeAction', 'a.dts', undefined, {
    range,
    context: { diagnostics: [] },
  });
  await editor.connection.sendRequest('workspace/executeCommand', command);
  await editor.diagnostics('a.dts', (diagnostics) => !has('include-not-found')(diagnostics));
  assert.deepEqual(JSON.parse(readFileSync(join(root, '.dtlens.json'), 'utf8')), {
    defines: ['A'],
    includePaths: ['vendor'],
  });
});

test('a broken .dtlens.json is named once, and checking goes on', async (context) => {
  const editor = await startEditor(
    context,
    writeFixture('//- a.dts\n/dts-v1/;\n/ { a }\n//- .dtlens.json\n{ "defines": 1 }').root,
  );
  await editor.open('a.dts');
  await editor.diagnostics('a.dts', has('missing-semicolon'));
  assert.equal(editor.messages.length, 1);
  assert.match(editor.messages[0], /\.dtlens\.json: defines must be a list of strings/);
});
