// Seeded noise for the preprocessor, the parser and the DTB reader. FUZZ_SEED and FUZZ_SCALE give other and more of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { compile } from '../../server/src/devicetree/compiler';
import { DamagedBlobError, readDtb } from '../../server/src/devicetree/blob/dtb-reader';
import { writeDtb } from '../../server/src/devicetree/blob/dtb-writer';
import { printTyped } from '../../server/src/features/views/blob/decode-blob';
import { SOURCES } from '../../server/src/findings/finding';
import { FileStore } from '../../server/src/files/file-store';
import { startNodeHost } from '../../server/src/host/node-host';
import { SourceFile } from '../../server/src/text/source-file';
import { openFixture } from './fixture';

const runs = (count: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: count * Number(process.env.FUZZ_SCALE ?? 1),
});

const DIRECTIVES = [
  ...['define A ', 'define F(x) ', 'define F(x, y) ', 'define V(...) ', 'define V(x...) ', 'define ', 'undef A'],
  ...['if ', 'ifdef A', 'ifndef ', 'elif ', 'else', 'endif', 'error ', 'pragma once', 'line ', ' 7 "other.dts"'],
  ...['include ', 'include "part.dtsi"', 'include "board.dts"', 'include <', 'include_next "part.dtsi"'],
].map((directive) => `\n#${directive}`);
const MACRO_WORDS = String.raw`A F V x y F( V( ( ) , # ## __VA_ARGS__ __VA_OPT__( __LINE__ __FILE__ defined
  __has_include( " ' \ /* */ // 0 1 0x 08 1e+ 'a' / % << ? : - ! && é 📷`.split(/\s+/);
const DTS_WORDS = String.raw`/dts-v1/; /plugin/; /memreserve/ /bits/ 8 64 /incbin/( /include/ "part.dtsi" /delete-node/
  /delete-property/ /omit-if-no-ref/ /{ n{ n@1{ port{ endpoint{ { } }; ; = < > >; [ ] ( ) , &a &b &{/n} &{ a: b: 0 1 ff
  0xffffffff (-1) (1/0) "s" "" "\x" " phandle reg ranges name status compatible clocks gpios interrupts interrupt-map
  interrupt-parent remote-endpoint #address-cells #size-cells #clock-cells #interrupt-cells A /* //`.split(/\s+/);
const STATEMENTS = [
  ...['a: n@1 {', 'b: port {', 'endpoint {', 'aliases {', '};', '};', '}; &a {', '}; &b {', '}; / {'],
  ...['/delete-node/ n@1;', '/delete-property/ reg;', 'interrupt-controller;', 'ranges;', 'compatible = "simple-bus";'],
];

const soupOf = (words: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...words), fc.constantFrom('', ' ', ' ', ' ', '\n', '\\\n', '\r\n')), {
      maxLength: 60,
      size: 'max',
    })
    .map((pieces) => pieces.flat().join(''));
const property = fc
  .tuple(
    fc.constantFrom(...DTS_WORDS.filter((word) => /^#?[a-z-]{3,}$/.test(word))),
    fc.array(fc.constantFrom('0', '1', '2', '0xffffffff', '&a', '&b'), { maxLength: 6 }),
  )
  .map(([name, cells]) => `${name} = <${cells.join(' ')}>;`);

for (const [subject, texts] of Object.entries({
  'directives and macros': soupOf([...DIRECTIVES, ...MACRO_WORDS, ...MACRO_WORDS]),
  "dtc's words": soupOf(DTS_WORDS),
  'whole statements': fc
    .array(fc.oneof(fc.constantFrom(...STATEMENTS), property), { maxLength: 40, size: 'max' })
    .map((statements) => `${statements.join('\n')}\n};`),
})) {
  test(`any run of ${subject} gets findings that lie within their files`, async () => {
    const { service, support, file } = await openFixture('/dts-v1/;\n//- part.dtsi\n#define A F(\nb: part { };');
    const staysWithin = async (start: string, rest: string) => {
      for (const { span, fixes = [] } of await support.check(
        service.workspace.edit(file.path, start + rest),
        SOURCES,
      )) {
        for (const place of [span, ...fixes.flatMap(({ edits }) => edits.map((edit) => edit.span))])
          assert.ok(place.start >= 0 && place.start <= place.end && place.end <= place.file.text.length);
      }
    };
    const starts = fc.constantFrom('', '/dts-v1/;\n/ {\n', '/dts-v1/;\n/plugin/;\n&base {\n');
    const examples: [string, string][] = [
      ['', '{/include/"part.dtsi",;'],
      ['/ {\n', '\\NAME\n};'],
    ];
    await fc.assert(fc.asyncProperty(starts, texts, staysWithin), { ...runs(500), examples });
  });
}

test('a blob with any words changed is refused with a reason, or is read and written again unchanged', () => {
  const source = `/dts-v1/;
    /memreserve/ 1 2;
    / { #address-cells = <1>; a: n@1 { reg = <1 2>; #clock-cells = <1>; s = "x", "y"; }; m { clocks = <&a 3>; e; }; };`;
  const blob = writeDtb(
    compile(new SourceFile('a.dts', source), new FileStore(startNodeHost()), { includePaths: [], symbols: true }).tree,
  );
  const word = fc.oneof(
    fc.nat(12),
    fc.nat(blob.length),
    fc.constantFrom(0x7fffffff, 0xfffffffc, 0xffffffff, 0x61000000),
  );
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(Math.floor(blob.length / 4) - 1)), word), { maxLength: 3 });
  const isRefusedOrStable = (list: [number, number][]) => {
    const changed = Buffer.from(blob);
    for (const [index, value] of list) changed.writeUInt32BE(value, 4 * index);
    try {
      readDtb(changed);
    } catch (error) {
      return assert.ok(error instanceof DamagedBlobError, error as Error);
    }
    const written = writeDtb(readDtb(changed));
    assert.deepEqual(writeDtb(readDtb(written)), written);
    assert.match(printTyped(readDtb(changed), undefined), /^\/dts-v1\/;/);
  };
  fc.assert(fc.property(changes, isRefusedOrStable), runs(2000));
});
