// The real dtc and fdtoverlay give what each case of test/dtc-cases expects. All cases run, even with --sample.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readDtb } from '../../server/src/devicetree/blob/dtb-reader';
import { type DtcCase, listTree, readDtcCases, type Source } from '../unit/dtc-cases';
import type { Outcome, Run } from './rig';

export async function dtcCasesSuite(run: Run): Promise<Outcome> {
  const cases = readDtcCases();
  const scratch = mkdtempSync(join(tmpdir(), 'dtlens-dtc-cases-'));
  const failures = cases.flatMap((each) => {
    const [stated, found] = each.showsTree ? compareTrees(run, each, scratch) : compareFindings(run, each);
    if (each.headers.dtc === stated) return `${each.title}: its dtc: line states no difference`;
    const wanted = each.headers.dtc ?? stated;
    return found === wanted ? [] : `${each.title}: expected\n${wanted}\nbut the reference gives\n${found}`;
  });
  rmSync(scratch, { recursive: true });
  console.log(`  ${cases.filter(({ headers }) => headers.dtc).length} cases state how dtlens differs from this dtc`);
  return { passed: cases.length - failures.length, failures };
}

function runDtc({ dtc }: Run, { text, flags }: Source) {
  const result = spawnSync(dtc, ['-I', 'dts', '-O', 'dtb', ...flags, '-'], { input: text });
  if (result.error && !result.signal && result.status === null) throw result.error;
  return result;
}

/** By severity, check and node. The wording and the underlined place are dtlens's own. */
function compareFindings(run: Run, { sources, expected }: DtcCase) {
  const summary = (text: string, finding: RegExp) => {
    const keys = [...text.matchAll(finding)].map(([, level, code, node]) => `${level.toLowerCase()} ${code} ${node}`);
    return [...new Set(keys)].sort().join(', ') || 'silent';
  };
  const { signal, status, stderr } = runDtc(run, sources[0]);
  const found = summary(stderr.toString(), /(Warning|ERROR) \((\w+)\): (\/[^:\s]*):/g);
  return [
    summary(expected, /^(warning|error) (\S+) (\/[^:\s]*)/gm),
    signal ? 'aborts' : status !== 0 && !found.includes('error ') ? 'refuses' : found,
  ];
}

function compareTrees(run: Run, { sources, expected }: DtcCase, scratch: string) {
  const stated = expected.startsWith('refused: ') ? 'refuses' : expected;
  const paths = sources.map((_, index) => join(scratch, `${index}.dtb`));
  for (const [index, source] of sources.entries()) {
    const { status, stdout, stderr } = runDtc(run, source);
    if (status !== 0) return [stated, `no blob: ${stderr}`];
    writeFileSync(paths[index], stdout);
  }
  const merged = join(scratch, 'merged.dtb');
  if (paths.length > 1) {
    const { error, signal, status } = spawnSync(join(dirname(run.dtc), 'fdtoverlay'), ['-o', merged, '-i', ...paths]);
    if (error) throw error;
    if (status !== 0) return [stated, signal ? 'aborts' : 'refuses'];
  }
  const tree = listTree(readDtb(readFileSync(paths.length > 1 ? merged : paths[0])));
  return [stated, stated === 'refuses' ? 'accepts' : tree];
}
