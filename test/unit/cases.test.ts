// test/cases holds small inputs of the kinds that people report. They and their expectations are model-labelled;
// `compiles` was checked with cpp and dtc 1.7.0. A case without `compiles` is about a mistake that those accept.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { failsCheck, SOURCES } from '../../server/src/findings/finding';
import { copyOf, createService } from './fixture';

const CASES = copyOf('test/cases');

for (const name of readdirSync(CASES)) {
  const folder = join(CASES, name);
  const { about, check, compiles, file, lines, mention } = JSON.parse(
    readFileSync(join(folder, 'expect.json'), 'utf8'),
  );
  test(`${name}: ${about}`, async () => {
    const service = createService();
    const entries = readdirSync(folder);
    const main = service.workspace.files.read(
      join(folder, check ?? entries.find((entry) => entry.startsWith('main.'))),
    )!;
    const sources = SOURCES.filter((source) => source !== 'schema' || entries.includes('bindings'));
    // Most of the devices have no bindings.
    const findings = (await service.supportFor(main)!.check(main, sources)).filter(
      (finding) => failsCheck(finding) && finding.source !== 'schema',
    );
    const messages = findings.map(({ message }) => message);
    assert.equal(findings.length, lines ? 1 : 0, messages.join('\n'));
    if (!lines) return;
    const [{ span, severity }] = findings;
    if (compiles !== undefined) assert.equal(severity === 'error', !compiles);
    assert.equal(span.file.path, join(folder, file));
    assert.ok(lines.includes(span.file.positionAt(span.start).line + 1), messages[0]);
    assert.ok(messages[0].includes(mention ?? ''), messages[0]);
  });
}
