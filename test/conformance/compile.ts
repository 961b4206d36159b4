// Every board and overlay compiles to the bytes that cpp and dtc give, with and without -@.
import { relative } from 'node:path';
import { compile } from '../../server/src/devicetree/compiler';
import { writeDtb } from '../../server/src/devicetree/blob/dtb-writer';
import { createService } from '../unit/fixture';
import { hashOf, verdictsOf } from './reference-verdicts';
import { type Outcome, type Run, sourcesOf } from './rig';

export async function compileSuite(run: Run): Promise<Outcome> {
  const { workspace } = createService();
  const { files } = workspace;
  const sources = run.sample(sourcesOf(run.linux, /\.dtso?$/));
  const failures: string[] = [];
  for (const path of sources) {
    const build = workspace.treeOf(path).buildOf(path, 0);
    const compilations = [false, true].map((symbols) => compile(files.read(path)!, files, { ...build, symbols }));
    const verdicts = await verdictsOf(run, compilations[0], [['-q'], ['-q', '-@']]);
    const problems = compilations.flatMap(({ tree, findings }, index) => {
      const { dtbHash, messages } = verdicts[index];
      if (!dtbHash) return [`the reference failed: ${messages}`];
      const errors = findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      return dtbHash === hashOf(writeDtb(tree))
        ? errors
        : [...errors, `the bytes differ${index === 1 ? ' with -@' : ''}`];
    });
    if (problems.length > 0) failures.push(`${relative(run.linux, path)}: ${problems[0]}`);
  }
  return { passed: sources.length - failures.length, failures };
}
