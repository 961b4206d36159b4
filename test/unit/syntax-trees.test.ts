import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Node } from 'web-tree-sitter';
import { startNodeHost } from '../../server/src/host/node-host';
import { editBetween } from '../../server/src/syntax/edit-between';
import { firstSyntaxError } from '../../server/src/syntax/first-syntax-error';
import { readLandmarks } from '../../server/src/syntax/landmarks';
import { SyntaxTrees } from '../../server/src/syntax/syntax-trees';
import { SourceFile } from '../../server/src/text/source-file';

startNodeHost();

const BOARD = `/dts-v1/;
#include <a.h> /* 📷 */
#define TWICE(x) \\
  ((x) * 2)
/ {
  model = "Café";
  cam: sensor@36 {
#ifdef FAST
    rate = /bits/ 64 <TWICE(3) (1 << 2)>, [00 ff];
#endif
    port { remote-endpoint = <&far>; };
  };
};
&cam { status = "okay"; };
`;

const version = (text: string) => new SourceFile('/board.dts', text);

function describeNode(node: Node): string {
  const { row, column } = node.startPosition;
  const children = node.children.map((child) => describeNode(child!)).join('');
  return `(${node.type} ${node.startIndex}-${node.endIndex} ${row}:${column}${children})`;
}

test('an unchanged file is not parsed again, until it is closed', async () => {
  const trees = await SyntaxTrees.load();
  const tree = trees.treeOf(version(BOARD), 'dts');
  assert.equal(trees.treeOf(version(BOARD), 'dts'), tree);
  trees.close('/board.dts');
  assert.notEqual(trees.treeOf(version(BOARD), 'dts'), tree);
});

test('each tree is freed once, when it is replaced or its file is closed', async (context) => {
  const trees = await SyntaxTrees.load();
  const spyOn = (text: string) => context.mock.method(trees.treeOf(version(text), 'dts'), 'delete').mock;
  const spies = [spyOn(BOARD), spyOn(`${BOARD}&cam {`)];
  const deletions = () => spies.map((spy) => spy.callCount());
  assert.deepEqual(deletions(), [1, 0]);
  trees.close('/board.dts');
  assert.deepEqual(deletions(), [1, 1]);
});

test('an edit reuses the parts of the tree that it leaves alone', async () => {
  const trees = await SyntaxTrees.load();
  const modelId = (text: string) => trees.treeOf(version(text), 'dts').rootNode.descendantsOfType('property')[0]!.id;
  assert.equal(modelId(BOARD), modelId(BOARD.replace('okay', 'disabled')));
});

test('the prefix and the suffix of an edit never overlap', () => {
  assert.deepEqual(editBetween('a\naa', 'a\naaa'), {
    startIndex: 4,
    oldEndIndex: 4,
    newEndIndex: 5,
    startPosition: { row: 1, column: 2 },
    oldEndPosition: { row: 1, column: 2 },
    newEndPosition: { row: 1, column: 3 },
  });
});

test('an edit in a long text is found exactly', () => {
  const [head, tail] = ['a'.repeat(5000), 'b'.repeat(5000)];
  const { startIndex, oldEndIndex, newEndIndex } = editBetween(`${head}x${tail}`, `${head}yz${tail}`);
  assert.deepEqual([startIndex, oldEndIndex, newEndIndex], [5000, 5001, 5002]);
});

const inserted = fc.constantFrom('', '\n', '"', '{', '};', '<&', '/*', '#if A\n', 'x = <1>;', '📷', '\\', 'M(');
const edit = fc.tuple(fc.nat(BOARD.length), fc.nat(12), inserted);

test('after any edits, a text without errors has the tree of a fresh parse', async () => {
  const [edited, fresh] = [await SyntaxTrees.load(), await SyntaxTrees.load()];
  const check = (text: string) => {
    const { rootNode } = edited.treeOf(version(text), 'dts');
    fresh.close('/board.dts');
    const expected = fresh.treeOf(version(text), 'dts').rootNode;
    assert.equal(rootNode.hasError, expected.hasError);
    // tree-sitter's recovery from an error depends on the earlier tree.
    if (!expected.hasError) assert.equal(describeNode(rootNode), describeNode(expected));
  };
  const property = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
    let text = BOARD;
    for (const [at, removed, added] of edits) check((text = text.slice(0, at) + added + text.slice(at + removed)));
    check(BOARD);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('after any edits, the landmarks are those of reading the whole tree', async () => {
  const trees = await SyntaxTrees.load();
  const property = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
    let text = BOARD;
    for (const [at, removed, added] of edits) {
      const file = version((text = text.slice(0, at) + added + text.slice(at + removed)));
      assert.deepEqual(trees.landmarksOf(file), readLandmarks(trees.treeOf(file, 'dts').rootNode, text));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the landmarks of a node before the edit are not read again', async () => {
  const trees = await SyntaxTrees.load();
  const firstNode = (text: string) => trees.landmarksOf(version(text)).find(({ type }) => type === 'node');
  assert.ok(firstNode(BOARD));
  assert.equal(firstNode(BOARD), firstNode(BOARD.replace('okay', 'disabled')));
});

test('firstSyntaxError finds errors and unfinished text, whichever comes first', async () => {
  const trees = await SyntaxTrees.load();
  const errorLine = (text: string) => firstSyntaxError(trees.treeOf(version(text), 'dts'))?.startPosition.row;
  assert.equal(errorLine(`${BOARD}/** end **/`), undefined);
  assert.equal(errorLine('a;\n/*/ b; *'), 1);
  assert.equal(errorLine('a;\nb = <1>\nc = <2>;\nd = <-1>;'), 1);
  assert.equal(errorLine('a;\nd = <-1>;\nb = <1>\nc = <2>;'), 1);
});
