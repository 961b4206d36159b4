// Checking a blob gives no error or warning that checking its source doesn't.
import { relative } from 'node:path';
import { compile } from '../../../server/src/devicetree/compiler';
import { readDtb } from '../../../server/src/devicetree/blob/dtb-reader';
import { writeDtb } from '../../../server/src/devicetree/blob/dtb-writer';
import { bindingsFor, printTyped } from '../../../server/src/features/views/blob/decode-blob';
import { failsCheck, SOURCES } from '../../../server/src/findings/finding';
import { decodedPathOf } from '../../../server/src/project/decoded-blobs';
import type { SourceFile } from '../../../server/src/text/source-file';
import { createService } from '../../unit/fixture';
import { type Outcome, type Run, sourcesOf } from '../rig';
import { smallSample } from './small-sample';

export async function blobFindingsSuite(run: Run): Promise<Outcome> {
  const { workspace, dts } = createService();
  // An overlay's source is checked on its base, where its nodes have other paths.
  const keysOf = async (file: SourceFile, isOverlay: boolean) =>
    (await dts.check(file, SOURCES))
      .filter(failsCheck)
      .map(({ code, node, property }) => `${code} ${isOverlay ? '' : node} ${property}`);
  const sources = smallSample(run, sourcesOf(run.linux, /\.dtso?$/), 0.2);
  const failures: string[] = [];
  for (const path of sources) {
    const source = workspace.files.read(path)!;
    const build = workspace.treeOf(path).buildOf(path, 0);
    const compiled = compile(source, workspace.files, { ...build, symbols: true });
    // With -@, dtc keeps the /omit-if-no-ref/ nodes, which a check of the source never sees.
    const omitsNodes = compiled.preprocessed.expanded.text.includes('/omit-if-no-ref/');
    const blob = writeDtb((omitsNodes ? compile(source, workspace.files, build) : compiled).tree);
    const text = printTyped(readDtb(blob), await bindingsFor(workspace, path));
    const decoded = workspace.open(decodedPathOf(source.path.replace(/\.dts(o?)$/, '.dtb$1')), text);
    const ofBlob = await keysOf(decoded, compiled.tree.isPlugin);
    workspace.close(decoded.path);
    const expected = new Set(ofBlob.length > 0 ? await keysOf(source, compiled.tree.isPlugin) : []);
    const extra = ofBlob.filter((key) => !expected.has(key));
    if (extra.length > 0)
      failures.push(`${relative(run.linux, path)}: ${extra.length} more, such as ${extra.slice(0, 3).join('; ')}`);
  }
  return { passed: sources.length - failures.length, failures };
}
