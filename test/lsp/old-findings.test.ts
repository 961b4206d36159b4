// What the editor makes of git's HEAD.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from 'vscode-languageserver/node';
import { startEditor } from './client';
import { commitFixture } from './repository';

const TREE = `
  /dts-v1/;
  #include "soc.dtsi"
  / {
    old { status = "on"; };
    fine { status = "okay"; };
  };
  //- soc.dtsi
  / { uart { status = "ok"; }; };
`;
const QUIET = { severity: { schema: 'off' } };
const LEVELS = ['', 'error', 'warning', 'info', 'hint'];

type Editor = Awaited<ReturnType<typeof startEditor>>;

/** Waits until the file's diagnostics are these, each as its line and severity. */
function shows(editor: Editor, name: string, ...expected: string[]) {
  const brief = ({ range, severity }: Diagnostic) => `${range.start.line + 1} ${LEVELS[severity!]}`;
  return editor.diagnostics(name, (all) => isDeepStrictEqual(all.map(brief).sort(), expected));
}

const statusOf = (editor: Editor, name: string) =>
  editor.connection.sendRequest('dtlens/oldFindings', { uri: editor.uriOf(name) });

test('findings of HEAD are faint wherever they move, and a new one stands out until it is committed', async (context) => {
  const { root, write, commit, git } = commitFixture(TREE);
  const editor = await startEditor(context, root, {}, QUIET);
  await editor.open('board.dts');
  const [faint] = await shows(editor, 'board.dts', '4 hint');
  assert.match(faint.message, /is not a status.* \(also in HEAD\)$/);
  assert.deepEqual(await statusOf(editor, 'board.dts'), { shown: 'faint', faint: 2 });

  await editor.replace('board.dts', '  old {', '  new { status = "on"; };\n  old {');
  await shows(editor, 'board.dts', '4 warning', '5 hint');
  write('board.dts', editor.textOf('board.dts'));
  commit();
  await shows(editor, 'board.dts', '4 hint', '5 hint');
  git('reset', '--soft', 'HEAD~');
  await shows(editor, 'board.dts', '4 warning', '5 hint');
});

test('a mistake that was saved earlier is new, also in a closed include file', async (context) => {
  const { root, replace } = commitFixture(TREE);
  replace('board.dts', '"okay"', '"yes"');
  replace('soc.dtsi', 'uart {', 'spi { status = "no"; }; uart {');
  const editor = await startEditor(context, root, {}, QUIET);
  await editor.open('board.dts');
  const all = await shows(editor, 'board.dts', '2 info', '4 hint', '5 warning');
  assert.match(all.find(({ code }) => code === 'included-findings')!.message, /^soc.dtsi:1: "no" is not/);
});

test("a new board has only its include files' old findings, and a renamed one keeps its own", async (context) => {
  const { root, write, git } = commitFixture(TREE);
  write('new.dts', '/dts-v1/;\n#include "soc.dtsi"\n/ { old { status = "on"; }; };\n');
  git('mv', 'board.dts', 'moved.dts');
  const editor = await startEditor(context, root, {}, QUIET);
  await editor.open('new.dts');
  await editor.open('moved.dts');
  await shows(editor, 'new.dts', '3 warning');
  await shows(editor, 'moved.dts', '4 hint');
});

test('what breaks the build is never faint', async (context) => {
  const { root } = commitFixture(TREE.replace('"okay";', '"okay"; clocks = <&missing>;'));
  const editor = await startEditor(context, root, {}, QUIET);
  await editor.open('board.dts');
  await shows(editor, 'board.dts', '4 hint', '5 error');
});

test('the setting shows all in full', async (context) => {
  const editor = await startEditor(context, commitFixture(TREE).root, {}, QUIET);
  await editor.open('board.dts');
  await shows(editor, 'board.dts', '4 hint');
  const settings = { dtlens: { ...QUIET, oldFindings: 'full' } };
  await editor.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  await shows(editor, 'board.dts', '2 info', '4 warning');
  assert.deepEqual(await statusOf(editor, 'board.dts'), { shown: 'full', faint: 0 });
});

test('git is not run until the workspace is trusted', async (context) => {
  const { root, write } = commitFixture(TREE);
  write('.git/trace', '');
  const trace = join(root, '.git/trace');
  process.env.GIT_TRACE = trace;
  const editor = await startEditor(context, root, {}, QUIET, { isTrusted: false }).finally(
    () => delete process.env.GIT_TRACE,
  );
  await editor.open('board.dts');
  await shows(editor, 'board.dts', '2 info', '4 warning');
  await pause(2000);
  assert.equal(readFileSync(trace, 'utf8'), '');
  await editor.connection.sendNotification('dtlens/trusted');
  await shows(editor, 'board.dts', '4 hint');
  assert.match(readFileSync(trace, 'utf8'), /rev-parse/);
});
