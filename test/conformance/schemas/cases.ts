// Proves that the expectations of the unit tests' binding cases are dt-validate's. It is small, so it is never sampled.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Board } from '../../unit/bindings/case-format';
import { checkCases, findingsOf, isCaseBinding, writeCases } from '../../unit/bindings/case-boards';
import type { Outcome, Run } from '../rig';
import { referenceKeys } from './finding-keys';
import { Reference, type ReferenceError } from './reference';

const COMPARED: Board[] = ['plain', 'overlay'];
/** Hints and information, for which dt-validate has no error at a node. */
const REMARK = / (deprecated|value-size|untyped-property)$/;

function referenceFindings(errors: ReferenceError[]) {
  return errors
    .filter((error) => isCaseBinding(error.schema))
    .flatMap((error) =>
      [...referenceKeys([error]).errors.keys()].map(
        (key) => `${key} ${error.keyword === 'false' ? 'forbidden' : error.keyword}`,
      ),
    );
}

/** dtlens gives one finding for a mistake, where dt-validate gives one for each rule that it breaks. */
function agrees(expected: string[], reference: string[]) {
  const subject = (finding: string) => finding.replace(/\S+$/, '');
  const errors = expected.filter((finding) => !REMARK.test(finding));
  return (
    errors.every((finding) => reference.includes(finding)) &&
    reference.every((finding) => errors.map(subject).includes(subject(finding)))
  );
}

export async function schemaCasesSuite({ dtc, cacheFolder }: Run): Promise<Outcome> {
  const folder = mkdtempSync(join(tmpdir(), 'dtlens-cases-'));
  try {
    const trials = writeCases(folder, COMPARED);
    const reference = new Reference(join(folder, 'bindings'), cacheFolder);
    const own = await checkCases(folder, reference.coreSchemas);
    const outcome: Outcome = { passed: 0, failures: [] };
    for (const board of COMPARED) {
      const dtb = execFileSync(dtc, ['-q', '-O', 'dtb', join(folder, `${board}.dts`)]);
      const { crash, errors } = reference.answer(reference.ask(dtb));
      if (crash) throw new Error(`dt-validate can't read the ${board} board of the cases: ${crash}`);
      outcome.failures.push(...reference.differencesFromCommand(dtb));
      const theirs = referenceFindings(errors);
      for (const trial of trials.filter((each) => each.board === board)) {
        const [byReference, byDtlens] = [theirs, own.get(board)!].map((all) => findingsOf(trial, all));
        if (agrees(trial.expected, byReference) && byDtlens.join() === trial.expected.join()) outcome.passed++;
        else
          outcome.failures.push(
            `${trial.rule}: { ${trial.body} } expects [${trial.expected}], dt-validate gives [${byReference}], dtlens [${byDtlens}]`,
          );
      }
    }
    return outcome;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
