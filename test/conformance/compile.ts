// Every board and overlay compiles to the bytes that cpp and dtc give, with and without -@.
import { join, relative } from 'node:path';
import { compile } from '../../server/src/devicetree/compiler';
import { writeDtb } from '../../server/src/devicetree/dtb-writer';
import { FileStore } from '../../server/src/text/file-store';
import { type Outcome, referenceBuild, type Run, sourcesOf } from './rig';

export async function compileSuite(run: Run): Promise<Outcome> {
  const files = new FileStore();
  const includePaths = [join(run.linux, 'scripts/dtc/include-prefixes')];
  const sources = run.sample(sourcesOf(run.linux, /\.dtso?$/));
  const failures: string[] = [];
  for (const path of sources) {
    const build = await referenceBuild(run, path);
    const references = await Promise.all([build('-q'), build('-q', '-@')]);
    const problems = references.flatMap(({ dtb, messages }, index) => {
      if (!dtb) return [`the reference failed: ${messages}`];
      const { tree, findings } = compile(files.read(path)!, files, { includePaths, symbols: index === 1 });
      const errors = findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      return dtb.equals(writeDtb(tree)) ? errors : [...errors, `the bytes differ${index === 1 ? ' with -@' : ''}`];
    });
    if (problems.length > 0) failures.push(`${relative(run.linux, path)}: ${problems[0]}`);
  }
  return { passed: sources.length - failures.length, failures };
}
