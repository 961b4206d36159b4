// In each board's picture no box or label overlaps another, and no link runs through one.
import { relative } from 'node:path';
import { createService } from '../../unit/fixture';
import { bindingsFor } from '../../../server/src/features/views/blob/decode-blob';
import { boardGraph } from '../../../server/src/features/views/graph/board-graph';
import { layOut } from '../../../server/src/features/views/graph/layout';
import { pipelinesOf } from '../../../server/src/features/views/graph/pipelines';
import { layoutFaults } from '../../unit/views/layout-faults';
import { type Outcome, type Run, sourcesOf } from '../rig';
import { smallSample } from './small-sample';

export async function layoutSuite(run: Run): Promise<Outcome> {
  const { workspace } = createService();
  const outcome: Outcome = { passed: 0, failures: [] };
  const totals = { wires: 0, directed: 0, broken: 0 };
  for (const path of smallSample(run, sourcesOf(run.linux, /\.dts$/), 0.3)) {
    const { compilation } = workspace.analyse({ entry: workspace.files.canonical(path), isFragment: false })!;
    const graph = boardGraph(compilation, [], await bindingsFor(workspace, path));
    if (graph.wires.length === 0) continue;
    totals.wires += graph.wires.length;
    totals.directed += graph.wires.filter(({ directed }) => directed).length;
    totals.broken += graph.wires.filter(({ problem }) => problem).length;
    const [overlap] = layoutFaults(await layOut(pipelinesOf(graph, {})));
    if (overlap) outcome.failures.push(`${relative(run.linux, path)}: ${overlap}`);
    else outcome.passed++;
  }
  console.log(`  ${totals.wires} links drawn, ${totals.directed} with a direction, ${totals.broken} marked as broken`);
  return outcome;
}
