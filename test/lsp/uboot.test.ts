// The U-Boot example, through the protocol and through the command.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { WorkspaceEdit } from 'vscode-languageserver/node';
import { copyOf, writeFixture } from '../unit/fixture';
import { dtlens, startEditor } from './client';

const ROOT = copyOf('examples/u-boot');
const MENU = 'common/cmd_menu.c';
const BOARD = 'board/acme/wren/wren.c';

test('a command gets diagnostics as it is typed, signature help, hints, a hover and symbols', async (context) => {
  const editor = await startEditor(context, ROOT);
  await editor.open(MENU, 'c');
  assert.deepEqual(
    (await editor.diagnostics(MENU)).map(({ code }) => code),
    ['usage-name', 'usage-newline'],
  );
  await editor.replace(MENU, 'menu, 3', 'menu, 2');
  assert.match((await editor.diagnostics(MENU))[0].message, /^maxargs is 2/);
  const help = await editor.ask('textDocument/signatureHelp', MENU, '0, |do_menu');
  assert.deepEqual(
    [help.signatures[0].label, help.activeParameter],
    ['U_BOOT_CMD(name, maxargs, rep, cmd, usage, help)', 3],
  );
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  assert.equal((await editor.ask('textDocument/inlayHint', MENU, undefined, { range })).length, 6);
  assert.match(
    (await editor.ask('textDocument/hover', MENU, 'U_BOOT|_CMD')).contents.value,
    /Usage:\nmenu \[key[^]*CONFIG_BOOT_MENU/,
  );
  const symbols = await editor.connection.sendRequest<{ name: string }[]>('workspace/symbol', { query: 'mem' });
  assert.deepEqual(
    symbols.map(({ name }) => name),
    ['meminfo'],
  );
});

test("a change to the header moves the board's list out of RAM", async (context) => {
  const editor = await startEditor(context, ROOT);
  await editor.open(BOARD, 'c');
  assert.deepEqual(await editor.diagnostics(BOARD), []);
  await editor.open('include/configs/wren.h', 'cpp');
  await editor.replace('include/configs/wren.h', '0x30000000', '0x40000000');
  assert.equal((await editor.diagnostics(BOARD, (found) => found.length > 0))[0].code, 'atags-outside-ram');
});

test('a new command is one edit, and a bad name a clear error', async (context) => {
  const editor = await startEditor(context, ROOT);
  const edits: WorkspaceEdit[] = [];
  editor.connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: edits.push(edit) > 0 }));
  const create = (name: string) =>
    editor.connection.sendRequest('workspace/executeCommand', {
      command: 'dtlens.uboot.createCommand',
      arguments: [editor.uriOf(''), name],
    });
  assert.equal(await create('hello'), editor.uriOf('common/cmd_hello.c'));
  await assert.rejects(create('menu'), /already has a command menu/);
  assert.deepEqual(
    edits.map(({ documentChanges }) =>
      documentChanges!.map((change) => ('kind' in change ? change.kind : change.textDocument.uri)),
    ),
    [['create', ...['common/Makefile', 'include/configs/wren.h', 'common/cmd_hello.c'].map(editor.uriOf)]],
  );
});

test('C outside U-Boot gets no answer', async (context) => {
  const editor = await startEditor(context, writeFixture('//- a.c\nU_BOOT_CMD(x, 1);').root);
  await editor.open('a.c', 'c');
  for (const method of ['hover', 'signatureHelp', 'documentSymbol'])
    assert.equal(await editor.ask(`textDocument/${method}`, 'a.c', 'x, |1'), null);
});

test('dtlens atags prints the list as text and as JSON', () => {
  assert.match(
    dtlens(ROOT, `atags ${BOARD}`).stdout,
    /wren.c:6: bi_boot_params = 0x30000100[^]*0x30000114 +ATAG_MEM[^]*r1 = MACH_TYPE_WREN = 9001/,
  );
  const [{ line, board, address, ramBase, tags }] = JSON.parse(dtlens(ROOT, `atags ${BOARD} --format json`).stdout);
  assert.deepEqual([line, board, address, ramBase], [6, 'wren_config', '0x30000100', '0x30000000']);
  assert.deepEqual(
    tags.map(({ name }) => name),
    ['ATAG_CORE', 'ATAG_MEM', 'ATAG_CMDLINE', 'ATAG_INITRD2', 'ATAG_NONE'],
  );
  const wrong = dtlens(ROOT, `atags ${BOARD} --board lark`);
  assert.deepEqual([wrong.status, wrong.stderr], [2, 'dtlens: this tree has no board lark\n']);
});

test('dtlens check finds the C files of a folder', () => {
  const { status, stdout } = dtlens(ROOT, 'check --format json');
  assert.deepEqual([status, JSON.parse(stdout).map(({ code }) => code)], [1, ['usage-name', 'usage-newline']]);
});

test('dtlens atags gives only the address for a line that no board compiles', () => {
  const { root } = writeFixture(
    '//- include/command.h\n#define U_BOOT_CMD(a, b)\n//- board/a/a.c\nbd->bi_boot_params = 0x100;',
  );
  assert.deepEqual(JSON.parse(dtlens(root, 'atags board/a/a.c --format json').stdout), [
    { line: 1, board: null, address: '0x00000100', ramBase: null, tags: [] },
  ]);
});
