// Sources that would take all time or all memory. Each gets one finding instead, within a heap of 512 MB.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import type { FindingRecord } from '../../server/src/cli/finding-record';
import { failsCheck } from '../../server/src/findings/finding';
import { writeFixture } from '../unit/fixture';
import { dtlens, startEditor } from './client';

process.env.NODE_OPTIONS = '--max-old-space-size=512';

interface Runaway {
  /** By name. The first is the one to check. */
  files: Record<string, string>;
  code: string;
  message: RegExp;
}

const DEPTH = 200_000;
const nested = (open: string, middle: string, close: string) => open.repeat(DEPTH) + middle + close.repeat(DEPTH);
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

const ROOT = '/ { compatible = "acme,board"; model = "Board"; #address-cells = <1>; #size-cells = <1>; };';
const board = (rest: string) => `/dts-v1/;\n${ROOT}\n${rest}\n`;
const limit = (message: RegExp, rest: string, others = {}): Runaway => ({
  files: { 'board.dts': board(rest), ...others },
  code: 'limit',
  message,
});

const BINDING = 'bindings/acme,sensor.yaml';
const binding = (rest: string) => `%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,sensor.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#
title: A sensor
maintainers:
  - Acme <acme@example.com>
additionalProperties: false
properties:
  compatible:
    const: acme,sensor
${rest}`;
const SENSOR = board(`/ { sensor { compatible = "acme,sensor"; label = "${'a'.repeat(60)}!"; }; };`);

const ALIAS_BOMB = binding(
  `  label: true\n$defs:\n  a0: &a0 [x, x]\n${lines(40, (n) => `  a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}`,
);
const REF_LOOP = binding(
  "  label:\n    $ref: '#/$defs/a'\n$defs:\n  a:\n    $ref: '#/$defs/b'\n  b:\n    $ref: '#/$defs/a'\n",
);
const onBoard = (message: RegExp, text: string): Runaway => ({
  files: { 'board.dts': SENSOR, [BINDING]: text },
  code: 'broken-binding',
  message,
});

const RUNAWAYS: Record<string, Runaway> = {
  'an include cycle': limit(/includes itself/, '#include "a.dtsi"', {
    'a.dtsi': '#include "b.dtsi"\n',
    'b.dtsi': '#include "a.dtsi"\n',
  }),
  'a cycle of /include/': limit(/includes itself/, '/include/ "a.dtsi"', { 'a.dtsi': '/include/ "a.dtsi"\n' }),
  'includes that double': limit(/files are included/, '#include "0.dtsi"', {
    ...Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`${n}.dtsi`, `#include "${n + 1}.dtsi"\n`.repeat(2)])),
    '40.dtsi': '',
  }),
  'a doubling macro': limit(
    /macro/,
    `#define M0 1\n${lines(40, (n) => `#define M${n + 1} M${n} M${n}`)}/ { a = <M40>; };`,
  ),
  'a macro that doubles its argument': limit(
    /macro/,
    `#define D(x) x x\n/ { a = <${'D('.repeat(40)}1${')'.repeat(40)}>; };`,
  ),
  'a macro that pastes its argument to itself': limit(
    /macro|MiB/,
    `#define P(x) x##x\n#define D(x) P(x)\n/ { a = <${'D('.repeat(40)}1${')'.repeat(40)}>; };`,
  ),
  'nested parentheses in #if': { ...limit(/256/, `#if ${nested('(', '1', ')')}\n#endif`), code: 'bad-directive' },
  'nested nodes': limit(/256/, `/ { ${nested('n {\n', '', '};\n')} };`),
  'nested parentheses in cells': limit(/256/, `/ { a = <${nested('(', '1', ')')}>; };`),
  'nested parentheses in an argument': limit(/256/, `#define F(x) x\n/ { a = <F(${nested('(', '1', ')')})>; };`),
  'nested macro calls': limit(/256|macro/, `#define F(x) x\n/ { a = <${nested('F(', '1', ')')}>; };`),
  'an oversized file': {
    files: { 'board.dts': board(' '.repeat(2 ** 25)) },
    code: 'unreadable-file',
    message: /32 MiB/,
  },
  'an oversized include': {
    files: { 'board.dts': board('#include "a.dtsi"'), 'a.dtsi': ' '.repeat(2 ** 25 + 1) },
    code: 'unreadable-file',
    message: /32 MiB/,
  },
  'an alias bomb': { files: { [BINDING]: ALIAS_BOMB }, code: 'yaml-syntax', message: /aliases/ },
  "an alias bomb in a board's binding": onBoard(/aliases/, ALIAS_BOMB),
  'nested lists in a binding': {
    files: { [BINDING]: binding(`  label: ${nested('[', '', ']')}\n`) },
    code: 'yaml-syntax',
    message: /100/,
  },
  'a $ref loop': { files: { [BINDING]: REF_LOOP }, code: 'dangling-ref', message: /references loop/ },
  "a $ref loop in a board's binding": onBoard(/references loop/, REF_LOOP),
  'a runaway pattern': onBoard(/pattern/, binding('  label:\n    pattern: ^(a+)+$\n')),
};

const { root } = writeFixture('//- .dtlens.json\n{ "schemas": "builtin" }');
for (const [index, { files }] of Object.values(RUNAWAYS).entries()) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(root, String(index), name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

for (const [index, [subject, { files, code, message }]] of Object.entries(RUNAWAYS).entries()) {
  test(`the command gives one finding for ${subject}`, () => {
    const { stdout, stderr } = dtlens(root, `check --format json ${index}/${Object.keys(files)[0]}`);
    assert.equal(stderr, '');
    const records: FindingRecord[] = JSON.parse(stdout).filter(failsCheck);
    assert.deepEqual(
      records.map((record) => record.code),
      [code],
    );
    assert.match(records[0].message, message);
  });
}

test('one server reports them all, and goes on', async (context) => {
  const editor = await startEditor(context, root);
  for (const [index, [subject, { files, message }]] of Object.entries(RUNAWAYS).entries()) {
    const name = `${index}/${Object.keys(files)[0]}`;
    await editor.open(name, name.endsWith('.dts') ? 'dts' : 'yaml');
    const shown = await editor.diagnostics(name, (list) => list.some((each) => message.test(each.message)));
    const others = shown.filter((each) => each.severity! <= 2 && !message.test(each.message));
    assert.deepEqual(others, [], subject);
    await editor.close(name);
  }
  await editor.open('next.dts', 'dts', board('/ { a = <1> };'));
  await editor.diagnostics('next.dts', (list) => list.some((each) => each.message.includes(';')));
});
