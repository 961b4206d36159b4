import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CHECKS_PAGE, checksPage, EXAMPLES, RULES } from '../../scripts/checks-page';
import { checkTree } from '../../server/src/checks/tree-checks';
import { compile } from '../../server/src/devicetree/compiler';
import { FileStore } from '../../server/src/files/file-store';
import { SOURCES } from '../../server/src/findings/finding';
import { startNodeHost } from '../../server/src/host/node-host';
import { bytesOf, type Example, sidesOf } from '../examples/example';
import { applyEdits, createService, dedent, writeFixture } from './fixture';

const { root } = writeFixture('//- empty');

function findingsOf(text: string, flag: string) {
  const files = new FileStore(startNodeHost());
  const compilation = compile(files.setBuffer(join(root, 'board.dts'), text), files, { includePaths: [] });
  return [...compilation.findings, ...checkTree(compilation, { dtcFlags: [flag], describesHardware: true })];
}

for (const { source, code, severity, example } of RULES) {
  if (example === undefined) continue;
  const whole = example.startsWith('/dts-v1/')
    ? example
    : `/dts-v1/;\n${example.includes('/ {') ? example : `/ {\n${example.replace(/^/gm, '\t')}\n};`}\n`;
  const { wrong, right } = sidesOf(whole);
  const flag = `-${severity === 'error' ? 'E' : 'W'}${code}`;

  test(`${source}/${code}: the example is found, and its repair and the quick fix both clear it`, () => {
    const found = findingsOf(wrong, flag);
    const finding = found.find((candidate) => candidate.code === code);
    assert.equal(finding?.severity, severity, found.map(({ message }) => message).join('\n'));
    const fixed = finding.fixes?.flatMap(({ edits }) => [...applyEdits(edits).values()]) ?? [];
    for (const text of [right, ...fixed]) {
      const left = findingsOf(text, flag).filter((other) => other.code === code || other.severity === 'error');
      assert.deepEqual(
        left.map(({ message }) => message),
        [],
        text,
      );
    }
  });
}

async function findingsIn(shown: string, { scaffold, settings, editorOnly }: Example) {
  const { root, files } = writeFixture(scaffold?.(shown) ?? shown);
  for (const [name, text] of files) writeFileSync(join(root, name), bytesOf(text));
  const service = createService(settings?.(root));
  const file = service.workspace.files.read(join(root, [...files.keys()][0]))!;
  const support = service.supportFor(file)!;
  const findings = await support.check(file, SOURCES);
  return editorOnly ? support.diagnostics(service.workspace.open(file.path, file.text)) : findings;
}

for (const { source, code, severity } of RULES) {
  const example = EXAMPLES[code];
  if (!example) continue;
  const { wrong, right } = sidesOf(dedent(example.shown));
  const wanted = example.reportedAs ?? code;

  test(`${source}/${code}: the example is found, and its repair clears it`, async () => {
    const found = await findingsIn(wrong, example);
    const finding = found.find((candidate) => candidate.code === wanted);
    assert.equal(finding?.severity, severity, found.map((other) => `${other.code}: ${other.message}`).join('\n'));
    // A summary of other findings takes the source of the first.
    if (code !== 'included-findings') assert.equal(finding.source, source);
    const left = (await findingsIn(right, example)).filter(
      (other) => other.code === wanted || ['error', 'warning'].includes(other.severity),
    );
    assert.deepEqual(
      left.map(({ message }) => message),
      [],
    );
  });

  if (example.reportedAs)
    test(`${source}/${code}: turning it off turns off ${wanted}`, () => {
      const isFound = (flag: string) => findingsOf(wrong, flag).some((finding) => finding.code === wanted);
      assert.deepEqual([isFound(`-W${code}`), isFound(`-Wno-${code}`)], [true, false]);
    });
}

function textsBelow(folder: string, extension: string) {
  const top = join(__dirname, '../..', folder);
  return readdirSync(top, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => readFileSync(join(top, name), 'utf8'));
}

/** Read from the source text, to catch a finding that is built without a rule, and a table that RULES leaves out. */
function codesInSource() {
  const sources = textsBelow('server/src', '.ts');
  const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, match]) => match);
  const ruleCalls = sources.flatMap((text) => {
    const makers = ['syntaxRule', 'dtcCheck', 'deviceCheck', ...matches(text, /const (\w+) = ruleMaker\(/g)];
    return matches(text, new RegExp(`\\b(?:${makers.join('|')})\\(\\s*'([^']+)'`, 'g'));
  });
  // ENOENT and its like are the codes of Node's errors.
  const literals = sources.flatMap((text) => matches(text, /\b(?:code: |defineCheck\('\w+', )'(?!E[A-Z]+')([^']+)'/g));
  const inMetaSchemas = textsBelow('schemas/meta', '.yml').flatMap((text) => matches(text, /\bcode: ([\w-]+)/g));
  return [ruleCalls, literals, inMetaSchemas];
}

test('every code in the source has a rule', () => {
  for (const codes of codesInSource()) {
    assert.notDeepEqual(codes, []);
    assert.deepEqual(
      codes.filter((code) => !RULES.some((rule) => rule.code === code)),
      [],
    );
  }
});

test('every rule has exactly one example', () => {
  const withoutOwn = RULES.filter(({ example }) => example === undefined).map(({ code }) => code);
  assert.deepEqual(Object.keys(EXAMPLES).sort(), withoutOwn.sort());
});

test('no two rules share a code', () => {
  assert.equal(new Set(RULES.map(({ code }) => code)).size, RULES.length);
});

test('docs/checks.md is what npm run docs makes', () => {
  assert.equal(readFileSync(CHECKS_PAGE, 'utf8'), checksPage());
});
