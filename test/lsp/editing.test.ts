// The editing features as an editor other than VS Code meets them, on the example board.
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test, type TestContext } from 'node:test';
import type * as lsp from 'vscode-languageserver/node';
import '../unit/fixture';
import { copyOf } from '../unit/fixture';
import { startEditor } from './client';

const BOARD = 'kestrel.dts';

async function openKestrel(context: TestContext, capabilities: lsp.ClientCapabilities = {}) {
  const editor = await startEditor(context, copyOf('examples'), capabilities);
  await editor.open(BOARD);
  const run = ({ command, arguments: given }: lsp.Command) =>
    editor.connection.sendRequest('workspace/executeCommand', { command, arguments: given });
  const lensAt = async (marked: string, title: string) => {
    const lenses = await editor.ask<lsp.CodeLens[]>('textDocument/codeLens', BOARD);
    const { line } = editor.positionOf(BOARD, marked);
    const lens = lenses.find(({ range, command }) => range.start.line === line && command!.title.includes(title));
    assert.ok(lens, JSON.stringify(lenses));
    return lens.command!;
  };
  return { ...editor, run, lensAt };
}

test('an editor without snippets gets plain, indented text and no command of VS Code', async (context) => {
  const editor = await openKestrel(context);
  await editor.replace(BOARD, 'rotation = <180>;', 'por');
  const { items } = await editor.ask<lsp.CompletionList>('textDocument/completion', BOARD, '\tpor|\n');
  const ports = items.find(({ label, detail }) => label === 'ports' && detail === 'Ports');
  assert.match(ports!.textEdit!.newText, /^ports \{\n\t\t\t#address-cells[^$]*device_in: endpoint[^$]*\n\t\t\};$/);
  assert.deepEqual(
    items.filter(({ command }) => command),
    [],
  );
});

test("a lens's command shows the peer", async (context) => {
  const editor = await openKestrel(context);
  const shown: lsp.ShowDocumentParams[] = [];
  editor.connection.onRequest('window/showDocument', (parameters) => ({ success: shown.push(parameters) > 0 }));
  await editor.run(await editor.lensAt('camera_out:', '⇄ &csi (acme,ak100-csi)'));
  assert.deepEqual(
    shown.map(({ selection }) => selection!.start),
    [editor.positionOf(BOARD, '&csi_in {')],
  );

  await editor.run({
    title: '',
    command: 'dtlens.showPeer',
    arguments: [editor.uriOf(BOARD), { line: 0, character: 0 }],
  });
  await editor.run({ title: '', command: 'dtlens.connect', arguments: [] });
  await editor.run({ ...(await editor.lensAt('camera_out:', '⇄')), command: 'dtlens.connect' });
  assert.deepEqual(editor.messages, [
    'The cursor is not in an endpoint.',
    'This command takes the URI of an open document and a position.',
    'This endpoint is connected already.',
  ]);
});

test('Connect asks which endpoint, and applies both halves', async (context) => {
  const editor = await openKestrel(context);
  await editor.replace(BOARD, 'remote-endpoint = <&dsi_out>;', '');
  await editor.replace(BOARD, 'remote-endpoint = <&panel_in>;', '');
  const applied: lsp.ApplyWorkspaceEditParams[] = [];
  editor.connection.onRequest('window/showMessageRequest', ({ actions }) => actions[0]);
  editor.connection.onRequest('workspace/applyEdit', (parameters) => ({ applied: applied.push(parameters) > 0 }));
  await editor.run(await editor.lensAt('panel_in:', 'Connect to…'));
  assert.deepEqual(
    applied[0].edit.changes![editor.uriOf(BOARD)].map(({ newText }) => newText.trim()),
    ['remote-endpoint = <&dsi_out>;', 'remote-endpoint = <&panel_in>;'],
  );
});

test('the call hierarchy follows a pipeline both ways', async (context) => {
  const editor = await openKestrel(context);
  const [item] = await editor.ask<lsp.CallHierarchyItem[]>('textDocument/prepareCallHierarchy', BOARD, '&dsi_out {|');
  const outgoing = await editor.connection.sendRequest<lsp.CallHierarchyOutgoingCall[]>('callHierarchy/outgoingCalls', {
    item,
  });
  const incoming = await editor.connection.sendRequest<lsp.CallHierarchyIncomingCall[]>('callHierarchy/incomingCalls', {
    item,
  });
  assert.deepEqual(
    [...incoming.map(({ from }) => from.name), item.name, ...outgoing.map(({ to }) => to.name)],
    ['&display', '&dsi', 'panel@0'],
  );
});

test('rename needs no confirmation, which VS Code would show unticked, and a refusal is an error that says why', async (context) => {
  const editor = await openKestrel(context, {
    workspace: { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } },
  });
  const edit = await editor.ask<lsp.WorkspaceEdit>('textDocument/rename', BOARD, '<&csi|_in>', { newName: 'rx' });
  assert.equal(edit.changeAnnotations, undefined);
  assert.deepEqual(
    (edit.documentChanges as lsp.TextDocumentEdit[]).map(({ textDocument }) => basename(textDocument.uri)).sort(),
    ['ak100.dtsi', 'kestrel-mistakes.dts', BOARD],
  );
  await assert.rejects(editor.ask('textDocument/rename', BOARD, '<&csi|_in>', { newName: 'dsi' }), /already a label/);
  await assert.rejects(editor.ask('textDocument/prepareRename', BOARD, 'rota|tion'), /Only a label/);
});

test("formatting gives the smallest edits, and none for a file that doesn't parse", async (context) => {
  const editor = await openKestrel(context);
  const options = { options: { tabSize: 4, insertSpaces: true } };
  await editor.replace(BOARD, 'rotation = <180>', 'rotation  = <180>');
  const range = { start: editor.positionOf(BOARD, 'rotation|'), end: editor.positionOf(BOARD, 'rotation  |') };
  assert.deepEqual(await editor.ask('textDocument/formatting', BOARD, undefined, options), [{ range, newText: ' ' }]);
  assert.deepEqual(await editor.ask('textDocument/rangeFormatting', BOARD, undefined, { ...options, range }), [
    { range, newText: ' ' },
  ]);
  await editor.replace(BOARD, '<180>', '<180');
  assert.equal(await editor.ask('textDocument/formatting', BOARD, undefined, options), null);
});

test('formatting keeps a byte-order mark that the editor sent', async (context) => {
  const editor = await openKestrel(context);
  await editor.open(BOARD, 'dts', '\ufeff /dts-v1/;\n');
  const [{ range }] = await editor.ask<lsp.TextEdit[]>('textDocument/formatting', BOARD, undefined, { options: {} });
  assert.deepEqual([range.start.character, range.end.character], [1, 2]);
});

test('every request is answered wherever the board is cut off', async (context) => {
  const editor = await openKestrel(context);
  const text = editor.textOf(BOARD);
  const methods =
    'completion hover signatureHelp definition declaration references documentHighlight prepareCallHierarchy codeLens documentLink semanticTokens/full inlayHint selectionRange formatting codeAction';
  for (let length = 0; length < text.length; length += 23) {
    await editor.open(BOARD, 'dts', text.slice(0, length));
    const lines = text.slice(0, length).split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1)!.length };
    const extra = {
      position,
      positions: [position],
      range: { start: position, end: position },
      context: { includeDeclaration: true },
    };
    const answers = methods.split(' ').map((method) => editor.ask(`textDocument/${method}`, BOARD, undefined, extra));
    await assert.doesNotReject(Promise.all(answers), `after ${length} characters`);
  }
});
