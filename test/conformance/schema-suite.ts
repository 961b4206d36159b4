// Compares schema findings with dt-validate's, on real boards and on mistakes planted in them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findUboot, type Outcome, type Run } from './rig';
import { linuxTree, type SourceTree, spreadBoards, ubootTree } from './schemas/boards';
import { compareTree } from './schemas/compare-tree';

interface Size {
  boards: number;
  mistakes: number;
  spotChecks: number;
}

const MISTAKES_PER_SAMPLED_BOARD = 3;
const SPOT_CHECKS_OF_A_SAMPLE = 2;

async function compare({ sample, seed, cacheFolder }: Run, tree: SourceTree, full: Size): Promise<Outcome> {
  const all = spreadBoards(tree, full.boards, seed);
  const boards = sample(all);
  const size =
    boards.length === all.length
      ? full
      : { mistakes: boards.length * MISTAKES_PER_SAMPLED_BOARD, spotChecks: SPOT_CHECKS_OF_A_SAMPLE };
  const { version, agreements, problems, unanswered } = await compareTree({ ...size, tree, boards, seed, cacheFolder });

  const list = join(cacheFolder, `schema-findings-${tree.name}.txt`);
  const sections = agreements.flatMap((each) => [`# ${each.summary}`, ...each.differences, ...each.listedApart]);
  writeFileSync(list, [...sections, '# No answer from dt-validate', ...unanswered, ''].join('\n'));
  for (const agreement of agreements) console.log(agreement.summary);
  console.log(`dtschema ${version} gave no answer on ${unanswered.length} trees. Everything is listed in ${list}`);

  const failed = agreements.filter((agreement) => !agreement.passes);
  return {
    passed: agreements.filter((agreement) => agreement.passes).reduce((sum, agreement) => sum + agreement.trees, 0),
    failures: [
      ...problems,
      ...failed.flatMap((agreement) => [agreement.summary, ...agreement.differences.slice(0, 20)]),
    ],
  };
}

export const schemaSuite = (run: Run) =>
  compare(run, linuxTree(run.linux), { boards: 600, mistakes: 1700, spotChecks: 12 });

export const ubootSchemaSuite = (run: Run) =>
  compare(run, ubootTree(findUboot()), { boards: 100, mistakes: 300, spotChecks: 4 });
