// The calls of cpp and dtc in a Makefile's recipes.
import { join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { MakeEvaluator } from '../../make/evaluator';
import { wordsOf } from '../../make/text-functions';
import { DTC_OPTION } from '../dtc-setup';
import { type Command, commandsIn } from './commands';

export interface MakefileBuild {
  path: string;
  make: MakeEvaluator;
  commands: Command[];
}

const MAKEFILES = ['GNUmakefile', 'Makefile', 'makefile', 'Kbuild'];
/** What these stand for where make's own defaults, the environment or a `$(shell …)` would set them. */
const PROGRAMS = { CC: 'gcc', HOSTCC: 'gcc', CPP: 'cpp', DTC: 'dtc' };

/** `architecture` is for a Makefile that has its rules only once `ARCH` is given. */
export function readMakefile(files: FileStore, folder: string, architecture: string): MakefileBuild | undefined {
  const path = MAKEFILES.map((name) => join(folder, name)).find((candidate) => files.kindOf(candidate) === 'file');
  if (path === undefined) return undefined;
  const evaluate = (commandLine: Record<string, string>): MakefileBuild => {
    const make = new MakeEvaluator(files, folder, { ...DTC_OPTION, ...commandLine }).read(path);
    return { path, make, commands: commandsOf(make, { origin: path, workingFolders: [folder] }) };
  };
  const plain = evaluate({});
  const needsArchitecture =
    plain.make.words('ARCH').length === 0 && /\$[({]ARCH[)}]/.test(files.tryRead(path)?.text ?? '');
  return needsArchitecture ? evaluate({ ARCH: architecture }) : plain;
}

function commandsOf(make: MakeEvaluator, place: Pick<Command, 'origin' | 'workingFolders'>): Command[] {
  const programs = Object.entries(PROGRAMS).filter(([name]) => make.words(name).length === 0);
  const expand = (recipe: string[], target: string, source: string): Command[] => {
    const automatic = new Map([...programs, ['@', target], ['<', source], ['^', source], ['*', '%']]);
    return commandsIn(recipe.map((line) => make.expand(line, automatic)).join('\n'), place);
  };
  const inRules = make.rules
    .filter(({ targets, prerequisites, recipe }) => /dt[bcs]/i.test([...targets, prerequisites, ...recipe].join()))
    .flatMap(({ targets, prerequisites, recipe }) => {
      // In `targets: %.dtb: %.dts` the patterns follow the targets.
      const parts = make.expand(prerequisites).split(':');
      const target = parts.length > 1 ? parts[0].trim() : (targets[0] ?? '');
      return expand(recipe, target, wordsOf(parts.at(-1))[0] ?? '');
    });
  // Kbuild and its imitators keep the command in a variable, which a recipe reaches only through `if_changed`.
  const inVariables = make.names
    .filter((name) => /^cmd_dt[bc]/.test(name))
    .flatMap((name) => expand([`$(${name})`], name.endsWith('o') ? '%.dtbo' : '%.dtb', '%'));
  return [...inVariables, ...inRules];
}
