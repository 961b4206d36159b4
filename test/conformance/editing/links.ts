// Go to Definition on every remote-endpoint lands on the node that dtc's own output names.
import { execFileSync } from 'node:child_process';
import { relative } from 'node:path';
import { locate } from '../../../server/src/devicetree/compilation';
import { nodeAtPath } from '../../../server/src/devicetree/tree/tree';
import { type Outcome, referenceBuild, type Run, seededSample } from '../rig';
import { openTree } from './open-tree';

const BOARDS = 200;

/** From the path of each endpoint to that of its remote, read from what dtc prints of the DTB. */
function linksIn(run: Run, dtb: Buffer) {
  const source = execFileSync(run.dtc, ['-q', '-I', 'dtb', '-O', 'dts', '-'], {
    input: dtb,
    encoding: 'latin1',
    maxBuffer: 2 ** 28,
  });
  const names: string[] = [];
  const paths = new Map<string, string>();
  const links = new Map<string, string>();
  for (const [, name, close, property, value] of source.matchAll(
    /^\t*(?:(\S+) \{|(\});|(phandle|remote-endpoint) = <(\w+)>;)$/gm,
  )) {
    if (name) names.push(name === '/' ? '' : name);
    else if (close) names.pop();
    else if (property === 'phandle') paths.set(value, names.join('/'));
    else links.set(names.join('/'), value);
  }
  return [...links].map(([from, phandle]) => [from, paths.get(phandle)] as const);
}

export async function linksSuite(run: Run): Promise<Outcome> {
  const { service, workspace, boards } = await openTree(run);
  const hasLinks = (board: string) =>
    workspace
      .analysisOf(workspace.files.read(board)!)
      .compilation.tree.nodes.some((node) => node.get('remote-endpoint'));
  const chosen = seededSample(boards, 3 * BOARDS, 1);
  const sampled = run.sample(chosen).filter(hasLinks);
  const failures: string[] = [];
  let passed = 0;
  for (const board of seededSample(sampled, BOARDS, 1)) {
    const { dtb, messages } = await (await referenceBuild(run, board))('-q');
    if (!dtb) throw new Error(messages);
    const { compilation } = workspace.analysisOf(workspace.files.read(board)!);
    for (const [from, to] of linksIn(run, dtb)) {
      if (to === undefined) {
        console.log(`  ${relative(run.linux, board)}: in the DTB, ${from} names no node`);
        continue;
      }
      const { file, start } = locate(
        compilation,
        nodeAtPath(compilation.tree.root, from)!.get('remote-endpoint')!.cells[0],
      );
      workspace.chooseBoard(file.path, board);
      const targets = await service.supportFor(file)!.definition!(file, start + 1);
      const isRight = nodeAtPath(compilation.tree.root, to)!.blocks.some(({ nameExtent }) => {
        const header = locate(compilation, nameExtent);
        return targets.some(({ span }) => span.file === header.file && span.start === header.start);
      });
      const readings = compilation.preprocessed.includes.filter((include) => include.file === file).length;
      if (isRight && targets.length <= Math.max(1, readings)) passed++;
      else failures.push(`${relative(run.linux, board)}: ${from} does not lead to ${to}`);
    }
  }
  console.log(`  ${passed + failures.length} links in ${Math.min(BOARDS, sampled.length)} boards that have any`);
  return { passed, failures };
}
