// Seeded, generated macros and expressions evaluate as cpp and dtc evaluate them.
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { compile } from '../../server/src/devicetree/compiler';
import { writeDtb } from '../../server/src/devicetree/blob/dtb-writer';
import { preprocess } from '../../server/src/preprocess/preprocessor';
import { FileStore } from '../../server/src/files/file-store';
import { startNodeHost } from '../../server/src/host/node-host';
import { SourceFile } from '../../server/src/text/source-file';
import { type Outcome, referenceBuild, type Run } from './rig';

const TRIALS = 1000;

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { depthSize: 'small' },
    fc.constantFrom('0', '1', '2', '7', '63', '64', '010', '5U', '0xffffffff', '0x8000000000000000', "'a'"),
    fc.tuple(fc.constantFrom('-', '~', '!'), tie('expression')).map((parts) => parts.join(' ')),
    fc
      .tuple(
        tie('expression'),
        fc.constantFrom(...'+ - * / % << >> < > <= >= == != & ^ | && ||'.split(' ')),
        tie('expression'),
      )
      .map((parts) => parts.join(' ')),
    fc
      .tuple(tie('expression'), tie('expression'), tie('expression'))
      .map(([test, one, other]) => `(${test} ? ${one} : ${other})`),
  ),
}));

function phrase(words: string[]) {
  const space = fc.constantFrom('', ' ');
  const { text } = fc.letrec<{ text: string; item: string }>((tie) => ({
    text: fc.array(fc.tuple(tie('item'), space), { maxLength: 3 }).map((items) => items.flat().join('')),
    item: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: fc.constantFrom('A', 'B', 'F', 'n', '1', '-', '@', '&', '"s"', ...words), weight: 3 },
      tie('text').map((argument) => ` F(${argument})`),
      fc
        .tuple(fc.constantFrom(' G', ' V'), tie('text'), tie('text'))
        .map(([name, one, other]) => `${name}(${one},${other})`),
    ),
  }));
  return text;
}

const macros = fc
  .tuple(
    phrase([]),
    phrase(['n ## 1 ']),
    phrase(['x ', ' #x ', 'x ## 1 ']),
    phrase(['x ', 'y ', 'x ## y ', 'x##y ']),
    phrase(['x ', '__VA_ARGS__ ']),
    phrase([]),
  )
  .map(
    ([a, b, f, g, v, use]) =>
      `#define A ${a}\n#define B ${b}\n#define F(x) ${f}\n#define G(x, y) ${g}\n#define V(x, ...) ${v}\n[${use} F(A) G(B,n)]\n`,
  );

/** Undefined after an error. Runs of white space are collapsed, since dtc ignores their length. */
function bothPreprocessed(text: string) {
  const squeeze = (output: string) => output.replace(/\s+/g, ' ').trim();
  const cpp = spawnSync('cpp', ['-P', '-w', '-undef', '-nostdinc', '-x', 'assembler-with-cpp'], {
    input: text,
    encoding: 'utf8',
  });
  if (cpp.error) throw cpp.error;
  const { expanded, findings } = preprocess([new SourceFile('generated.dts', text)], new FileStore(startNodeHost()), {
    includePaths: [],
  });
  return [
    cpp.status === 0 ? squeeze(cpp.stdout) : undefined,
    findings.length === 0 ? squeeze(expanded.text) : undefined,
  ];
}

async function bothCompiled(run: Run, text: string) {
  const path = join(run.cacheFolder, 'generated.dts');
  const { dtb } = await (await referenceBuild(run, path, text))('-q');
  const { tree, findings } = compile(new SourceFile(path, text), new FileStore(startNodeHost()), { includePaths: [] });
  return [
    dtb?.toString('hex'),
    findings.some(({ severity }) => severity === 'error') ? undefined : writeDtb(tree).toString('hex'),
  ];
}

export async function generatedSuite(run: Run): Promise<Outcome> {
  const trials = run.sample(fc.sample(fc.tuple(macros, expression), { seed: 1, numRuns: TRIALS }));
  const failures: string[] = [];
  for (const [text, arithmetic] of trials) {
    const condition = [1, 2, 4, '0x8000000000000000']
      .map((bit) => `#if (${arithmetic}) & ${bit}\n${bit}\n#endif\n`)
      .join('');
    const cells = `/dts-v1/;\n/ { a = /bits/ 64 <(${arithmetic})>; };\n`;
    const results = [
      [text, ...bothPreprocessed(text)],
      [condition, ...bothPreprocessed(condition)],
      [cells, ...(await bothCompiled(run, cells))],
    ];
    const wrong = results.find(([, theirs, ours]) => theirs !== ours);
    if (wrong) failures.push(`${wrong[0]}    reference: ${wrong[1]}\n    dtlens:    ${wrong[2]}`);
  }
  return { passed: trials.length - failures.length, failures };
}
