// On every board and overlay, dtlens's dtc findings equal dtc's by check and node, by default and at W=1.
import { relative } from 'node:path';
import { checkTree } from '../../server/src/checks/tree-checks';
import { compile } from '../../server/src/devicetree/compiler';
import { createService } from '../unit/fixture';
import { kbuildFlags, verdictsOf } from './reference-verdicts';
import { type Outcome, type Run, sourcesOf } from './rig';

const WARNING = /(?:Warning|ERROR) \((\w+)\): (\/[^:\s]*):/g;

export async function dtcWarningsSuite(run: Run): Promise<Outcome> {
  const { workspace } = createService();
  const boards = run.sample(sourcesOf(run.linux, /\.dtso?$/));
  const failures: string[] = [];
  const agreed = [0, 0];
  const ownFindings = new Map<string, string[]>();
  for (const path of boards) {
    const tree = workspace.treeOf(path);
    const compilation = compile(workspace.files.read(path)!, workspace.files, tree.buildOf(path, 0));
    const verdicts = await verdictsOf(
      run,
      compilation,
      ['', '1'].map((level) => kbuildFlags(run, path, level)),
    );
    const differences = verdicts.flatMap(({ messages }, level) => {
      const options = { ...tree.buildOf(path, level), describesHardware: level === 0 };
      const findings = [...compilation.findings, ...checkTree(compilation, options)];
      const [shared, own] = [true, false].map((wanted) =>
        findings.filter(({ source }) => ['syntax', 'dtc'].includes(source) === wanted),
      );
      for (const key of new Set(own.map(({ severity, source, code }) => `${severity} ${source}/${code}`))) {
        ownFindings.set(key, [...(ownFindings.get(key) ?? []), path]);
      }
      const ours = new Set(
        shared
          .filter(({ source, severity }) => source === 'dtc' || severity === 'error')
          .map(({ code, node }) => `${code} ${node}`),
      );
      const theirs = new Set([...messages.matchAll(WARNING)].map(([, check, node]) => `${check} ${node}`));
      agreed[level] += [...ours].filter((key) => theirs.has(key)).length;
      const only = (who: string, one: Set<string>, other: Set<string>) =>
        [...one].filter((key) => !other.has(key)).map((key) => `W=${level} only ${who}: ${key}`);
      return [...only('dtlens', ours, theirs), ...only('dtc', theirs, ours)];
    });
    if (differences.length > 0) failures.push(`${relative(run.linux, path)}: ${differences.slice(0, 3).join('; ')}`);
  }
  console.log(
    `  ${agreed[0]} warnings agree by default, and ${agreed[1]} at W=1. Boards with findings that dtc doesn't have:`,
  );
  for (const [key, paths] of [...ownFindings].sort()) console.log(`    ${key}: ${paths.length}`);
  return { passed: boards.length - failures.length, failures };
}
