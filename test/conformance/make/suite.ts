// The variables of small Makefiles, written and generated, have the values that GNU make gives them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { FileStore } from '../../../server/src/files/file-store';
import { startNodeHost } from '../../../server/src/host/node-host';
import { MakeEvaluator } from '../../../server/src/make/evaluator';
import { writeFixture } from '../../unit/fixture';
import type { Outcome, Run } from '../rig';
import { MAKEFILES } from './examples';

const TRIALS = 1000;
const NAMES = ['A', 'B', 'C', 'R'];
const QUERY = NAMES.map((name) => `[$(${name})]`).join('');
const FUNCTIONS = [
  'strip sort words firstword lastword dir notdir basename suffix',
  'filter filter-out addprefix addsuffix findstring if or and',
  'subst patsubst if or and',
].map((names) => names.split(' '));

/** Text that refers only to `names`. */
function textUsing(names: string[]) {
  const name = fc.constantFrom('NONE', 'n', '1', ...names);
  const word = fc.constantFrom('a', 'b', 'a.c', 'd/b.o', 'd.e/', '%', '%.c', 'a%', '-I', ' ', ' ', '  ', '$$', '(a,b)');
  return fc.letrec<{ text: string; item: string }>((tie) => ({
    text: fc.array(tie('item'), { maxLength: 4 }).map((items) => items.join('')),
    item: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: word, weight: 8 },
      {
        arbitrary: name.chain((each) =>
          fc.constantFrom(`$(${each})`, `\${${each}}`, `$(${each}:.c=.o)`, `$(${each}:a%=%)`),
        ),
        weight: 4,
      },
      ...FUNCTIONS.map((functions, index) =>
        fc
          .tuple(fc.constantFrom(...functions), fc.array(tie('text'), { minLength: index + 1, maxLength: index + 1 }))
          .map(([called, operands]) => `$(${called} ${operands.join()})`),
      ),
      fc
        .tuple(
          fc.constantFrom('word 2', 'wordlist 2,3', 'foreach n,a b', `call ${names.at(-1) ?? 'NONE'}`),
          tie('text'),
        )
        .map((parts) => `$(${parts.join()})`),
    ),
  })).text;
}

/** Each variable refers only to earlier ones, since make stops at a variable that refers to itself. */
const assignment = fc.oneof(
  ...NAMES.map((name, index) =>
    fc
      .tuple(fc.constantFrom('=', ':=', '+=', '+=', '?='), textUsing(NAMES.slice(0, index)), fc.nat(5))
      .map(
        ([operator, value, form]) =>
          [
            `define ${name} ${operator}\n${value}\nendef`,
            `override ${name}${operator}${value}`,
            `${name} ${operator} ${value} \\\n\ta # note`,
          ][form] ?? `${name} ${operator} ${value}`,
      ),
  ),
);

const condition = fc.oneof(
  fc.tuple(fc.constantFrom('ifdef', 'ifndef'), fc.constantFrom(...NAMES)).map((parts) => parts.join(' ')),
  fc
    .tuple(fc.constantFrom('ifeq', 'ifneq'), textUsing(NAMES), fc.constantFrom('', ' ', 'a', '$(A)'), fc.boolean())
    .map(
      ([keyword, left, right, isQuoted]) => `${keyword} ${isQuoted ? `"${left}" '${right}'` : `(${left},${right})`}`,
    ),
);

const { block } = fc.letrec<{ block: string; statement: string }>((tie) => ({
  block: fc.array(tie('statement'), { minLength: 2, maxLength: 6 }).map((lines) => lines.join('\n')),
  statement: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: assignment, weight: 6 },
    fc
      .tuple(condition, tie('block'), condition, tie('block'), tie('block'))
      .map(([first, one, second, two, three]) => `${first}\n${one}\nelse ${second}\n${two}\nelse\n${three}\nendif`),
  ),
}));

function expandedByMake(folder: string, query: string) {
  const input = `include Makefile\n$(info ${query})\nquiet: ; @:`;
  const { error, status, stdout, stderr } = spawnSync('make', ['-rRs', '-f', '-', 'quiet'], {
    cwd: folder,
    input,
    encoding: 'utf8',
    env: { PATH: process.env.PATH },
  });
  if (error) throw error;
  return status === 0 ? stdout.slice(0, -1) : stderr;
}

function differenceIn(folder: string, source: string, query: string) {
  const theirs = expandedByMake(folder, query);
  const ours = new MakeEvaluator(new FileStore(startNodeHost()), folder).read('Makefile').expand(query);
  return ours === theirs ? [] : [`${source}\n    make:   ${theirs}\n    dtlens: ${ours}`];
}

export async function makeSuite(run: Run): Promise<Outcome> {
  const failures = MAKEFILES.flatMap(({ source }) =>
    differenceIn(writeFixture(`//- Makefile\n${source}`).root, source, '$(R)'),
  );
  const generated = run.sample(fc.sample(block, { seed: 1, numRuns: TRIALS }));
  const folder = mkdtempSync(join(run.cacheFolder, 'make-'));
  for (const source of generated) {
    writeFileSync(join(folder, 'Makefile'), `${source}\n`);
    failures.push(...differenceIn(folder, source, QUERY));
  }
  rmSync(folder, { recursive: true });
  return { passed: MAKEFILES.length + generated.length - failures.length, failures };
}
