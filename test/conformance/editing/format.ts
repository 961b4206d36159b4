// `dtlens fmt` on a copy of the sources: no DTB changes, no comment is lost, a second pass changes nothing, and few lines change.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { type Outcome, referenceBuild, type Run, sourcesOf } from '../rig';

const DTLENS = join(__dirname, '../../../dist/dtlens.js');
const MAX_CHANGED_SHARE = 0.05;

/** With the indent of their later lines taken off. */
function commentsOf(text: string) {
  const found = text.match(/"(?:[^"\\]|\\[^])*"|\/\*[^]*?\*\/|\/\/.*/g) ?? [];
  return found
    .filter((each) => each[0] === '/')
    .map((comment) => comment.replace(/\n[ \t]*/g, '\n').trimEnd())
    .join('\0');
}

/** For each run of changes, the larger of the numbers of lines removed and added. */
function changedLines(before: string, after: string) {
  const { stdout, error } = spawnSync('diff', ['-U0', before, after], { encoding: 'latin1', maxBuffer: 2 ** 28 });
  if (error) throw error;
  const hunks = [...stdout.matchAll(/^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/gm)];
  return hunks.reduce((sum, [, gone = '1', added = '1']) => sum + Math.max(Number(gone), Number(added)), 0);
}

export async function formatSuite(run: Run): Promise<Outcome> {
  const all = sourcesOf(run.linux, /\.dts[io]?$/).map((path) => relative(run.linux, path));
  const sources = run.sample(all);
  const copy = mkdtempSync(join(tmpdir(), 'dtlens-format-'));
  try {
    const folders = new Set(all.map((path) => path.replace(/(?<=boot\/dts).*/, '')));
    for (const part of [
      ...folders,
      'include/dt-bindings',
      'include/uapi/linux/input-event-codes.h',
      'scripts/dtc/include-prefixes',
    ])
      cpSync(join(run.linux, part), join(copy, part), { recursive: true, verbatimSymlinks: true });
    execFileSync(process.execPath, [DTLENS, 'fmt', ...sources], { cwd: copy, stdio: 'inherit' });
    const again = spawnSync(process.execPath, [DTLENS, 'fmt', '--check', ...sources], { cwd: copy, encoding: 'utf8' });
    const failures = (again.stdout + again.stderr)
      .split('\n')
      .filter(Boolean)
      .map((path) => `${path}: a second pass changes it`);

    let [lines, changed, built] = [0, 0, 0];
    for (const path of sources) {
      const paths = [run.linux, copy].map((root) => join(root, path));
      const [before, after] = paths.map((each) => readFileSync(each, 'latin1'));
      lines += before.split('\n').length - 1;
      if (before !== after) changed += changedLines(paths[0], paths[1]);
      if (commentsOf(before) !== commentsOf(after)) failures.push(`${path}: a comment differs`);
      if (path.endsWith('.dtsi')) continue;
      const builds = [referenceBuild(run, paths[0]), referenceBuild({ ...run, linux: copy }, paths[1])];
      const [original, formatted] = await Promise.all(
        builds.map(async (build) => (await (await build)('-q', '-@')).dtb),
      );
      if (!original || !formatted?.equals(original)) failures.push(`${path}: the DTB differs`);
      built++;
    }
    const share = `${changed} of ${lines} lines change (${((100 * changed) / lines).toFixed(2)}%)`;
    console.log(`  ${share}; ${built} DTBs compared`);
    return {
      passed: sources.length - failures.length,
      failures: changed < MAX_CHANGED_SHARE * lines ? failures : [...failures, share],
    };
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
