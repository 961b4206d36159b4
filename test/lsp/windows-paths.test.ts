// Backslashes and drive letters, on any system.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { FindingRecord } from '../../server/src/cli/finding-record';
import { writeFixture } from '../unit/fixture';
import { dtlens, startEditor } from './client';

const { root } = writeFixture('//- .dtlens.json\n{ "schemas": "builtin" }');
cpSync(join(__dirname, '../../examples'), root, { recursive: true });
const recordsOf = (line: string): FindingRecord[] => JSON.parse(dtlens(root, `check --format json ${line}`).stdout);
const native = recordsOf('.');

const isWindows = process.platform === 'win32';
if (!isWindows) process.env.NODE_OPTIONS = `--require ${JSON.stringify(join(__dirname, 'as-windows.cjs'))}`;
const onDrive = isWindows ? root : `C:${root.replaceAll('/', '\\')}`;
const SPELLINGS = [onDrive, onDrive[0].toLowerCase() + onDrive.slice(1)];

test('the command takes a drive letter in either case, and either slash', () => {
  const summaryOf = ({ file, line, message }: FindingRecord) => `${file}:${line} ${message}`;
  const wanted = native.map((record) => summaryOf({ ...record, file: record.file.replaceAll('/', '\\') }));
  assert.ok(wanted.some((summary) => summary.startsWith('u-boot\\common\\cmd_menu.c')));
  for (const folder of [...SPELLINGS, onDrive.replaceAll('\\', '/')])
    assert.deepEqual(recordsOf(folder).map(summaryOf), wanted);
});

test('what goes to other systems has forward slashes, and a baseline may come from one', () => {
  assert.match(dtlens(root, 'check --format sarif u-boot\\common').stdout, /"uri":"u-boot\/common\/cmd_menu.c"/);
  assert.match(dtlens(root, 'check --format github u-boot\\common').stdout, /file=u-boot\/common\/cmd_menu.c,/);
  writeFileSync(join(root, 'old.json'), JSON.stringify(native));
  assert.deepEqual(recordsOf('--baseline old.json'), []);
});

for (const spelling of SPELLINGS) {
  test(`the server keeps the spelling of drive ${spelling.slice(0, 2)} and sees an unsaved file`, async (context) => {
    const editor = await startEditor(context, isWindows ? spelling : `/${spelling.replaceAll('\\', '/')}`);
    const open = (name: string) => editor.open(name, 'dts', readFileSync(join(root, name), 'utf8'));
    await open('kestrel-mistakes.dts');
    await editor.diagnostics('kestrel-mistakes.dts', (list) => list.some(({ code }) => code === 'const'));
    const [target] = await editor.ask('textDocument/definition', 'kestrel-mistakes.dts', '<&clo|cks CLK_CAMERA>');
    assert.equal(target.uri ?? target.targetUri, editor.uriOf('ak100.dtsi'));
    await open('ak100.dtsi');
    await editor.replace('ak100.dtsi', 'i2c0: ', 'renamed: ');
    await editor.diagnostics('kestrel-mistakes.dts', (list) => list.some(({ message }) => /label i2c0/.test(message)));
  });
}
