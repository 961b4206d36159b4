// Drafts a binding for each device that has none, in a sample of boards. Each draft must pass our own check.
import { basename } from 'node:path';
import { createService } from '../../../server/src/cli/source-options';
import { locate, nodeExtent } from '../../../server/src/devicetree/compilation';
import { BINDING_DRAFTS } from '../../../server/src/features/binding-files/draft';
import { queryAt } from '../../../server/src/features/dts/query';
import { failsCheck, SOURCES } from '../../../server/src/findings/finding';
import type { Outcome, Run } from '../rig';
import { linuxTree, spreadBoards } from '../schemas/boards';
import { lineOf } from './checker';

const BOARDS = 40;
const DRAFTS_PER_BOARD = 6;

export async function draftsSuite(run: Run): Promise<Outcome> {
  const service = createService({ schemas: 'builtin' });
  const { workspace, dts } = service;
  const outcome: Outcome = { passed: 0, failures: [] };
  const drafted = new Set<string>();
  for (const path of run.sample(spreadBoards(linuxTree(run.linux), BOARDS, 1))) {
    const board = workspace.files.read(path)!;
    const findings = await dts.check(board, SOURCES);
    const query = queryAt(workspace, board);
    const { compilation } = query;
    // A node that the board already gets wrong would make a wrong example.
    const failingNodes = findings.filter(failsCheck).map(({ node }) => `${node}/`);
    const drafts = compilation.tree.nodes
      .filter((node) => !failingNodes.some((other) => other.startsWith(`${node.path}/`)))
      .map((node) => locate(compilation, nodeExtent(node)))
      .flatMap(({ file, start }) => BINDING_DRAFTS.actions!({ ...query, file, offset: start }))
      .flatMap(({ newFiles = [] }) => newFiles)
      .filter((draft) => drafted.size < drafted.add(draft.path).size)
      .slice(0, DRAFTS_PER_BOARD);
    for (const draft of drafts) {
      const file = workspace.open(draft.path, draft.text);
      const [finding] = (await service.supportFor(file)!.check(file, SOURCES)).filter(failsCheck);
      await service.close(draft.path);
      if (!finding) outcome.passed++;
      else
        outcome.failures.push(
          `${basename(path)}, ${basename(draft.path)}: ${draft.text.split('\n')[lineOf(finding)].trim()}: ${finding.message}`,
        );
    }
  }
  return outcome;
}
