import assert from 'node:assert/strict';
import { test } from 'node:test';
import { foldingRanges } from '../../server/src/features/folding';
import { startNodeHost } from '../../server/src/host/node-host';
import { SyntaxTrees } from '../../server/src/syntax/syntax-trees';
import { SourceFile } from '../../server/src/text/source-file';

startNodeHost();

async function checkFolds(lines: string[], expected: string[]) {
  const trees = await SyntaxTrees.load();
  for (const ending of ['\n', '\r\n']) {
    const file = new SourceFile('/board.dts', lines.join(ending));
    const ranges = foldingRanges(trees.landmarksOf(file), file);
    const described = ranges.map(({ startLine, endLine, kind }) => `${startLine}-${endLine} ${kind ?? ''}`.trim());
    assert.deepEqual(described, expected);
  }
}

test('folds a node up to its closing brace, and a value of several lines', () =>
  checkFolds(['/ {', ' a {', '  x = <1>,', '   <2>;', ' };', ' b { };', ' c {', ' };', '};'], ['0-7', '1-3', '2-3']));

test('folds each branch of a conditional', () =>
  checkFolds(['#if A', 'a;', '#ifdef B', 'b;', '#endif', '#else', 'c;', '#endif'], ['0-4', '2-3', '5-6']));

test('ignores conditionals that have no partner', () => checkFolds(['a;', '#else', 'b;', '#endif', '#if A', 'c;'], []));

test('folds comments and runs of includes, but not comments that trail code', () =>
  checkFolds(
    ['/*', ' */', '#include <a.h>', '#include "b.dtsi"', '', '// one', '// two', 'a; // x', 'b; // y'],
    ['0-1 comment', '2-3 imports', '5-6 comment'],
  ));

test('folds macros of several lines', () =>
  checkFolds(['#define A \\', ' 1', 'BEHAVIOR(a,', ' b = <1>;', ')'], ['0-1', '2-4']));

test('folds a node that is still open', () => checkFolds(['&a {', ' x;', ' y;', '&b {', ' z;', '};'], ['0-2', '3-4']));
