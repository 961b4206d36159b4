// Compares dtlens with the reference tools: npm run conformance -- [--sample N] [--seed N] [SUITE…]
import { parseArgs } from 'node:util';
import { bindingMistakesSuite, bindingsSuite } from './binding-suites';
import { draftsSuite } from './bindings/drafts';
import { compileSuite } from './compile';
import { labelCompletionSuite, propertyCompletionSuite } from './editing/completion';
import { formatSuite } from './editing/format';
import { linksSuite } from './editing/links';
import { dtcCasesSuite } from './dtc-cases';
import { dtcWarningsSuite } from './dtc-warnings';
import { fragmentsSuite } from './fragments';
import { generatedSuite } from './generated';
import { grammarSuite } from './grammar';
import { makeSuite } from './make/suite';
import { mistakesSuite } from './mistakes';
import { buildDtc, cacheFolder, findLinux, type Outcome, type Run, seededSample } from './rig';
import { schemaSuite } from './schema-suite';
import { schemaCasesSuite } from './schemas/cases';
import { blobFindingsSuite } from './views/blob-findings';
import { blobSuite } from './views/blobs';
import { layoutSuite } from './views/layouts';
import { overlaySuite } from './views/overlays';

const SUITES: Record<string, (run: Run) => Promise<Outcome>> = {
  bindings: bindingsSuite,
  'binding-mistakes': bindingMistakesSuite,
  'binding-drafts': draftsSuite,
  compile: compileSuite,
  'complete-properties': propertyCompletionSuite,
  'complete-labels': labelCompletionSuite,
  links: linksSuite,
  format: formatSuite,
  blobs: blobSuite,
  'blob-findings': blobFindingsSuite,
  overlays: overlaySuite,
  layouts: layoutSuite,
  'dtc-cases': dtcCasesSuite,
  'dtc-warnings': dtcWarningsSuite,
  fragments: fragmentsSuite,
  mistakes: mistakesSuite,
  generated: generatedSuite,
  grammar: grammarSuite,
  make: makeSuite,
  schemas: schemaSuite,
  'schema-cases': schemaCasesSuite,
};

async function main() {
  const { values, positionals } = parseArgs({
    options: { sample: { type: 'string' }, seed: { type: 'string', default: '1' } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !(name in SUITES));
  if (unknown) throw new Error(`There is no suite '${unknown}'. Choose from: ${Object.keys(SUITES).join(', ')}.`);

  const linux = findLinux();
  const sample = <T>(items: T[]) =>
    values.sample ? seededSample(items, Number(values.sample), Number(values.seed)) : items;
  const run: Run = { linux, dtc: buildDtc(linux), cacheFolder, sample };
  for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
    const { passed, failures } = await SUITES[name](run);
    for (const failure of failures) console.log(`  ${failure}`);
    console.log(`${name}: ${passed} passed, ${failures.length} failed`);
    if (failures.length > 0 || passed === 0) process.exitCode = 1;
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 2;
});
