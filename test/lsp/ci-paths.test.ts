// A CI job has the tree in another place than its author had, and may start in any folder of it.
import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { writeFixture } from '../unit/fixture';
import { dtlens } from './client';

const BOARD = '/dts-v1/;\n#include "gone.dtsi"\n/ { uart { status = "{0}"; }; };\n';

test('a baseline holds in another checkout, after lines have moved', () => {
  const { root } = writeFixture(`//- dts/a.dts\n${BOARD}`);
  const found = dtlens(root, 'check --format json');
  assert.equal(found.status, 1);
  const checkout = writeFixture('//- empty').root;
  cpSync(root, checkout, { recursive: true });
  // As PowerShell's `>` writes it.
  writeFileSync(join(checkout, 'old.json'), `\ufeff${found.stdout}`, 'utf16le');
  writeFileSync(join(checkout, 'dts/a.dts'), `// Moved.\n\n${BOARD}`);
  const { status, stdout } = dtlens(checkout, 'check --baseline old.json');
  assert.deepEqual([status, stdout], [0, 'No findings.\n']);
});

test("on GitHub Actions, paths count from the repository's root", () => {
  const folder = join(writeFixture(`//- dts/a.dts\n${BOARD}`).root, 'dts');
  for (const [GITHUB_ACTIONS, path] of [
    ['true', 'dts/a.dts'],
    ['', 'a.dts'],
  ]) {
    assert.ok(dtlens(folder, 'check --format github', { GITHUB_ACTIONS }).stdout.includes(` file=${path},`));
    assert.ok(dtlens(folder, 'check --format sarif', { GITHUB_ACTIONS }).stdout.includes(`"uri":"${path}"`));
  }
});

test('a brace in a SARIF message is doubled, since one alone opens a placeholder', () => {
  const { root } = writeFixture(BOARD);
  const [{ results }] = JSON.parse(dtlens(root, 'check --only lint --format sarif').stdout).runs;
  assert.match(results[0].message.text, /^"\{\{0\}\}" is not a status/);
});

test('a named file of no known kind is not passed in silence', () => {
  const { status, stderr } = dtlens(writeFixture('//- main.c\nint main;').root, 'check main.c');
  assert.equal(status, 0);
  assert.match(stderr, /^dtlens: main\.c is not checked/);
});
