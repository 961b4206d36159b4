import assert from 'node:assert/strict';
import { test } from 'node:test';
import { joinLines, printSource } from '../../../server/src/devicetree/tree/source-printer';
import { mergedSource } from '../../../server/src/features/views/merged-source';
import { treeEntries } from '../../../server/src/features/views/tree-entries';
import { openFixture } from '../fixture';
import { blobOf, treeOf } from './built-tree';

async function analyse(source: string) {
  const { service, file, placeOf } = await openFixture(source);
  return { analysis: service.workspace.analysisOf(file), placeOf };
}

test('the merged source keeps labels and references, and each line knows where it was set', async () => {
  const { analysis, placeOf } = await analyse(`
    /dts-v1/;
    #include "soc.dtsi"
    &uart { status = "okay"; /delete-property/ gone; };
    //- soc.dtsi
    #define RATE (48 * 1000)
    / {
      uart: serial { gone; status = "disabled"; cells = <&uart 0x10 16 (-1) RATE>; };
    };
  `);
  const lines = mergedSource(analysis.compilation).map(
    ({ text, origin }) => `${text.trim()} ${origin ? placeOf(origin) : ''}`,
  );
  assert.deepEqual(lines.slice(3, 6), [
    'uart: serial { soc.dtsi:3:9+6',
    'status = "okay"; board.dts:3:9+6',
    'cells = <&uart 0x10 16 (-1) 0xbb80>; soc.dtsi:3:45+5',
  ]);
  assert.match(lines[6], /^};/);
});

test('the printed source builds to the same bytes', () => {
  for (const source of [
    '/dts-v1/; /memreserve/ 0x10 0x20; / { p = &b, "x", [00], /bits/ 8 <1>, <>; a: b: n { q = <&a &{/}>; }; };',
    '/dts-v1/; / { /omit-if-no-ref/ x { p = <&y>; }; y: y { }; }; top: &{/} { me = <&top>; };',
    `/dts-v1/; / { long = <${'1 '.repeat(50)}>, /bits/ 64 <${'2 '.repeat(20)}>; };`,
    '/dts-v1/; /plugin/; / { compatible = "a"; }; &x { p = <&y &z>; z: z { }; }; / { plain { }; }; &{/a} { };',
  ])
    assert.deepEqual(blobOf(joinLines(printSource(treeOf(source)))), blobOf(source), source);
});

test('before and after an overlay differ only in what it sets', async () => {
  const { analysis } = await analyse(`
    //- board-extra.dtso
    /dts-v1/;
    /plugin/;
    &first { uses = <&first>; };
    //- board.dts
    /dts-v1/;
    / { first: first { }; second: second { uses = <&second>; }; /omit-if-no-ref/ spare { }; };
  `);
  const [before, after] = [analysis.compileBase()!, analysis.compilation].map((each) => joinLines(mergedSource(each)));
  assert.equal(after, before.replace('first {\n', 'first {\n\t\tuses = <&first>;\n'));
});

test('the tree view tells why a node is off', async () => {
  const { analysis } = await analyse(
    '/dts-v1/; / { bus { status = "reserved"; l: a { compatible = "x,y"; }; }; on { }; };',
  );
  const { compilation } = analysis;
  const rows = (node = compilation.tree.root) =>
    treeEntries(compilation, node.path)!.map(({ name, detail, off }) => [name, detail, off]);
  assert.deepEqual(rows(), [
    ['bus', '', 'reserved'],
    ['on', '', undefined],
  ]);
  assert.deepEqual(rows(compilation.tree.root.children[0]), [
    ['status', '"reserved"', undefined],
    ['a', '&l x,y', 'in a disabled node'],
  ]);
});
