import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsResult, readDtcCases, treeResult } from './dtc-cases';

for (const each of readDtcCases()) {
  test(each.title, () => {
    if (!each.showsTree) return assert.equal(findingsResult(each), each.expected);
    assert.equal(treeResult(each, false), each.expected);
    assert.equal(treeResult(each, true), each.expected);
  });
}
