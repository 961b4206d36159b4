import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Query } from 'web-tree-sitter';
import { currentStamp, grammarFolder, stampPath } from '../../scripts/grammar-stamp.mjs';
import { startNodeHost } from '../../server/src/host/node-host';
import { SyntaxTrees } from '../../server/src/syntax/syntax-trees';
import { SourceFile } from '../../server/src/text/source-file';

startNodeHost();

const read = (...path: string[]) => readFileSync(join(grammarFolder, ...path), 'utf8');

const parse = async (text: string) => (await SyntaxTrees.load()).treeOf(new SourceFile('/test.dts', text), 'dts');

/** The format of `tree-sitter test`: a name between rules of `=`, the source, a rule of `-`, the tree. */
const corpus = readdirSync(join(grammarFolder, 'test/corpus')).flatMap((file) =>
  read('test/corpus', file)
    .split(/^=+\n(?=.+\n=+\n)/m)
    .slice(1)
    .map((entry) => {
      const [, name, source, tree] = /^(.+)\n=+\n([^]*?)\n-{3,}\n([^]*)$/.exec(entry)!;
      return { name, source, tree: tree.trim().replace(/\s+/g, ' ') };
    }),
);

/** Each captured text with the last name that it was given. */
async function captures(queryFile: string, text: string) {
  const tree = await parse(text);
  const found = new Query(tree.language, read('queries', queryFile)).captures(tree.rootNode);
  found.sort((a, b) => a.patternIndex - b.patternIndex);
  return new Map(found.map(({ node, name }) => [node.text, name]));
}

test('the parser and the .wasm are as new as the grammar', () => {
  assert.deepEqual(currentStamp(), JSON.parse(readFileSync(stampPath, 'utf8')), 'run "npm run grammar"');
});

for (const { name, source, tree } of corpus) {
  test(`corpus: ${name}`, async () => {
    for (const text of [source, source.trimEnd(), source.replaceAll('\n', '\r\n')]) {
      assert.equal((await parse(text)).rootNode.toString(), tree);
    }
  });
}

test('the corpus shows every kind of node', () => {
  const kinds = JSON.parse(read('src/node-types.json')).filter(({ named }) => named);
  const unseen = kinds.filter(({ type }) => !corpus.some(({ tree }) => new RegExp(`\\(${type}\\b`).test(tree)));
  assert.deepEqual(
    unseen.map(({ type }) => type),
    [],
  );
});

test('every truncation of the corpus gives a tree that reaches the end of the text', async () => {
  const trees = await SyntaxTrees.load();
  for (const { source } of corpus) {
    for (let length = 0; length < source.length; length++) {
      const { rootNode } = trees.treeOf(new SourceFile('/test.dts', source.slice(0, length)), 'dts');
      assert.equal(rootNode.endIndex, length);
    }
  }
});

test('the highlight query tells labels, names and macros apart', async () => {
  const found = await captures('highlights.scm', '#undef X\ncam: sensor@36 { #io-cells = <&far PIN(1) HIGH>; };');
  const expected = {
    '#undef': 'keyword.directive',
    cam: 'label',
    'sensor@36': 'type',
    '36': 'number',
    '#io-cells': 'property',
    far: 'label',
    PIN: 'function.macro',
    HIGH: 'constant.macro',
  };
  for (const [text, name] of Object.entries(expected)) assert.equal(found.get(text), name, text);
});

test('the fold query captures nodes and comments', async () => {
  assert.deepEqual([...(await captures('folds.scm', '/* c */ a { };')).keys()], ['/* c */', 'a { };']);
});

test('the indent query indents a node and leaves directives at the margin', async () => {
  const found = await captures('indents.scm', 'a {\n#undef X\n};');
  assert.equal(found.get('a {\n#undef X\n};'), 'indent.begin');
  assert.equal(found.get('#undef X'), 'indent.zero');
  assert.equal(found.get('}'), 'indent.end');
});
