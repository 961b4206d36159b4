import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CHECKS_PAGE, checksPage, DTS_RULES, sidesOf } from '../../scripts/checks-page';
import { checkTree } from '../../server/src/checks/tree-checks';
import { compile } from '../../server/src/devicetree/compiler';
import { FileStore } from '../../server/src/files/file-store';
import { applyEdits, writeFixture } from './fixture';

const { root } = writeFixture('//- empty');

function findingsOf(text: string, flag: string) {
  const files = new FileStore();
  const compilation = compile(files.setBuffer(join(root, 'board.dts'), text), files, { includePaths: [] });
  return [...compilation.findings, ...checkTree(compilation, { dtcFlags: [flag], describesHardware: true })];
}

for (const { source, code, severity, example } of DTS_RULES) {
  if (example === undefined) continue;
  const whole = example.startsWith('/dts-v1/')
    ? example
    : `/dts-v1/;\n${example.includes('/ {') ? example : `/ {\n${example.replace(/^/gm, '\t')}\n};`}\n`;
  const { wrong, right } = sidesOf(whole);
  const flag = `-${severity === 'error' ? 'E' : 'W'}${code}`;

  test(`${source}/${code}: the example is found, and its repair and the quick fix both clear it`, () => {
    const found = findingsOf(wrong, flag);
    const finding = found.find((candidate) => candidate.code === code);
    assert.equal(finding?.severity, severity, found.map(({ message }) => message).join('\n'));
    const fixed = finding.fixes?.flatMap(({ edits }) => [...applyEdits(edits).values()]) ?? [];
    for (const text of [right, ...fixed]) {
      const left = findingsOf(text, flag).filter((other) => other.code === code || other.severity === 'error');
      assert.deepEqual(
        left.map(({ message }) => message),
        [],
        text,
      );
    }
  });
}

test('no two rules share a code', () => {
  assert.equal(new Set(DTS_RULES.map(({ code }) => code)).size, DTS_RULES.length);
});

test('docs/checks.md is what npm run docs makes', () => {
  assert.equal(readFileSync(CHECKS_PAGE, 'utf8'), checksPage());
});
