// For each `name-dtbs := base.dtb one.dtbo …` line of the kernel's Makefiles, `dtlens compile --overlay` gives the
// tree that fdtoverlay gives, with the same phandles and in the same order. The overlays are built with -@ and without.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { MakeEvaluator } from '../../../server/src/make/evaluator';
import { FileStore } from '../../../server/src/files/file-store';
import { startNodeHost } from '../../../server/src/host/node-host';
import { DTLENS } from '../../lsp/client';
import { type Outcome, referenceBuild, type Run, sourcesOf } from '../rig';
import { smallSample } from './small-sample';

export async function overlaySuite(run: Run): Promise<Outcome> {
  const lines = smallSample(run, sourcesOf(run.linux, /Makefile$/).flatMap(compositesIn), 0.08);
  const scratch = mkdtempSync(join(tmpdir(), 'dtlens-overlays-'));
  const output = (program: string, options: string[], input?: Buffer) =>
    execFileSync(program, options, { input, maxBuffer: 2 ** 28, stdio: 'pipe' });
  const listing = (...options: [string, Buffer?]) =>
    output(run.dtc, ['-q', '-I', 'dtb', '-O', 'dts', options[0]], options[1]);

  const compare = async ([base, ...overlays]: string[]) => {
    const builds = await Promise.all([base, ...overlays].map((path) => referenceBuild(run, path)));
    const merged = join(scratch, 'merged.dtb');
    for (const flags of [['-@'], []]) {
      const inputs = builds.map((_, index) => join(scratch, `${index}.dtb`));
      for (const [index, build] of builds.entries()) {
        const { dtb, messages } = await build('-q', ...(index === 0 ? ['-@'] : flags));
        if (!dtb) return `the reference failed: ${messages}`;
        writeFileSync(inputs[index], dtb);
      }
      const apply = () => output(join(dirname(run.dtc), 'fdtoverlay'), ['-o', merged, '-i', ...inputs]);
      try {
        apply();
      } catch (error) {
        if (flags.length > 0) throw error;
        // One overlay uses another's labels, so that the kernel too must build it with -@.
        needSymbols++;
        continue;
      }
      const ours = output(process.execPath, [
        DTLENS,
        'compile',
        base,
        ...flags,
        ...overlays.flatMap((path) => ['--overlay', path]),
      ]);
      if (!listing('-', ours).equals(listing(merged))) return `the trees differ${flags.length > 0 ? ' with -@' : ''}`;
    }
    return undefined;
  };
  let needSymbols = 0;
  const failures: string[] = [];
  for (const sources of lines) {
    const problem = await compare(sources).catch((error: Error) => error.message);
    if (problem) failures.push(`${sources.map((path) => relative(run.linux, path)).join(' + ')}: ${problem}`);
  }
  rmSync(scratch, { recursive: true });
  console.log(`  fdtoverlay applies ${needSymbols} of ${lines.length} lines only with -@, so they were compared once`);
  return { passed: lines.length - failures.length, failures };
}

/** The sources of each line, with a base that is itself such a line written out. */
function compositesIn(makefile: string): string[][] {
  const variables = new MakeEvaluator(new FileStore(startNodeHost()), dirname(makefile)).read(makefile);
  const partsOf = (name: string): string[] =>
    variables.words(name).flatMap((product) => {
      const inner = product.replace(/\.dtb$/, '-dtbs');
      return inner !== name && variables.words(inner).length > 0
        ? partsOf(inner)
        : join(dirname(makefile), product.replace(/\.dtb(o?)$/, '.dts$1'));
    });
  return variables.names.filter((name) => name.endsWith('-dtbs')).map(partsOf);
}
