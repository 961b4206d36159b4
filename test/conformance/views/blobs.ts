// For each board and overlay: the graph's links are those of the reference DTB, and both that DTB decoded and the
// merged source build to the same bytes again.
import { execFileSync } from 'node:child_process';
import { relative } from 'node:path';
import { readDtb } from '../../../server/src/devicetree/blob/dtb-reader';
import { joinLines, printSource } from '../../../server/src/devicetree/tree/source-printer';
import type { DeviceTree } from '../../../server/src/devicetree/tree/tree';
import { bindingsFor, printTyped } from '../../../server/src/features/views/blob/decode-blob';
import { boardGraph } from '../../../server/src/features/views/graph/board-graph';
import { formatGraph } from '../../../server/src/features/views/graph/formats';
import { numbersAsWritten } from '../../../server/src/features/views/merged-source';
import { createService } from '../../unit/fixture';
import { type Outcome, referenceBuild, type Run, sourcesOf } from '../rig';
import { smallSample } from './small-sample';

export async function blobSuite(run: Run): Promise<Outcome> {
  const { workspace } = createService();
  const sources = smallSample(run, sourcesOf(run.linux, /\.dtso?$/), 0.5);
  const dtc = (input: string | Buffer, ...flags: string[]) =>
    execFileSync(run.dtc, ['-q', '-b', '0', ...flags, '-'], { input, maxBuffer: 2 ** 28, stdio: 'pipe' });
  const totals = { links: 0, references: 0, found: 0, wrong: new Map<string, number>() };
  const failures: string[] = [];

  const compare = async (path: string) => {
    const { dtb, messages } = await (await referenceBuild(run, path))('-q');
    if (!dtb) return `the reference failed: ${messages}`;
    const { compilation } = workspace.analyse({ entry: workspace.files.canonical(path), isFragment: false })!;
    const { links } = JSON.parse(await formatGraph(boardGraph(compilation, []), 'json', {}));
    const expected = dtb.includes('remote-endpoint') ? linksIn(dtc(dtb, '-I', 'dtb', '-O', 'dts').toString()) : [];
    if (JSON.stringify(links) !== JSON.stringify(expected)) return 'the links differ';
    totals.links += expected.length;

    const blob = readDtb(dtb);
    const decoded = printTyped(blob, await bindingsFor(workspace, path));
    if (!dtb.equals(dtc(decoded, '-I', 'dts', '-O', 'dtb'))) return 'the decoded blob builds to other bytes';
    countReferences(compilation.tree, blob, totals);
    const merged = joinLines(printSource(compilation.tree, numbersAsWritten(compilation)));
    return dtb.equals(dtc(merged, '-I', 'dts', '-O', 'dtb')) ? undefined : 'the merged source builds to other bytes';
  };
  for (const path of sources) {
    const problem = await compare(path).catch((error: Error) => error.message);
    if (problem) failures.push(`${relative(run.linux, path)}: ${problem}`);
  }
  const wrong = [...totals.wrong].map(([name, amount]) => `${amount} in ${name}`).join(', ') || 'none';
  console.log(`  ${totals.links} links; ${totals.found} of ${totals.references} references found again in the blobs`);
  console.log(`  numbers taken for references: ${wrong}`);
  return { passed: sources.length - failures.length, failures };
}

/** From dtc's own listing of the blob, so that none of our code decides what is expected. */
function linksIn(listing: string) {
  const names: string[] = [];
  const paths = new Map<string, string>();
  const links: [string, string][] = [];
  for (const line of listing.split('\n').map((each) => each.trim())) {
    const [, name, value] = /^(phandle|remote-endpoint) = (.*);$/.exec(line) ?? [];
    if (line.endsWith(' {')) names.push(line === '/ {' ? '' : line.slice(0, -2));
    else if (line === '};') names.pop();
    else if (name === 'phandle') paths.set(value, names.join('/'));
    else if (name && !names[1].startsWith('__')) links.push([names.join('/'), value]);
  }
  return links.map(([from, phandle]) => ({ from, to: paths.get(phandle) ?? null }));
}

function countReferences(
  source: DeviceTree,
  blob: DeviceTree,
  totals: { references: number; found: number; wrong: Map<string, number> },
) {
  source.nodes.forEach((node, index) => {
    for (const { name, cells } of node.properties.values()) {
      const decoded = blob.nodes[index].get(name)!.cells;
      cells.forEach(({ reference }, at) => {
        if (reference) totals.references++;
        if (!decoded[at].reference) return;
        if (reference) totals.found++;
        else totals.wrong.set(name, (totals.wrong.get(name) ?? 0) + 1);
      });
    }
  });
}
