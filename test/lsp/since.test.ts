// `dtlens check --since`, on real repositories.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, renameSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { findChanges } from '../../server/src/cli/check-since';
import { createService, writeFixture } from '../unit/fixture';
import { dtlens } from './client';
import { commitFixture } from './repository';

const board = (name: string, body: string, include = 'soc.dtsi') =>
  `//- ${name}\n/dts-v1/;\n#include "${include}"\n${body}\n`;
const binding = (name: string, rules: string) =>
  `//- bindings/${name}.yaml\n$id: http://devicetree.org/schemas/${name}.yaml#\n` +
  `$schema: http://devicetree.org/meta-schemas/core.yaml#\ntitle: A device\nmaintainers:\n  - A <a@example.com>\n${rules}\n`;
const TREE =
  '//- soc.dtsi\n#include "soc.h"\n/ { uart: uart { status = "ok"; }; spi { status = SPI; }; };\n' +
  '//- soc.h\n#include "states.h"\n//- states.h\n#define SPI "okay"\n' +
  board('a.dts', '/ {\nold { status = "on"; };\nled: led { };\n};') +
  board('a-plus.dts', '', 'a.dts') +
  board('b.dts', '/ { sensor { compatible = "acme,sensor"; acme,gain = <3>; }; };') +
  '//- alone.dts\n/dts-v1/;\n/ { other { status = "on"; }; };\n' +
  '//- light.dtso\n/dts-v1/;\n/plugin/;\n&led { status = "okay"; };\n' +
  '//- Makefile\nlit-dtbs := a.dtb light.dtbo\n' +
  binding(
    'acme,sensor',
    'allOf:\n  - $ref: gain.yaml#\nproperties:\n  compatible:\n    const: acme,sensor\nunevaluatedProperties: false',
  ) +
  binding(
    'gain',
    'properties:\n  acme,gain:\n    $ref: /schemas/types.yaml#/definitions/uint32\n    description: Gain.\n    maximum: 7\nadditionalProperties: true',
  );

/** Each new error and warning, as its board, node and code. */
function since(root: string, options = 'HEAD --only syntax,dtc,lint') {
  const { stdout, stderr } = dtlens(root, `check --schemas builtin --format json --since ${options}`);
  assert.equal(stderr, '');
  return (JSON.parse(stdout) as Record<string, string>[])
    .filter(({ severity }) => severity === 'error' || severity === 'warning')
    .map(({ board, node, code }) => [board, node, code].filter(Boolean).join(' '));
}

function affected(root: string) {
  return findChanges(createService(), 'HEAD', [root]).inputs.map(({ path }) => path.slice(root.length + 1));
}

test('with no change there is nothing to check, even if the times or line endings of files differ', () => {
  const { root, write } = commitFixture(TREE);
  utimesSync(join(root, 'soc.dtsi'), 0, 0);
  write('states.h', '#define SPI "okay"\r\n');
  assert.deepEqual(affected(root), []);
  const { status, stdout } = dtlens(root, 'check --since HEAD');
  assert.deepEqual([status, stdout], [0, 'No findings.\n']);
});

test('only the new finding is reported, for each board that has it, in every format', () => {
  const { root, replace, commit } = commitFixture(TREE);
  replace('a.dts', 'old {', 'fresh { status = "on"; };\n\nold {');
  assert.deepEqual(affected(root), ['a-plus.dts', 'a.dts', 'light.dtso']);
  assert.deepEqual(since(root), ['a-plus.dts /fresh status-value', 'a.dts /fresh status-value']);
  const output = (format: string) => dtlens(root, `check --since HEAD --only lint --format ${format}`);
  assert.match(output('text').stdout, /^a.dts:4:18: warning(.*\n)+1 warning\n$/);
  assert.match(output('github').stdout, /^::warning file=a.dts,line=4,.*\n$/);
  assert.equal(JSON.parse(output('sarif').stdout).runs[0].results.length, 1);
  assert.equal(output('text').status, 1);
  commit();
  assert.deepEqual(since(root), []);
  assert.deepEqual(since(root, 'HEAD~ --only lint a.dts'), ['a.dts /fresh status-value']);
  assert.equal(since(join(root, 'bindings'), 'HEAD~ --only lint').length, 2);
});

test('a wrong value that becomes another is new, and a renamed node or a moved one is not', () => {
  const { root, replace } = commitFixture(TREE);
  replace('alone.dts', '"on"', '"off"');
  replace('a.dts', 'old { status = "on"; };', '');
  replace('soc.dtsi', '/ {', '/ { };\n#ifdef A\n/ { old { status = "on"; }; };\n#endif\n/ {');
  replace('a.dts', '#include', '#define A\n#include');
  assert.deepEqual(since(root), ['alone.dts /other status-value']);
  const renamed = commitFixture('/dts-v1/;\n/ {\nbus {\nuart {\nstatus = "on";\n};\n};\n};');
  renamed.replace('board.dts', 'bus', 'soc');
  assert.deepEqual(since(renamed.root), []);
});

test('a header affects the boards that reach it through other headers, and so does its loss', () => {
  const { root, replace } = commitFixture(TREE);
  replace('states.h', '"okay"', '"yes"');
  assert.deepEqual(
    since(root),
    ['a-plus.dts', 'a.dts', 'b.dts'].map((name) => `${name} /spi status-value`),
  );
  assert.deepEqual(affected(root), ['a-plus.dts', 'a.dts', 'b.dts', 'light.dtso']);
  rmSync(join(root, 'states.h'));
  assert.ok(since(root).includes('b.dts include-not-found'));
});

test("an untracked board has its own findings, but not its include file's old ones", () => {
  const { root, write } = commitFixture(TREE);
  write('new.dts', '/dts-v1/;\n#include "soc.dtsi"\n/ {\nold { status = "on"; };\n};\n');
  assert.deepEqual(since(root), ['new.dts /old status-value']);
  write('.gitignore', 'new.dts\n');
  assert.deepEqual(since(root), []);
});

test('renamed files keep their old findings, with git mv or without', () => {
  const { root, git, replace } = commitFixture(TREE);
  renameSync(join(root, 'alone.dts'), join(root, 'single.dts'));
  git('mv', 'soc.dtsi', 'chip.dtsi');
  replace('a.dts', 'soc.dtsi', 'chip.dtsi');
  assert.deepEqual(since(root), ['b.dts include-not-found']);
});

test('an overlay is checked when its base changes, or when the Makefile gives it another', () => {
  const { root, replace, git } = commitFixture(TREE);
  replace('a.dts', 'led: led', 'lamp: led');
  assert.match(since(root).join(), /^light.dtso[^,]*$/);
  git('checkout', '.');
  replace('Makefile', 'a.dtb', 'b.dtb');
  assert.deepEqual(affected(root), ['light.dtso']);
  assert.match(since(root).join(), /^light.dtso[^,]*$/);
});

test('a binding affects the boards that use it or one that refers to it, unless only its prose changes', () => {
  const { root, replace } = commitFixture(TREE);
  replace('bindings/gain.yaml', 'Gain.', 'The gain.');
  assert.deepEqual(affected(root), ['bindings/gain.yaml']);
  replace('bindings/gain.yaml', 'maximum: 7', 'maximum: 2');
  assert.deepEqual(affected(root), ['b.dts', 'bindings/gain.yaml', 'bindings/acme,sensor.yaml']);
  assert.deepEqual(since(root, 'HEAD'), ['b.dts /sensor maximum']);
});

test('a binding that selects any node affects every board, unless it only allows more', () => {
  const rules = "select: true\npatternProperties:\n  '^[^,]*$': true\n  '^acme,': true\nadditionalProperties: false";
  const { root, replace } = commitFixture(TREE + binding('prefixes', rules));
  replace('bindings/prefixes.yaml', "  '^acme,': true", "  '^acme,': true\n  '^zeta,':\n    description: Zeta");
  assert.deepEqual(affected(root), ['bindings/prefixes.yaml']);
  replace('bindings/prefixes.yaml', "  '^acme,': true\n", '');
  assert.ok(affected(root).includes('alone.dts'));
  assert.deepEqual(since(root, 'HEAD --only schema'), ['b.dts /sensor additionalProperties']);
});

test('a link is read as the revision had it', () => {
  const { root, commit, write } = commitFixture(TREE);
  renameSync(join(root, 'states.h'), join(root, 'good.h'));
  write('bad.h', '#define SPI "yes"\n');
  symlinkSync('good.h', join(root, 'states.h'));
  commit();
  rmSync(join(root, 'states.h'));
  symlinkSync('bad.h', join(root, 'states.h'));
  assert.equal(since(root).length, 3);
});

test('threads read the revision too', () => {
  const boards = Array.from({ length: 50 }, (_, n) => board(`n${n}.dts`, ''));
  const { root, replace } = commitFixture(TREE + boards.join(''));
  replace('states.h', '"okay"', '"yes"');
  const found = since(root, 'HEAD --only lint --jobs 2');
  assert.deepEqual([found.length, found.filter((each) => each.includes('/spi')).length], [53, 53]);
});

test('no git, no repository, an unknown revision and a shallow clone are each named', () => {
  const { root, git, write, commit } = commitFixture(TREE);
  write('notes.txt', 'more\n');
  commit();
  const clone = join(writeFixture('').root, 'clone');
  git('clone', '-q', '--depth', '1', pathToFileURL(root).href, clone);
  const refusals = [
    [dtlens(root, 'check --since HEAD', { PATH: root }), /git is needed .* none on the PATH/],
    [dtlens(writeFixture(TREE).root, 'check --since HEAD'), /is not in a git repository/],
    [dtlens(root, 'check --since v9'), /the revision 'v9' is unknown in the repository/],
    [dtlens(root, 'check --since=--all'), /the revision '--all' is unknown/],
    [dtlens(root, 'check --since HEAD~..HEAD'), /is a range/],
    [dtlens(clone, 'check --since HEAD~'), /shallow clone; .*git fetch --unshallow/],
  ] as const;
  for (const [{ status, stdout, stderr }, message] of refusals) {
    assert.match(stderr, message);
    assert.deepEqual([status, stdout], [2, '']);
  }
  assert.equal(dtlens(clone, 'check --since HEAD').status, 0);
});

/** The time and size of all that git keeps. */
function gitState(root: string) {
  const folder = join(root, '.git');
  return ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })].map((name) => {
    const { mtimeMs, size } = statSync(join(folder, name));
    return `${name} ${mtimeMs} ${size}`;
  });
}

test("git writes nothing, and runs none of the repository's programs", () => {
  const { root, git, write, replace } = commitFixture(`${TREE}//- .gitattributes\n* filter=mark diff=mark`);
  for (const key of ['core.fsmonitor', 'filter.mark.clean', 'filter.mark.smudge', 'diff.mark.textconv'])
    git('config', key, 'touch was-run; cat');
  git('config', 'filter.mark.required', 'true');
  replace('alone.dts', '"on"', '"no"');
  // An index that is no newer than the files makes git compare their contents.
  utimesSync(join(root, '.git/index'), 1, 1);
  write('.git/index.lock', '');
  const before = gitState(root);
  assert.deepEqual(since(root), ['alone.dts /other status-value']);
  assert.deepEqual(gitState(root), before);
  assert.ok(!existsSync(join(root, 'was-run')));
  git('-c', 'core.fsmonitor=', 'diff-index', 'HEAD');
  assert.ok(existsSync(join(root, 'was-run')), 'plain git runs the filter here');
});

test('a partial clone is not filled from its remote', () => {
  const { root, git, replace, commit } = commitFixture(TREE);
  replace('alone.dts', '"on"', '"no"');
  commit();
  git('config', 'uploadpack.allowFilter', 'true');
  const clone = join(writeFixture('').root, 'clone');
  git('clone', '-q', '--filter=blob:none', pathToFileURL(root).href, clone);
  const before = gitState(clone);
  const { status, stderr } = dtlens(clone, 'check --only lint --since HEAD~');
  assert.match(stderr, /lacks files of that revision/);
  assert.deepEqual([status, gitState(clone)], [2, before]);
});
