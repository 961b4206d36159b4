import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { readSides, type SidePlace } from '../features/diff/sides';
import { diffTrees } from '../features/diff/tree-diff';
import { revisionNamed, serviceOn } from '../features/history/earlier-service';
import type { LanguageService } from '../features/language-service';
import { repositoryOf } from '../files/folders';
import { EXIT } from './exit-status';
import { addSourceOptions, createService, type SourceOptions } from './source-options';
import { painterFor, printable } from './text-format';

const STYLES = { '-': 'error', '+': 'hint' } as const;

export function addDiffCommand(program: Command): void {
  addSourceOptions(program.command('diff'))
    .description('show how two merged trees differ')
    .argument('<old>', 'a source, a .dtb, a folder like /proc/device-tree, or REV:FILE')
    .argument('<new>', 'the same')
    .action(diff);
}

async function diff(old: string, now: string, options: SourceOptions): Promise<void> {
  const service = createService(options);
  const lines = diffTrees(await readSides([placeOf(service, old), placeOf(service, now)]), false);
  if (lines.length === 0) return;
  process.exitCode = EXIT.findings;
  const paint = painterFor(process.stdout);
  const heading = [`--- ${old}`, `+++ ${now}`].map((text) => paint('bold', printable(text)));
  const body = lines.map(({ mark, text }) =>
    mark === ' ' ? mark + printable(text) : paint(STYLES[mark], mark + printable(text)),
  );
  process.stdout.write(`${[...heading, ...body].join('\n')}\n`);
}

/** The FILE of REV:FILE is relative to the working folder or, as in git, to the top of the repository. */
function placeOf({ workspace }: LanguageService, name: string): SidePlace {
  const { files, settings } = workspace;
  const hasDrive = process.platform === 'win32' && /^[a-z]:[\\/]/i.test(name);
  const [, revision, file] = (!files.kindOf(name) && !hasDrive && /^([^:]+):(.+)$/s.exec(name)) || [];
  if (revision === undefined) return { workspace, path: files.canonical(name), name };
  const near = files.canonical(resolve(file));
  const earlier = revisionNamed(files.disk, near, revision);
  const top = repositoryOf(files, files.canonical('.'));
  const path = earlier.stat(near) || top === undefined ? near : join(top, file);
  return { workspace: serviceOn(earlier, settings.overrides).workspace, path, name };
}
