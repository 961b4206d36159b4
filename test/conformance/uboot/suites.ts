// The suites that run dtlens on a whole U-Boot tree of any age.
import { realpathSync } from 'node:fs';
import { createService } from '../../../server/src/cli/source-options';
import { failsCheck, type Finding } from '../../../server/src/findings/finding';
import { asUbootTree } from '../../../server/src/project/trees/uboot';
import { findUboot, type Outcome, type Run } from '../rig';
import { bootParamsSuite } from './boot-params';
import { commandsSuite } from './commands';
import { devicetreesSuite } from './devicetrees';
import { placeOf, type Suite, type TreeRun } from './suite';

export const UBOOT_SUITES: Record<string, Suite> = {
  commands: commandsSuite,
  atags: bootParamsSuite,
  devicetrees: devicetreesSuite,
};

/** The suites share one service, so that the tree is indexed once. */
let opened: Pick<TreeRun, 'service' | 'tree'> | undefined;

function openUboot() {
  const root = findUboot();
  const service = createService({ schemas: 'builtin' });
  const tree = asUbootTree(service.workspace.treeOf(`${realpathSync(root)}/Makefile`));
  if (!tree) throw new Error(`${root} is no U-Boot tree.`);
  return { service, tree };
}

/** Prints the suite's figure, and how many places have a finding of each code. */
export async function runUbootSuite(name: string, { sample, list }: Pick<Run, 'sample' | 'list'>): Promise<Outcome> {
  const { service, tree } = (opened ??= openUboot());
  const places = new Map<string, Map<string, string>>();
  const count = (finding: Finding) => {
    const key = `${finding.severity} ${finding.source}/${finding.code}`;
    if (failsCheck(finding) || finding.source === 'uboot')
      places.set(key, (places.get(key) ?? new Map()).set(placeOf(tree, finding.span), finding.message));
  };
  const { figure, ...outcome } = await UBOOT_SUITES[name]({ service, tree, sample, count });
  console.log(`${name}: ${figure}`);
  for (const [key, found] of [...places].sort()) {
    console.log(`  ${found.size} × ${key}`);
    if (list) for (const [place, message] of found) console.log(`      ${place}: ${message}`);
  }
  return outcome;
}
