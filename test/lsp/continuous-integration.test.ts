// What `dtlens check` offers a CI job.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ALL_RULES } from '../../server/src/features/all-rules';
import { copyOf, writeFixture } from '../unit/fixture';
import { dtlens } from './client';

const board = (body: string) => `/dts-v1/;\n#include "soc.dtsi"\n/ { ${body} };\n`;
const SOC = '//- soc.dtsi\n/ { uart { status = "ok"; }; };\n';
const findingsOf = (root: string, options: string) =>
  JSON.parse(dtlens(root, `check --only lint --format json ${options}`.trim()).stdout);

test('threads and shards give the same findings as one thread', () => {
  const { root } = writeFixture(
    SOC + Array.from({ length: 60 }, (_, n) => `//- b${n}.dts\n${board(`n${n} { status = "on"; };`)}`).join(''),
  );
  const all = findingsOf(root, '--jobs 1');
  assert.equal(all.length, 120);
  assert.deepEqual(findingsOf(root, '--jobs 2'), all);
  assert.deepEqual(
    [1, 2, 3].flatMap((index) => findingsOf(root, `--shard ${index}/3`)),
    all,
  );
  assert.equal(dtlens(root, 'check --shard 0/3').status, 2);
});

test('a baseline hides old findings, also when they move or a new board shares them', () => {
  const { root } = writeFixture(`${SOC}//- a.dts\n${board('old { status = "on"; };')}`);
  writeFileSync(join(root, 'old.json'), dtlens(root, 'check --only lint --format json').stdout);
  writeFileSync(join(root, 'b.dts'), board(''));
  assert.equal(dtlens(root, 'check --only lint --baseline old.json').status, 0);
  writeFileSync(join(root, 'a.dts'), board('new { status = "on"; };\nold { status = "on"; };'));
  assert.deepEqual(
    findingsOf(root, '--baseline old.json').map(({ node }: { node: string }) => node),
    ['/new'],
  );
  assert.match(dtlens(root, 'check --baseline a.dts').stderr, /can't read the baseline a.dts/);
});

test("SARIF and GitHub annotations keep a source's text as text", () => {
  const { root } = writeFixture('//- a b,c.dts\n/dts-v1/;\n/ { n { status = "[x](y)\\n::error::50%"; }; };');
  assert.equal(
    dtlens(root, 'check --only lint --format github').stdout,
    '::warning file=a b%2Cc.dts,line=2,endLine=2,col=18,endColumn=40,title=lint/status-value::' +
      '"[x](y)%0A::error::50%25" is not a status; use one of okay, disabled, reserved, fail\n',
  );
  const [{ tool, results }] = JSON.parse(dtlens(root, 'check --only lint --format sarif').stdout).runs;
  assert.equal(tool.driver.rules[results[0].ruleIndex].id, 'lint/status-value');
  assert.deepEqual(results[0].locations[0].physicalLocation, {
    artifactLocation: { uri: 'a%20b,c.dts' },
    region: { startLine: 2, startColumn: 18, endLine: 2, endColumn: 40 },
  });
  assert.ok(results[0].message.text.startsWith('"\\[x\\](y)'));
});

test('each SARIF rule has the descriptions and the help that GitHub requires', () => {
  const [{ tool, results }] = JSON.parse(
    dtlens(copyOf('examples'), 'check --schemas builtin --format sarif').stdout,
  ).runs;
  assert.ok(tool.driver.rules.length > 3);
  for (const { ruleId, ruleIndex } of results) assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
  for (const { id, shortDescription, fullDescription, help } of tool.driver.rules) {
    const { about } = ALL_RULES.find(({ source, code }) => `${source}/${code}` === id)!;
    assert.ok(help.markdown.startsWith(about) && help.text.includes(`name ${id} under severity`));
    assert.ok(shortDescription.text.length > 10 && fullDescription.text.startsWith(shortDescription.text));
  }
  assert.deepEqual(
    ALL_RULES.filter(({ about }) => about.length > 1024),
    [],
    'GitHub cuts longer descriptions',
  );
});
