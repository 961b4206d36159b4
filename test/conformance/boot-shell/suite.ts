// Compares the shell with a real U-Boot: on whether generated scripts parse, and on the variables that they leave.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { SourceFile } from '../../../server/src/text/source-file';
import { follow } from '../../../server/src/uboot/boot/shell/interpreter';
import { isBroken, parseScript } from '../../../server/src/uboot/boot/shell/parser';
import type { Value } from '../../../server/src/uboot/boot/shell/state';
import { TracedText } from '../../../server/src/uboot/boot/traced-text';
import { type Outcome, type Run, seededRandom } from '../rig';
import { runInUboot, type ShellResult } from './qemu';
import { PROLOGUE, ScriptMaker, VARIABLES } from './scripts';

const SCRIPTS = 500;
/** The share on which the two may differ. */
const TOLERANCE = 0.01;

export async function bootShellSuite({ sample, seed, cacheFolder }: Run): Promise<Outcome> {
  const half = sample([...Array(SCRIPTS / 2).keys()]).length;
  const maker = new ScriptMaker(seededRandom(seed));
  // Many slips leave a script that still parses. Those join the sound half.
  const texts = Array.from(
    { length: 3 * half },
    (_, index) => PROLOGUE + (index % 5 ? maker.spoiled() : maker.script()),
  );
  const results = await referenceResults(texts, cacheFolder);
  const all = texts.map((text, index) => ({ text, theirs: results[index] }));
  const chosen = [true, false].flatMap((parses) =>
    all.filter(({ theirs }) => theirs?.parses === parses).slice(0, half),
  );
  const differences = chosen.flatMap(({ text, theirs }) => {
    const ours = resultOf(text);
    const shown = `${text.slice(PROLOGUE.length)}U-Boot: ${JSON.stringify(theirs)}\ndtlens: ${JSON.stringify(ours)}\n`;
    return isDeepStrictEqual(ours, theirs) ? [] : shown;
  });
  const broken = chosen.filter(({ theirs }) => !theirs!.parses).length;
  const passed = chosen.length - differences.length;
  console.log(`boot-shell: ${passed} of ${chosen.length} scripts agree; U-Boot rejects ${broken}`);
  if (differences.length > TOLERANCE * chosen.length) return { passed, failures: differences };
  for (const difference of differences) console.log(difference);
  return { passed, failures: [] };
}

async function referenceResults(texts: string[], cacheFolder: string): Promise<(ShellResult | undefined)[]> {
  const path = join(cacheFolder, `boot-shell-${createHash('sha1').update(texts.join('\0')).digest('hex')}.json`);
  mkdirSync(cacheFolder, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(await runInUboot(texts, VARIABLES)));
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** Of the variables that a script can name, the board has none. Left to itself, dtlens takes them as unknown. */
class NoVariables extends Map<string, Value> {
  constructor(private readonly script: TracedText) {
    super();
  }

  override get(): Value {
    return { content: this.script.slice(0, 0), setAt: this.script.span(), isAssumed: false, isDeleted: true };
  }
}

/** A value that dtlens can't tell counts as a difference. */
function resultOf(text: string): ShellResult {
  const source = TracedText.of({ file: new SourceFile('boot.cmd', text), start: 0, end: text.length });
  const { state } = follow(source, {
    shell: 'hush',
    defaults: new NoVariables(source),
    sizeOf: () => undefined,
    maxWords: () => 16,
  });
  const set = VARIABLES.filter((name) => !state.get(name)?.isDeleted);
  return {
    parses: !isBroken(parseScript(source, 'hush')),
    variables: Object.fromEntries(set.map((name) => [name, state.get(name)?.content.text ?? '?'])),
  };
}
