// test/cases holds small inputs of the kinds that people report. They and their expectations are model-labelled;
// `compiles` was checked with cpp and dtc 1.7.0.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { failsCheck } from '../../server/src/findings/finding';
import { copyOf, createService } from './fixture';

const CASES = copyOf('test/cases');

for (const name of readdirSync(CASES)) {
  const { about, compiles, file, lines, mention } = JSON.parse(readFileSync(join(CASES, name, 'expect.json'), 'utf8'));
  test(`${name}: ${about}`, async () => {
    const service = createService();
    const main = readdirSync(join(CASES, name)).find((entry) => entry.startsWith('main.'))!;
    const findings = (
      await service.dts.check(service.workspace.files.read(join(CASES, name, main))!, [
        'syntax',
        'dtc',
        'graph',
        'lint',
      ])
    ).filter(failsCheck);
    const messages = findings.map(({ message }) => message);
    assert.equal(findings.length, lines ? 1 : 0, messages.join('\n'));
    if (!lines) return;
    const [{ span, severity }] = findings;
    assert.equal(severity === 'error', !compiles);
    assert.equal(basename(span.file.path), file);
    assert.ok(lines.includes(span.file.positionAt(span.start).line + 1), messages[0]);
    assert.ok(messages[0].includes(mention ?? ''), messages[0]);
  });
}
