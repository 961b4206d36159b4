// Tests are a few lines of source: several files in one string, `$0` for the cursor, and carets under what a
// finding should underline.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { runtime } from '../../server/src/base/runtime';
import { LanguageService } from '../../server/src/features/language-service';
import { type Edit, failsCheck, type Finding, SOURCES } from '../../server/src/findings/finding';
import { startNodeHost } from '../../server/src/host/node-host';
import { KERNEL_VARIABLES } from '../../server/src/project/kernel/find-kernel';
import type { Settings } from '../../server/src/project/settings';
import type { Span } from '../../server/src/text/source-file';

let knownScratch: string | undefined;

/** Made on first use, so that importing this file doesn't move the cache of a conformance run. */
function scratchFolder() {
  if (knownScratch) return knownScratch;
  const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), 'dtlens-test-')));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  process.env.XDG_CACHE_HOME = join(scratch, 'cache');
  for (const name of [...KERNEL_VARIABLES, 'BUILDDIR']) delete process.env[name];
  return (knownScratch = scratch);
}

/** It has no sibling, so that no other test's tree is taken for its kernel. */
function newRepository(name: string) {
  const root = join(mkdtempSync(join(scratchFolder(), `${name}-`)), name);
  mkdirSync(join(root, '.git'), { recursive: true });
  return root;
}

/** A copy of a folder of this repository, as a repository of its own, so that nothing around the clone affects it. */
export function copyOf(folder: string) {
  const root = newRepository('copy');
  cpSync(join(__dirname, '../..', folder), join(root, folder), { recursive: true });
  return join(root, folder);
}

export function dedent(text: string) {
  const lines = text.replace(/^\n/, '').trimEnd().split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => /^ */.exec(line)![0].length));
  return `${lines.map((line) => line.slice(indent)).join('\n')}\n`;
}

/** Writes the files to a new folder. `//- name` starts a file; text before any is board.dts. */
export function writeFixture(source: string) {
  const root = newRepository('tree');
  const files = new Map<string, string>();
  const expected: { place: string; severity: string; message: string }[] = [];
  let cursor: { name: string; offset: number } | undefined;
  let name = 'board.dts';
  for (const line of dedent(source).split('\n').slice(0, -1)) {
    const header = /^\/\/- (.+)/.exec(line);
    const carets = /^(\s*\/\/\s*)(\^+|<-+) (\w+): ?(.*)/.exec(line);
    const text = files.get(name) ?? '';
    if (header) {
      files.set((name = header[1]), '');
    } else if (carets) {
      // `<--` stands for carets from the comment's own column, where `//` is in the way.
      const start = carets[2].startsWith('<') ? line.indexOf('//') : carets[1].length;
      expected.push({
        place: `${name}:${text.split('\n').length - 1}:${start + 1}+${carets[2].length}`,
        severity: carets[3],
        message: carets[4],
      });
    } else {
      if (line.includes('$0')) cursor = { name, offset: text.length + line.indexOf('$0') };
      files.set(name, `${text}${line.replace('$0', '')}\n`);
    }
  }
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return { root, files, expected, cursor };
}

export function createService(settings: Partial<Settings> = {}) {
  scratchFolder();
  const ignore = () => undefined;
  const badSettings = (error: Error) => assert.fail(error);
  const service = new LanguageService(startNodeHost(), {
    log: ignore,
    indexing: ignore,
    findingsOutdated: ignore,
    badSettings,
  });
  runtime.installedKernels = [];
  service.workspace.settings.setOverrides(new Map([['', { schemas: 'builtin', ...settings }]]));
  return service;
}

/** Opens the file with the cursor, or else the first, with the bindings ready. */
export async function openFixture(source: string, settings?: Partial<Settings>) {
  const fixture = writeFixture(source);
  const service = createService(settings);
  const name = fixture.cursor?.name ?? [...fixture.files.keys()][0];
  const file = service.workspace.open(join(fixture.root, name), fixture.files.get(name)!);
  const support = service.supportFor(file);
  assert.ok(support, `no language takes ${name}`);
  const findings = await support.check(file, SOURCES);
  const nameOf = (span: Span) => relative(fixture.root, span.file.path).replaceAll(sep, '/');
  /** Such as `board.dts:3:9+4`: line, column and length. */
  const placeOf = (span: Span) => {
    const { line, character } = span.file.positionAt(span.start);
    return `${nameOf(span)}:${line + 1}:${character + 1}+${span.end - span.start}`;
  };
  return { ...fixture, service, support, file, offset: fixture.cursor?.offset ?? 0, findings, nameOf, placeOf };
}

export interface CheckOptions {
  settings?: Partial<Settings>;
  /** Which findings the carets must account for. By default errors and warnings, and bindings only if there are any. */
  keep?: (finding: Finding) => boolean;
}

/** Each caret line must match a finding whose message contains its text, and no finding may be left over. */
export async function checkFindings(source: string, { settings, keep }: CheckOptions = {}) {
  const { findings, expected, files, placeOf } = await openFixture(source, settings);
  const hasBindings = [...files.keys()].some((name) => name.endsWith('.yaml'));
  const isWanted = (finding: Finding) =>
    (failsCheck(finding) || expected.some(({ severity }) => severity === finding.severity)) &&
    (hasBindings || finding.source !== 'schema');
  const kept = findings.filter(keep ?? isWanted);
  const actual = kept.map(({ span, severity, message }) => {
    const match = expected.find((wanted) => wanted.place === placeOf(span) && message.includes(wanted.message));
    return `${placeOf(span)} ${severity}: ${match?.message ?? message}`;
  });
  assert.deepEqual(
    actual.sort(),
    expected.map(({ place, severity, message }) => `${place} ${severity}: ${message}`).sort(),
  );
  return kept;
}

/** The new text of each file that the edits touch, by path. */
export function applyEdits(edits: Edit[]) {
  const texts = new Map<string, string>();
  for (const { span, newText } of edits.toReversed().sort((a, b) => b.span.start - a.span.start)) {
    const text = texts.get(span.file.path) ?? span.file.text;
    texts.set(span.file.path, text.slice(0, span.start) + newText + text.slice(span.end));
  }
  return texts;
}

/** Applies the fix whose title matches, and compares the files that `after` gives. */
export async function checkFix(title: RegExp, before: string, after: string) {
  const { root, findings } = await openFixture(before);
  const fixes = findings.flatMap((finding) => finding.fixes ?? []);
  const fix = fixes.find((candidate) => title.test(candidate.title));
  assert.ok(fix, `no fix matches ${title} among: ${fixes.map((other) => other.title).join('; ')}`);
  const wanted = [...writeFixture(after).files].map(([name, text]) => [join(root, name), text]);
  assert.deepEqual(Object.fromEntries(applyEdits(fix.edits)), Object.fromEntries(wanted));
}
