// Schema findings against dt-validate's, on Linux boards and on mistakes planted in them.
import { linuxTree, spreadBoards } from './schemas/boards';
import { compareTree } from './schemas/compare-tree';

const SEED = 1;
const MISTAKES_PER_BOARD = 3;

export async function schemaSuite(run: {
  linux: string;
  cacheFolder: string;
  sample<T>(items: T[]): T[];
}): Promise<{ passed: number; failures: string[] }> {
  const tree = linuxTree(run.linux);
  const boards = run.sample(spreadBoards(tree, 600, SEED));
  const { agreements, problems } = await compareTree({
    tree,
    boards,
    mistakes: boards.length * MISTAKES_PER_BOARD,
    spotChecks: 2,
    seed: SEED,
    cacheFolder: run.cacheFolder,
  });
  for (const agreement of agreements) console.log(agreement.summary);
  const failed = agreements.filter((agreement) => !agreement.passes);
  return {
    passed: agreements.filter((agreement) => agreement.passes).reduce((sum, agreement) => sum + agreement.trees, 0),
    failures: [
      ...problems,
      ...failed.flatMap((agreement) => [agreement.summary, ...agreement.differences.slice(0, 20)]),
    ],
  };
}
