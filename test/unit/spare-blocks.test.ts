import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Compilation } from '../../server/src/devicetree/compilation';
import { compile } from '../../server/src/devicetree/compiler';
import { SpareBlocks } from '../../server/src/devicetree/parse/spare-blocks';
import { DtNode } from '../../server/src/devicetree/tree/tree';
import { FileStore } from '../../server/src/files/file-store';
import { startNodeHost } from '../../server/src/host/node-host';
import { SourceFile } from '../../server/src/text/source-file';
import { writeFixture } from './fixture';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_SCALE ?? 1);
const { root } = writeFixture('//- data.bin\nfirst');

const BOARD = `/dts-v1/;
#define RATE(x) (x * 2)
/ {
	clock: clock { #clock-cells = <1>; mac = [00 at: 11]; };
	bus {
		one: first@1 { clocks = <&clock 1>, <&{/clock} RATE(2)>; path = &two; };
		/omit-if-no-ref/ two: second@2 { wide = /bits/ 64 <1>; here: flag; port { end { }; }; };
		third { cut = /bits/ 8 <0x100>; text = "a\\tb"; };
	};
};
&one { /delete-property/ path; /delete-node/ gone; clocks = <&two>; name-of = "x", "y"; };
&{/bus} { fourth { owner = <&one>; }; };
`;

function compiled(text: string, earlier?: Compilation) {
  const files = new FileStore(startNodeHost());
  const entry = files.setBuffer(join(root, 'board.dts'), text);
  return compile(entry, files, { includePaths: [] }, earlier && new SpareBlocks(earlier.typed));
}

function described({ parsed, findings, incomplete }: Compilation) {
  const plain = (_: string, part: unknown) =>
    part instanceof DtNode || part instanceof SourceFile ? part.path : typeof part === 'bigint' ? String(part) : part;
  return JSON.stringify({ parsed, findings, incomplete }, plain, 1);
}

const statementOf = ({ tree }: Compilation, node: string, property: string) =>
  tree.nodes.find(({ name }) => name === node)!.get(property)!.statement;

test('the blocks before and after an edit are taken over, and the edited one is read again', () => {
  const before = compiled(BOARD);
  const places = [
    ['clock', 'mac'],
    ['second@2', 'wide'],
    ['fourth', 'owner'],
  ];
  const old = places.map(([node, property]) => statementOf(before, node, property));
  const after = compiled(BOARD.replace('<1>; here', '<123>; here'), before);
  assert.deepEqual(
    places.map(([node, property], index) => statementOf(after, node, property) === old[index]),
    [true, false, true],
  );
});

test('a block that includes a binary file is always read again', () => {
  const text = '/dts-v1/;\n/ { image { data = /incbin/("data.bin"); }; };';
  const before = compiled(text);
  writeFileSync(join(root, 'data.bin'), 'second');
  assert.equal(compiled(text, before).tree.root.children[0].get('data')!.bytes.toString(), 'second');
});

test('after any edits, every statement, offset and reference is as in a fresh compilation', () => {
  const typed = fc.constantFrom('', ' ', '\n', '1', 'x', ';', '{', '};', '"', '/*', '*/', '&', 'new { };', 'a { ', '<');
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 0, 1, 2, 9), typed, fc.boolean());
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 8 }), (edits) => {
      let [text, compilation] = [BOARD, compiled(BOARD)];
      for (const [place, removed, inserted, undoesEarlier] of edits) {
        if (undoesEarlier) text = BOARD;
        const at = place % text.length;
        text = text.slice(0, at) + inserted + text.slice(at + removed);
        compilation = compiled(text, compilation);
        assert.equal(described(compilation), described(compiled(text)));
      }
    }),
    { seed, numRuns: 300 * scale },
  );
});
