// Checks boards, and mistakes planted in them, with both tools.
import { dirname, join, relative } from 'node:path';
import { BindingLibrary } from '../../../server/src/bindings/dt-schema/binding-library';
import type { Compilation } from '../../../server/src/devicetree/compilation';
import { compile } from '../../../server/src/devicetree/compiler';
import { writeDtb } from '../../../server/src/devicetree/blob/dtb-writer';
import { FileStore } from '../../../server/src/files/file-store';
import { startNodeHost } from '../../../server/src/host/node-host';
import { SourceFile } from '../../../server/src/text/source-file';
import { Agreement } from './agreement';
import { seededDice, type SourceTree } from './boards';
import { ownKeys, referenceKeys, type OwnKeys } from './finding-keys';
import { MISTAKE_KINDS, seededMistake } from './mistakes';
import { Reference } from './reference';

export interface Plan {
  tree: SourceTree;
  boards: string[];
  mistakes: number;
  /** How many of the DTBs are also given to the plain dt-validate command. */
  spotChecks: number;
  seed: number;
  cacheFolder: string;
}

export interface Comparison {
  version: string;
  agreements: Agreement[];
  /** What makes the comparison itself unsound. */
  problems: string[];
  /** Trees on which dt-validate crashes or never ends, so that there is nothing to compare with. */
  unanswered: string[];
}

interface Trial {
  label: string;
  ticket: string;
  /** With each set of core schemas. */
  own: OwnKeys[];
  board?: Trial;
}

/** dt-validate can't read some of the mistakes, so more are made than are needed. */
const SPARE_MISTAKES = 1.15;

export async function compareTree({
  tree,
  boards,
  mistakes,
  spotChecks,
  seed,
  cacheFolder,
}: Plan): Promise<Comparison> {
  const reference = new Reference(tree.bindings, cacheFolder);
  const files = new FileStore(startNodeHost());
  const cores = [
    { name: "dtschema's core schemas", schemas: reference.coreSchemas, leastFound: 99.5 },
    { name: 'our core schemas', schemas: 'builtin', leastFound: 98 },
  ];
  const libraries: BindingLibrary[] = [];
  for (const { schemas } of cores) {
    libraries.push(await BindingLibrary.open({ files, bindingFolders: [tree.bindings], schemas, cacheFolder }));
  }

  const problems: string[] = [];
  const trials: Trial[] = [];
  const spotted: [string, Buffer][] = [];
  const planned = Math.ceil(mistakes * SPARE_MISTAKES);
  const spotInterval = Math.ceil((boards.length + planned) / spotChecks);
  const builds = (compilation: Compilation): boolean => !compilation.findings.some((each) => each.severity === 'error');
  const addTrial = (label: string, compilation: Compilation, board?: Trial): Trial => {
    // The suite for the compiler shows that these are the bytes that dtc writes.
    const dtb = writeDtb(compilation.tree);
    if (trials.length % spotInterval === 0) spotted.push([label, dtb]);
    const own = libraries.map((library) => ownKeys(library.validate(compilation)));
    trials.push({ label, ticket: reference.ask(dtb), own, board });
    return trials.at(-1)!;
  };

  for (const [index, path] of boards.entries()) {
    const label = relative(tree.root, path);
    const compilation = compile(files.read(path)!, files, tree);
    if (!builds(compilation)) {
      problems.push(`${label} doesn't compile: ${compilation.findings[0].message}`);
      continue;
    }
    const board = addTrial(label, compilation);
    for (let number = index; number < planned; number += boards.length) {
      const dice = seededDice(seed * 1_000_003 + number);
      const kind = MISTAKE_KINDS[(index + Math.floor(number / boards.length)) % MISTAKE_KINDS.length];
      const mistake = seededMistake(compilation.tree, kind, dice);
      if (!mistake) continue;
      const source = new SourceFile(join(dirname(path), 'mistake.dts'), `#include "${path}"\n${mistake.block}\n`);
      const mistaken = compile(source, files, tree);
      if (builds(mistaken)) addTrial(`${label} with ${mistake.block} (${kind})`, mistaken, board);
    }
  }

  const unanswered: string[] = [];
  const [onBoards, onMistakes] = ['boards', 'mistakes'].map((what) =>
    cores.map(({ name, leastFound }) => new Agreement(`${tree.name} ${what} with ${name}`, leastFound, 99.9)),
  );
  for (const { label, ticket, own, board } of trials) {
    const answer = reference.answer(ticket);
    const before = board && reference.answer(board.ticket);
    if (answer.crash || before?.crash) {
      unanswered.push(`${label}: ${answer.crash ?? before?.crash}`);
      continue;
    }
    const [keys, keysBefore] = [referenceKeys(answer.errors), before && referenceKeys(before.errors)];
    for (const [core, agreement] of (board ? onMistakes : onBoards).entries()) {
      agreement.add(
        label,
        { reference: keys, own: own[core] },
        board && { reference: keysBefore!, own: board.own[core] },
      );
    }
  }
  if (onMistakes[0].trees < mistakes)
    problems.push(`only ${onMistakes[0].trees} of ${mistakes} mistakes were compared`);
  for (const [label, dtb] of spotted) {
    if (reference.answer(reference.ask(dtb)).crash) continue;
    problems.push(...reference.differencesFromCommand(dtb).map((difference) => `${label}: ${difference}`));
  }
  return { version: reference.version, agreements: [...onBoards, ...onMistakes], problems, unanswered };
}
