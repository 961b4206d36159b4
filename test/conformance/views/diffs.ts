// For each board and overlay: `diff` finds nothing between its source and the reference DTB in several forms, and just
// the planted change once one cell of that DTB is altered.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { readDtb } from '../../../server/src/devicetree/blob/dtb-reader';
import { writeDtb } from '../../../server/src/devicetree/blob/dtb-writer';
import { readSides } from '../../../server/src/features/diff/sides';
import { diffTrees } from '../../../server/src/features/diff/tree-diff';
import { createService } from '../../unit/fixture';
import { unpackBlob } from '../../unit/tree-folder';
import { type Outcome, referenceBuild, type Run, seededSample, sourcesOf } from '../rig';
import { smallSample } from './small-sample';

/** dtc numbers phandles in the order of their first use, so using them backwards in the root renumbers all. */
const BACKWARDS = 'used-backwards';

export async function diffSuite(run: Run): Promise<Outcome> {
  const { workspace } = createService({ bindings: [join(run.linux, 'Documentation/devicetree/bindings')] });
  const sources = smallSample(run, sourcesOf(run.linux, /\.dtso?$/), 0.25);
  const differences = async (old: string, now: string) => {
    const sides = await readSides([
      { workspace, path: old, name: old },
      { workspace, path: now, name: now },
    ]);
    for (const { tree } of [sides.old, sides.now]) tree.root.properties.delete(BACKWARDS);
    return diffTrees(sides, false);
  };

  const compare = async (source: string, scratch: string, seed: number) => {
    const save = (name: string, content: Buffer) => (writeFileSync(join(scratch, name), content), join(scratch, name));
    const dtc = (input: Buffer, ...flags: string[]) =>
      execFileSync(run.dtc, ['-q', '-I', 'dtb', ...flags, '-'], { input, maxBuffer: 2 ** 28 });
    const build = await referenceBuild(run, source);
    const [dtb, withSymbols] = [(await build('-q')).dtb!, (await build('-q', '-@')).dtb!];
    const [blob, folder, tree] = [save('own.dtb', dtb), join(scratch, 'folder'), readDtb(dtb)];
    unpackBlob(dtb, folder);
    const pairs: Record<string, [string, string]> = {
      'its DTB': [source, blob],
      'its DTB with symbols': [save('symbols.dtb', withSymbols), source],
      'a folder': [source, folder],
    };
    if (!tree.isPlugin) {
      const references = [...tree.phandles.values()].reverse().map(({ path }) => `&{${path}}`);
      const text = `${readFileSync(source, 'utf8')}\n/ { ${BACKWARDS} = <${references.join(' ')}>; };\n`;
      const renumbered = dtc((await (await referenceBuild(run, source, text))('-q')).dtb!, '-O', 'dtb', '--sort');
      const other = save('renumbered.dtb', renumbered);
      pairs['a sorted and renumbered DTB'] = [source, other];
      pairs['that DTB against its own'] = [blob, other];
      pairs['that DTB decompiled by dtc'] = [save('decompiled.dts', dtc(renumbered, '-O', 'dts')), source];
    }
    for (const [what, pair] of Object.entries(pairs)) {
      const lines = await differences(...pair);
      if (lines.length > 0)
        return `${what}: ${lines
          .slice(0, 3)
          .map(({ mark, text }) => mark + text.trim())
          .join(' ')}`;
    }

    const values = tree.nodes
      .filter(({ path }) => !/^\/__/.test(path))
      .flatMap((node) => [...node.properties.values()]);
    const numbers = values.filter(({ name, byteLength }) => byteLength >= 4 && !name.endsWith('phandle'));
    const [{ node, name, bytes }] = seededSample(numbers, 1, seed);
    bytes[3] ^= 1;
    const isUnresolved = bytes.readUInt32BE(0) === 0xfffffffe;
    const blocks = (await differences(source, save('altered.dtb', writeDtb(tree)))).filter(({ text }) => text === '};');
    return blocks.length === 1 || isUnresolved
      ? undefined
      : `altering ${node.path}:${name} changed ${blocks.length} nodes`;
  };

  const failures: string[] = [];
  for (const [index, path] of sources.entries()) {
    const scratch = mkdtempSync(join(tmpdir(), 'dtlens-diff-'));
    const problem = await compare(workspace.files.canonical(path), scratch, index).catch(
      (error: Error) => error.message,
    );
    if (problem) failures.push(`${relative(run.linux, path)}: ${problem}`);
    rmSync(scratch, { recursive: true });
    workspace.analyses.trimFiles();
  }
  return { passed: sources.length - failures.length, failures };
}
