// The schema figures of docs/figures.md: node --import tsx test/conformance/schema-figures.ts [--seed N] [--cache FOLDER]
// It needs LINUX_SRC, UBOOT_SRC, and dtschema from PyPI.
import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { linuxTree, spreadBoards, ubootTree } from './schemas/boards';
import { compareTree } from './schemas/compare-tree';

const userCache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    cache: { type: 'string', default: join(userCache, 'dtlens-conformance') },
  },
});

function checkout(variable: string): string {
  const folder = process.env[variable];
  if (!folder) throw new Error(`set ${variable} to a source tree`);
  return folder;
}

async function main(): Promise<void> {
  const seed = Number(values.seed);
  if (!Number.isInteger(seed)) throw new Error('--seed takes a whole number');
  const plans = [
    { tree: linuxTree(checkout('LINUX_SRC')), boards: 600, mistakes: 1700, spotChecks: 12 },
    { tree: ubootTree(checkout('UBOOT_SRC')), boards: 100, mistakes: 300, spotChecks: 4 },
  ];
  for (const plan of plans) {
    const boards = spreadBoards(plan.tree, plan.boards, seed);
    const { version, agreements, problems, unanswered } = await compareTree({
      ...plan,
      boards,
      seed,
      cacheFolder: values.cache,
    });
    const list = join(values.cache, `schema-findings-${plan.tree.name}.txt`);
    const sections = agreements.flatMap((each) => [`# ${each.summary}`, ...each.differences, ...each.listedApart]);
    writeFileSync(list, [...sections, '# No answer from dt-validate', ...unanswered, ''].join('\n'));
    console.log([...agreements.map((each) => each.summary), ...problems].join('\n'));
    console.log(`dtschema ${version} gave no answer on ${unanswered.length} trees. All is listed in ${list}`);
    if (problems.length > 0 || agreements.some((each) => !each.passes)) process.exitCode = 1;
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
