import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { writeFixture } from '../unit/fixture';
import { DTLENS, dtlens } from './client';

const [MESSY, TIDY, BROKEN] = ['/{a=<1>;};\n', '/ {\n\ta = <1>;\n};\n', '/ {\n a = <1\n};\n'];

test('--check lists what would change, and fmt then changes it', () => {
  const { root } = writeFixture(`//- a.dts\n${MESSY}//- b.dtsi\n${TIDY}//- notes.txt\n${MESSY}`);
  const checked = dtlens(root, 'fmt --check .');
  assert.deepEqual([checked.status, checked.stdout, readFileSync(join(root, 'a.dts'), 'utf8')], [1, 'a.dts\n', MESSY]);
  assert.equal(dtlens(root, 'fmt .').status, 0);
  assert.deepEqual(
    ['a.dts', 'notes.txt'].map((name) => readFileSync(join(root, name), 'utf8')),
    [TIDY, MESSY],
  );
  assert.equal(dtlens(root, 'fmt --check .').status, 0);
  assert.deepEqual(readdirSync(root), ['.git', 'a.dts', 'b.dtsi', 'notes.txt']);
});

test("a file that doesn't parse is named and left, and the others are formatted", () => {
  const { root } = writeFixture(`//- a.dts\n${BROKEN}//- b.dts\n${MESSY}`);
  const { status, stderr } = dtlens(root, 'fmt a.dts b.dts');
  assert.deepEqual([status, stderr], [1, 'dtlens: a.dts is left as it is: line 2 does not parse\n']);
  assert.deepEqual(
    ['a.dts', 'b.dts'].map((name) => readFileSync(join(root, name), 'utf8')),
    [BROKEN, TIDY],
  );
  assert.equal(dtlens(root, 'fmt missing.dts').status, 2);
});

test('- filters standard input, and gives back what it cannot format', () => {
  const filter = (input: string) =>
    spawnSync(process.execPath, [DTLENS, 'fmt', '-'], { input, encoding: 'utf8' }).stdout;
  assert.deepEqual([MESSY, TIDY, BROKEN, ''].map(filter), [TIDY, TIDY, BROKEN, '']);
});

test('the encoding, the byte-order mark and the line ends are kept', () => {
  const { root } = writeFixture('//- a.dts');
  const forms: ((text: string) => Buffer)[] = [
    (text) => Buffer.from(`/* \xe9 \xb0\xa0 */\n${text}`, 'latin1'),
    (text) => Buffer.from(`\ufeff// \u{1f4f7}\n${text}`.replaceAll('\n', '\r\n')),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  forms.forEach((form, index) => writeFileSync(join(root, `${index}.dts`), form(MESSY)));
  assert.equal(dtlens(root, 'fmt .').status, 0);
  forms.forEach((form, index) => assert.deepEqual(readFileSync(join(root, `${index}.dts`)), form(TIDY)));
});
