import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { DamagedBlobError, readDtb } from '../../../server/src/devicetree/blob/dtb-reader';
import { writeDtb } from '../../../server/src/devicetree/blob/dtb-writer';
import { DtNode, DtProperty } from '../../../server/src/devicetree/tree/tree';
import { bindingsFor, printTyped } from '../../../server/src/features/views/blob/decode-blob';
import { createService, dedent, writeFixture } from '../fixture';
import { blobOf } from './built-tree';

const { root } = writeFixture(`
  //- bindings/acme,thing.yaml
  $id: http://devicetree.org/schemas/acme,thing.yaml#
  $schema: http://devicetree.org/meta-schemas/core.yaml#
  properties:
    acme,rates: { $ref: /schemas/types.yaml#/definitions/uint64-array }
    acme,gains: { $ref: /schemas/types.yaml#/definitions/uint16-array }
    acme,trim: { $ref: /schemas/types.yaml#/definitions/int32 }
    acme,id: { $ref: /schemas/types.yaml#/definitions/uint32 }
    acme,owner: { $ref: /schemas/types.yaml#/definitions/phandle }
    acme,syscon: { $ref: /schemas/types.yaml#/definitions/phandle-array }
`);
const library = bindingsFor(createService().workspace, join(root, 'board.dtb'));

/** Also asserts that the source builds to the blob again. */
async function decode(blob: Buffer) {
  const text = printTyped(readDtb(blob), await library);
  assert.deepEqual(blobOf(text), blob, text);
  return text;
}

const PROVIDER = 'hub: hub { #clock-cells = <1>; #gpio-cells = <2>; #interrupt-cells = <1>; };';

test('values get the types of their bindings, and phandles become references', async () => {
  const properties = [
    'acme,rates = /bits/ 64 <1 2>;',
    'acme,gains = /bits/ 16 <1 2>;',
    'acme,trim = <(-5)>;',
    'acme,id = <0x41424300>;',
    'acme,owner = <&hub>;',
    'acme,syscon = <&hub 1>;',
    'clocks = <&hub 1>, <0>, <&hub 1>;',
    'cs-gpios = <&hub 1 1>;',
    'clock-names = "a", "", "ü\\"";',
    'interrupt-map = <1 &hub 1>, <2 &hub 1>;',
    'unknown-text = "abc";',
    'unknown-number = <1>;',
    'unknown-bytes = [01 02 03];',
  ];
  const own = '#address-cells = <0>; #interrupt-cells = <1>;';
  const lines = (
    await decode(blobOf(`/dts-v1/; / { ${PROVIDER} user { ${properties.join('')} ${own} }; };`, true))
  ).split(/\s*\n\s*/);
  assert.deepEqual(lines.slice(lines.indexOf('user {') + 1).slice(0, properties.length), properties);
});

test('without symbols a reference is a path, and a list that does not add up stays numbers', async () => {
  const text = await decode(
    blobOf(`/dts-v1/; / { ${PROVIDER} aliases { h = &hub; }; a { clocks = <&hub 7>; }; b { clocks = <&hub>; }; };`),
  );
  assert.match(text, /h = &\{\/hub\};[^]*clocks = <&\{\/hub\} 7>;[^]*clocks = <1>;/);
});

test('an overlay reads as it was written', async () => {
  const source = dedent(`
    /dts-v1/;
    /plugin/;

    &i2c0 {
    \tclocks = <&osc 1>, <&{/fragment@1/__overlay__/own}>;
    };

    &{/soc} {
    \town {
    \t\tphandle = <1>;
    \t};
    };
  `);
  assert.equal(await decode(blobOf(source)), source);
});

test('an overlay whose fixups were written by hand keeps them', async () => {
  const fragment = 'fragment@0 { target = <0xdeadbeef>; __overlay__ { clocks = <0xffffffff>; }; };';
  const fixups = '__fixups__ { bus = "/fragment@0:target:0"; osc = "/fragment@0/__overlay__:clocks:0"; };';
  assert.match(await decode(blobOf(`/dts-v1/; / { ${fragment} ${fixups} };`)), /0xdeadbeef[^]*__fixups__/);
});

const SAMPLE = blobOf(
  `/dts-v1/; /memreserve/ 1 2; / { model = "x"; ${PROVIDER} a@1 { clocks = <&hub 1>; b { c; }; }; };`,
  true,
);
const OVERLAY = blobOf('/dts-v1/; /plugin/; &base { clocks = <&own>, <&osc 1>; own: own { }; };', true);

test('a damaged blob says what is wrong with it', () => {
  const withWord = (at: number, value: number) => {
    const blob = Buffer.from(SAMPLE);
    blob.writeUInt32BE(value, at);
    return blob;
  };
  const structure = SAMPLE.readUInt32BE(8);
  const cases: [Buffer, RegExp][] = [
    [Buffer.alloc(0), /is empty/],
    [Buffer.from('/dts-v1/;'), /starts with 0x2f647473, not with 0xd00dfeed/],
    [SAMPLE.subarray(0, 100), /cut short: its header says \d+ bytes, and it has 100/],
    [withWord(20, 3), /has version 3/],
    [withWord(12, 0xfffffff0), /puts the strings block outside/],
    [withWord(structure + 8, 7), /0x7 is no token of the structure block, at offset 0x50/],
    [withWord(structure + 12, 0xffffffff), /structure block ends too early/],
    [withWord(structure + 16, 0xffff), /a name in the strings block has no end/],
  ];
  for (const [blob, message] of cases) assert.throws(() => readDtb(blob), message);
  assert.deepEqual(writeDtb(readDtb(Buffer.concat([SAMPLE, Buffer.alloc(64, 0xff)]))), SAMPLE);
});

test('a blob nested beyond the limit is refused', () => {
  const top = new DtNode(undefined, '');
  for (let node = top, depth = 0; depth < 300; depth++) node.children.push((node = new DtNode(node, 'n')));
  assert.throws(() => readDtb(writeDtb({ root: top, reservations: [] })), /nested more than 256 deep/);
});

test('whatever is done to a blob, it is decoded or refused as damaged', async () => {
  const types = await library;
  const change = fc.tuple(fc.nat(), fc.oneof(fc.nat(9), fc.nat(255)));
  const outcomes = new Set<string>();
  const changed = fc.property(
    fc.constantFrom(SAMPLE, OVERLAY),
    fc.array(change, { minLength: 1, maxLength: 3 }),
    (blob, changes) => {
      const bytes = Buffer.from(blob);
      for (const [at, value] of changes) bytes[(at * 7919) % bytes.length] = value;
      try {
        const [before, tree] = [writeDtb(readDtb(bytes)), readDtb(bytes)];
        printTyped(tree, types);
        assert.deepEqual(writeDtb(tree), before);
        outcomes.add('decoded');
      } catch (error) {
        if (!(error instanceof DamagedBlobError)) throw error;
        outcomes.add('refused');
      }
    },
  );
  fc.assert(changed, { seed: 1, numRuns: 3000 });
  assert.equal(outcomes.size, 2);
  for (let length = 0; length < SAMPLE.length; length++)
    assert.throws(() => readDtb(SAMPLE.subarray(0, length)), DamagedBlobError);
});

test('any value under any name comes back from its source byte for byte', async () => {
  const names = [
    'compatible',
    'reg',
    'ranges',
    'clocks',
    'interrupts',
    'interrupt-map',
    'iommu-map',
    'x-gpios',
    'other',
  ];
  const awkward = ['#include', '#if-cells', '#error', '#1', 'acme,rates', 'acme,gains', 'acme,trim'];
  const value = fc.oneof(
    fc.uint8Array({ maxLength: 40 }),
    fc.array(fc.nat(2)).map((cells) => Uint8Array.from(cells.flatMap((cell) => [0, 0, 0, cell]))),
    fc.string({ unit: fc.constantFrom(...'a1"\\\n\0/*é\u202e\u{1f600}?') }).map((text) => Buffer.from(`${text}\0`)),
  );
  await fc.assert(
    fc.asyncProperty(fc.dictionary(fc.constantFrom(...names, ...awkward), value), async (values) => {
      const tree = readDtb(SAMPLE);
      const node = tree.root.child('a@1')!;
      for (const [name, bytes] of Object.entries(values))
        node.properties.set(name, new DtProperty(node, name, [{ kind: 'bytes', start: 0, end: 0, bytes }]));
      await decode(writeDtb(tree));
    }),
    { seed: 1, numRuns: 300 },
  );
});
