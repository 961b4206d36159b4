import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { compile } from '../../server/src/devicetree/compiler';
import { writeDtb } from '../../server/src/devicetree/blob/dtb-writer';
import { FileStore } from '../../server/src/files/file-store';
import { startNodeHost } from '../../server/src/host/node-host';
import { writeFixture } from './fixture';

function build(source: string, symbols = false) {
  const { root } = writeFixture(`/dts-v1/;\n${source}`);
  const files = new FileStore(startNodeHost());
  return compile(files.read(join(root, 'board.dts'))!, files, { includePaths: [], symbols });
}

/** Each node's path, and each property with its bytes in hexadecimal or as text. */
function flatten(source: string, symbols?: boolean) {
  const { tree, findings } = build(source, symbols);
  assert.deepEqual(
    findings.map(({ message }) => message),
    [],
  );
  const show = (bytes: Buffer) =>
    /^([!-~]+\0)+$/.test(bytes.toString()) ? bytes.toString().replaceAll('\0', '|') : bytes.toString('hex');
  return tree.nodes
    .flatMap((node) => [node.path, ...[...node.properties.values()].map(({ name, bytes }) => `${name}=${show(bytes)}`)])
    .join(' ');
}

test('values of every form', () => {
  assert.equal(
    flatten(`/ { a = <1 0x2 010 'a'>, /bits/ 8 <(-1)>, [0a0b], "\\x41\\101\\n", "é"; };`),
    '/ a=00000001000000020000000800000061ff0a0b41410a00c3a900',
  );
  assert.equal(
    flatten('/ { a = /bits/ 64 <(1 << 40) (-1 > 0) (1 << 64) (7 / 2 ? 5 % 3 : 0)>; };'),
    '/ a=0000010000000000000000000000000100000000000000000000000000000002',
  );
  assert.equal(flatten('/ { a = x: <1 y: 2> z:, /incbin/("b", 1, 2); };\n//- b\nABCD'), '/ a=00000001000000024243');
});

test('what is deleted and set again keeps its place', () => {
  assert.equal(
    flatten('/ { a; b; m { x; }; n { }; };\n/ { /delete-property/ a; /delete-node/ m; };\n/ { c; a = [01]; m { }; };'),
    '/ a=01 b= c= /m /n',
  );
});

test('phandles are numbered in the order of use, around those that are written', () => {
  assert.equal(
    flatten('/ { p = <&c &a &{/b}>, &c; a: a { }; b { phandle = <2>; }; c: c { }; };'),
    '/ p=0000000100000003000000022f6300 /a phandle=00000003 /b phandle=00000002 /c phandle=00000001',
  );
});

test('/omit-if-no-ref/ keeps a node that is used, or that -@ exports', () => {
  const source = '/ { p = &a; /omit-if-no-ref/ a: a { }; /omit-if-no-ref/ b: b { }; };';
  assert.equal(flatten(source), '/ p=/a| /a');
  assert.equal(flatten(source, true), '/ p=/a| /a phandle=00000001 /b phandle=00000002 /__symbols__ a=/a| b=/b|');
});

test('an overlay gets fragments and both kinds of fix-up', () => {
  assert.equal(
    flatten('/plugin/;\n&bus { p = <&far &near>; near: n { }; };\n&{/soc} { };'),
    '/ /fragment@0 target=ffffffff /fragment@0/__overlay__ p=ffffffff00000001 /fragment@0/__overlay__/n phandle=00000001 ' +
      '/fragment@1 target-path=/soc| /fragment@1/__overlay__ /__fixups__ bus=/fragment@0:target:0| far=/fragment@0/__overlay__:p:0| ' +
      '/__local_fixups__ /__local_fixups__/fragment@0 /__local_fixups__/fragment@0/__overlay__ p=00000004',
  );
});

test('the DTB has its header, reservations, structure and shared names', () => {
  const words = (text: string) => text.replace(/\s/g, '');
  assert.equal(
    writeDtb(build('/memreserve/ 1 2;\n/ { ab = [07]; n { b; }; };').tree).toString('hex'),
    words(`d00dfeed 00000083 00000048 00000080 00000028 00000011 00000010 00000000 00000003 00000038
      0000000000000001 0000000000000002 0000000000000000 0000000000000000
      00000001 00000000 00000003 00000001 00000000 07000000 00000001 6e000000 00000003 00000000 00000001
      00000002 00000002 00000009 616200`),
  );
});

test('a property remembers each statement that set or deleted it', () => {
  const { tree } = build('/ { a = <1>; };\n/ { /delete-property/ a; };\n/ { a = <2>; };');
  assert.deepEqual(
    tree.root.get('a')!.history.map(({ kind }) => kind),
    ['property', 'delete-property', 'property'],
  );
});

test('while two nodes have one label, the first in the tree is meant', () => {
  assert.equal(
    flatten('/ { a { }; x: b { }; };\n/ { a { x: c { }; }; };\n&x { p; };\n/ { /delete-node/ b; };'),
    '/ /a /a/c p=',
  );
});

test('a string over several lines has the white space that cpp leaves', () => {
  assert.equal(build('/ { a = "x  y\n\t\tz   w \n v"; };').tree.root.get('a')!.strings![0], 'x  y\n  z w\n v');
});

const RUNAWAYS = {
  'nested nodes': `/ { ${'a { '.repeat(200_000)}${'}; '.repeat(200_000)}};`,
  'nested parentheses': `/ { a = <${'('.repeat(200_000)}1${')'.repeat(200_000)}>; };`,
  'nested calls': `#define F(x) x\n/ { a = <${'F('.repeat(200_000)}1${')'.repeat(200_000)}>; };`,
  'a doubling macro': `#define M0 1\n${Array.from({ length: 60 }, (_, n) => `#define M${n + 1} M${n} M${n}\n`).join('')}/ { a = <M60>; };`,
  'a doubling paste': `#define P(x) x##x\n#define D(x) P(x)\n/ { ${'D('.repeat(60)}a${')'.repeat(60)}; };`,
  'an include cycle': '#include "board.dts"\n#include "board.dts"',
  "a cycle of dtc's includes": '/include/ "board.dts"',
};

for (const [name, source] of Object.entries(RUNAWAYS)) {
  test(`${name} without end gives one finding`, () => {
    assert.deepEqual(
      build(source).findings.map(({ code }) => code),
      ['limit'],
    );
  });
}
