// Findings in binding files against those of the tools behind dt_binding_check.
import { FileStore } from '../../server/src/files/file-store';
import { filesBelow } from '../../server/src/files/walk';
import { startNodeHost } from '../../server/src/host/node-host';
import { checkersFor } from './bindings/checker';
import { BindingReference } from './bindings/reference';
import { checkSeeded, plantMistakes } from './bindings/seeded';
import { checkUntouched } from './bindings/untouched';
import { type Outcome, type Run, seededSample } from './rig';
import { linuxTree, ubootTree } from './schemas/boards';

/** Enough files for over 1,000 mistakes that the tools catch. */
const SEEDED_FILES = 230;
const SAMPLE_DIVISOR = 6;

function together(outcomes: Outcome[]): Outcome {
  return {
    passed: outcomes.reduce((sum, { passed }) => sum + passed, 0),
    failures: outcomes.flatMap(({ failures }) => failures),
  };
}

export async function bindingsSuite(run: Run): Promise<Outcome> {
  const { UBOOT_SRC } = process.env;
  if (!UBOOT_SRC) console.log("UBOOT_SRC is not set, so U-Boot's bindings are left out.");
  const outcomes: Outcome[] = [];
  for (const tree of [linuxTree(run.linux), ...(UBOOT_SRC ? [ubootTree(UBOOT_SRC)] : [])]) {
    const reference = new BindingReference(tree, run);
    const paths = run.sample(filesBelow(new FileStore(startNodeHost()), tree.bindings, ['yaml']));
    for (const checker of checkersFor(reference)) outcomes.push(await checkUntouched(tree, paths, checker, reference));
  }
  return together(outcomes);
}

export async function bindingMistakesSuite(run: Run): Promise<Outcome> {
  const tree = linuxTree(run.linux);
  const seed = Number(process.env.MISTAKE_SEED ?? 1);
  const reference = new BindingReference(tree, run);
  const all = seededSample(filesBelow(new FileStore(startNodeHost()), tree.bindings, ['yaml']), SEEDED_FILES, seed);
  // Each file costs the tools seven runs, so a sample takes fewer files than it does of boards.
  const sampled = run.sample(all);
  const paths = sampled.length < all.length ? sampled.slice(0, Math.ceil(sampled.length / SAMPLE_DIVISOR)) : all;
  const mistakes = plantMistakes(paths, seed, reference);
  const [installed, builtin] = checkersFor(reference);
  return together([await checkSeeded(mistakes, installed, 0.98), await checkSeeded(mistakes, builtin, 0.95)]);
}
