// Runs dtlens on a whole U-Boot tree of any age: UBOOT_SRC=DIR npm run test:uboot -- [--sample N] [--list] [SUITE…]
import { realpathSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createService } from '../../../server/src/cli/source-options';
import { failsCheck, type Finding } from '../../../server/src/findings/finding';
import { asUbootTree } from '../../../server/src/project/uboot-tree';
import { seededSample } from '../rig';
import { bootParamsSuite } from './boot-params';
import { commandsSuite } from './commands';
import { devicetreesSuite } from './devicetrees';
import { placeOf, type Suite } from './suite';

const SUITES: Record<string, Suite> = {
  commands: commandsSuite,
  atags: bootParamsSuite,
  devicetrees: devicetreesSuite,
};

async function main() {
  const { values, positionals } = parseArgs({
    options: { sample: { type: 'string' }, list: { type: 'boolean' } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !(name in SUITES));
  if (unknown) throw new Error(`There is no suite '${unknown}'. Choose from: ${Object.keys(SUITES).join(', ')}.`);
  if (!process.env.UBOOT_SRC) throw new Error('Set UBOOT_SRC to a U-Boot tree.');
  const service = createService({ schemas: 'builtin' });
  const tree = asUbootTree(service.workspace.treeOf(`${realpathSync(process.env.UBOOT_SRC)}/Makefile`));
  if (!tree) throw new Error(`${process.env.UBOOT_SRC} is no U-Boot tree.`);
  const sample = <T>(items: T[]) => (values.sample ? seededSample(items, Number(values.sample), 1) : items);

  for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
    const places = new Map<string, Map<string, string>>();
    const count = (finding: Finding) => {
      const key = `${finding.severity} ${finding.source}/${finding.code}`;
      if (failsCheck(finding) || finding.source === 'uboot')
        places.set(key, (places.get(key) ?? new Map()).set(placeOf(tree, finding.span), finding.message));
    };
    const { figure, failures } = await SUITES[name]({ service, tree, sample, count });
    console.log(`${name}: ${figure}`);
    for (const [key, found] of [...places].sort()) {
      console.log(`  ${found.size} × ${key}`);
      if (values.list) for (const [place, message] of found) console.log(`      ${place}: ${message}`);
    }
    for (const failure of failures) console.log(`  FAILED ${failure}`);
    if (failures.length > 0) process.exitCode = 1;
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 2;
});
