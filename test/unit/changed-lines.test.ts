import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { changedLines } from '../../server/src/text/changed-lines';

function longestCommon(one: string[], other: string[]) {
  let row = new Array<number>(other.length + 1).fill(0);
  for (const line of one) {
    const above = row;
    row = [0];
    other.forEach((each, at) => row.push(each === line ? above[at] + 1 : Math.max(above[at + 1], row[at])));
  }
  return row[other.length];
}

test('the unchanged lines are a longest common subsequence', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', '};'), { maxLength: 30 });
  fc.assert(
    fc.property(lines, lines, (before, now) => {
      const changed = changedLines(before, now);
      const kept = now.filter((_, line) => !changed.has(line));
      assert.equal(kept.length, longestCommon(before, now));
      assert.equal(longestCommon(before, kept), kept.length);
      assert.equal(changed.size, now.length - kept.length);
    }),
    { numRuns: 2000 },
  );
});

test('after a rewrite of most of a file, the lines that it had are still unchanged', () => {
  const numbered = (word: string) => Array.from({ length: 2000 }, (_, line) => `${word} ${line}`);
  const changed = changedLines([...numbered('old'), 'kept'], ['kept', ...numbered('new')]);
  assert.deepEqual([changed.size, changed.has(0)], [2000, false]);
});
