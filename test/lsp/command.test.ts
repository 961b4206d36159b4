// The built command, as a script would call it.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { copyOf, dedent, writeFixture } from '../unit/fixture';
import { dtlens } from './client';

const { root } = writeFixture(`
  //- a.dts
  /dts-v1/;
  #include "soc.dtsi"
  //- b.dts
  /dts-v1/;
  #include "soc.dtsi"
  //- soc.dtsi
  / {
  \tuart { status = "ok"; rate = <RATE>; };
  };
`);

test('text shows the line with carets, once for all boards', () => {
  const { stdout, status } = dtlens(root, 'check -D RATE --only lint');
  assert.equal(status, 1);
  const expected = `
    soc.dtsi:2:18: warning: "ok" is not a status; write "okay" [lint/status-value]
     2 |         uart { status = "ok"; rate = <RATE>; };
       |                         ^^^^
       = in a.dts and 1 other board

    1 warning`;
  assert.equal(stdout, dedent(expected));
  assert.ok(dtlens(root, 'check --only lint', { FORCE_COLOR: '1' }).stdout.includes('\x1b[33mwarning:'));
});

test('a Makefile that is named after devicetrees is not taken for one', () => {
  const { root } = writeFixture('//- Makefile.dts\ndtb-y += a.dtb\n//- My-Makefile.dts\ndtb-y += a.dtb');
  const files = JSON.parse(dtlens(root, 'check --format json .').stdout).map(({ file }) => file);
  assert.deepEqual([...new Set(files)], ['My-Makefile.dts']);
});

test('JSON has a finding for each board', () => {
  const finding = {
    file: 'soc.dtsi',
    line: 2,
    column: 18,
    endLine: 2,
    endColumn: 22,
    severity: 'warning',
    source: 'lint',
    code: 'status-value',
    node: '/uart',
    property: 'status',
  };
  const message = '"ok" is not a status; write "okay"';
  assert.deepEqual(
    JSON.parse(dtlens(root, 'check --only lint --format json').stdout),
    ['a.dts', 'b.dts'].map((board) => ({ ...finding, message, board })),
  );
});

test('the exit status is 0 when clean, and 2 with a reason for a wrong call', () => {
  assert.equal(dtlens(root, 'check -DRATE=1 --only syntax,dtc a.dts').status, 0);
  const wrong = {
    'check none.dts': /no file or folder none.dts/,
    'check --only x': /none of syntax/,
    'check --schemas none': /none/,
    'check -D 1x': /NAME=VALUE/,
    'compile .': /is a folder/,
    'compile -DRATE a.dts -o no/x': /no\/x/,
    'compile a.dts -o a.dts': /overwrite/,
  };
  for (const [line, reason] of Object.entries(wrong)) {
    const { status, stderr } = dtlens(root, line);
    assert.deepEqual(
      [status, reason.test(stderr.replaceAll('\\', '/')), stderr.includes('    at ')],
      [2, true, false],
      `${line}: ${stderr}`,
    );
  }
});

test('compile writes a DTB, and leaves the old one when the source is broken', () => {
  assert.equal(dtlens(root, 'compile -D RATE a.dts -o a.out').status, 0);
  const written = readFileSync(join(root, 'a.out'));
  assert.equal(written.readUInt32BE(), 0xd00dfeed);
  const { status, stderr } = dtlens(root, 'compile a.dts -o a.out');
  assert.equal(status, 1);
  assert.match(stderr, /RATE is not defined/);
  assert.deepEqual(readFileSync(join(root, 'a.out')), written);
});

test('a file gives the same finding however it was saved, and UTF-16 an error that names it', () => {
  const text = '/dts-v1/;\n/* größe */\n/ { a = <1 -2>; };';
  const folder = writeFixture('//- empty').root;
  const check = (bytes: Buffer) => {
    writeFileSync(join(folder, 'é x.dts'), bytes);
    return JSON.parse(dtlens(folder, 'check --only syntax --format json').stdout).map(
      ({ line, column, code }: Record<string, string>) => `${line}:${column} ${code}`,
    );
  };
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text.replaceAll('\n', '\r\n')),
    Buffer.from(text, 'latin1'),
  ]) {
    assert.deepEqual(check(bytes), ['3:12 needs-parentheses']);
  }
  assert.deepEqual(check(Buffer.from(`\ufeff${text}`, 'utf16le')), ['1:1 unreadable-file', '3:12 needs-parentheses']);
});

test('the example board is clean, and its copy has its mistakes', () => {
  const examples = copyOf('examples');
  assert.equal(dtlens(examples, 'check --schemas builtin kestrel.dts').stdout, 'No findings.\n');
  assert.match(dtlens(examples, 'check --schemas builtin kestrel-mistakes.dts').stdout, /the binding wants 0x36/);
});
