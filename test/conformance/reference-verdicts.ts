// What cpp and dtc say of a source, cached by the contents of every file that it reads.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { Compilation } from '../../server/src/devicetree/compilation';
import { nodeFileSystem } from '../../server/src/host/node-file-system';
import { referenceBuild, type Run } from './rig';

export interface Verdict {
  /** Undefined if the build failed. */
  dtbHash?: string;
  messages: string;
}

export function hashOf(...parts: (string | Buffer)[]) {
  return parts.reduce((hash, part) => hash.update(part).update('\0'), createHash('sha1')).digest('hex');
}

/** One verdict for each list of dtc's flags. With `isEdited`, the entry's text differs from the file on disk. */
export async function verdictsOf(
  run: Run,
  { entry, preprocessed }: Compilation,
  flagLists: string[][],
  isEdited = false,
): Promise<Verdict[]> {
  const folder = join(run.cacheFolder, 'verdicts');
  const path = join(
    folder,
    hashOf(run.dtc, entry.path, JSON.stringify(flagLists), ...[...preprocessed.sources].map(({ text }) => text)),
  );
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8'));
  const build = await referenceBuild(run, entry.path, isEdited ? entry.text : undefined);
  const built = await Promise.all(flagLists.map((flags) => build(...flags)));
  const verdicts = built.map(({ dtb, messages }) => ({ dtbHash: dtb && hashOf(dtb), messages }));
  mkdirSync(folder, { recursive: true });
  nodeFileSystem.write(path, JSON.stringify(verdicts));
  return verdicts;
}

/** The checks that Kbuild turns on and off for a board. GNU make is asked, so that our reading of Makefiles is tested too. */
export function kbuildFlags(run: Run, board: string, warningLevel: string) {
  // Older kernels have the rules in Makefile.lib.
  const rules = ['Makefile.dtbs', 'Makefile.lib'].map((name) => join(run.linux, 'scripts', name)).find(existsSync);
  const makefile = `-include ${join(dirname(board), 'Makefile')}\ninclude ${rules}\n$(info $(DTC_FLAGS))\nflags: ;@:\n`;
  const variables = [`target-stem=${basename(board, extname(board))}`, `KBUILD_EXTRA_WARN=${warningLevel}`, 'obj=.'];
  const printed = execFileSync('make', ['-rRs', '-f', '-', 'flags', ...variables], {
    input: makefile,
    encoding: 'utf8',
    cwd: run.cacheFolder,
  });
  return printed.split(/\s+/).filter((flag) => /^-[WE]/.test(flag));
}
