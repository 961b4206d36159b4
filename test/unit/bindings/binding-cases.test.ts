// The tables of docs/schemas.md, row by row. The conformance suite `schema-cases` puts the same cases to dt-validate.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { writeFixture } from '../fixture';
import { checkCases, findingsOf, writeCases } from './case-boards';

const { root } = writeFixture('//- empty.dts');
const trials = writeCases(root);
const checked = checkCases(root, 'builtin');

for (const rule of new Set(trials.map((trial) => trial.rule))) {
  test(rule, async () => {
    const findings = await checked;
    const own = trials.filter((trial) => trial.rule === rule);
    assert.deepEqual(
      own.map((trial) => [trial.body, findingsOf(trial, findings.get(trial.board)!)]),
      own.map((trial) => [trial.body, trial.expected]),
    );
  });
}

test('no binding of the cases is broken', async () => {
  const broken = [...(await checked).values()].flat().filter((finding) => finding.endsWith('broken-binding'));
  assert.deepEqual(broken, []);
});
