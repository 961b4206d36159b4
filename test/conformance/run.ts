// Compares dtlens with the reference tools: npm run conformance -- [--sample N] [--seed N] [--list] [SUITE…]
import { startNodeHost } from '../../server/src/host/node-host';
import { bindingMistakesSuite, bindingsSuite } from './binding-suites';
import { draftsSuite } from './bindings/drafts';
import { bootShellSuite } from './boot-shell/suite';
import { parseCommandLine } from './command-line';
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
import { pinsSuite } from './pins/suite';
import { buildDtc, cacheFolder, findLinux, type Outcome, type Run } from './rig';
import { schemaSuite, ubootSchemaSuite } from './schema-suite';
import { schemaCasesSuite } from './schemas/cases';
import { runUbootSuite } from './uboot/suites';
import { blobFindingsSuite } from './views/blob-findings';
import { blobSuite } from './views/blobs';
import { diffSuite } from './views/diffs';
import { layoutSuite } from './views/layouts';
import { overlaySuite } from './views/overlays';

const SUITES: Record<string, (run: Run) => Promise<Outcome>> = {
  bindings: bindingsSuite,
  'binding-mistakes': bindingMistakesSuite,
  'binding-drafts': draftsSuite,
  'boot-shell': bootShellSuite,
  compile: compileSuite,
  'complete-properties': propertyCompletionSuite,
  'complete-labels': labelCompletionSuite,
  links: linksSuite,
  format: formatSuite,
  blobs: blobSuite,
  'blob-findings': blobFindingsSuite,
  diffs: diffSuite,
  overlays: overlaySuite,
  layouts: layoutSuite,
  'dtc-cases': dtcCasesSuite,
  'dtc-warnings': dtcWarningsSuite,
  fragments: fragmentsSuite,
  mistakes: mistakesSuite,
  pins: pinsSuite,
  generated: generatedSuite,
  grammar: grammarSuite,
  make: makeSuite,
  schemas: schemaSuite,
  'schema-cases': schemaCasesSuite,
  'uboot-commands': (run) => runUbootSuite('commands', run),
  'uboot-atags': (run) => runUbootSuite('atags', run),
  'uboot-devicetrees': (run) => runUbootSuite('devicetrees', run),
  'uboot-schemas': ubootSchemaSuite,
};

function defaultSuites(): string[] {
  const all = Object.keys(SUITES);
  const leftOut = process.env.UBOOT_SRC ? [] : all.filter((name) => name.startsWith('uboot-'));
  if (leftOut.length > 0) console.log(`UBOOT_SRC is not set, so these suites are left out: ${leftOut.join(', ')}.`);
  return all.filter((name) => !leftOut.includes(name));
}

async function main() {
  startNodeHost();
  const { names, ...options } = parseCommandLine(Object.keys(SUITES));
  const run: Run = {
    ...options,
    cacheFolder,
    // Getters, since the U-Boot suites need neither.
    get linux() {
      return findLinux();
    },
    get dtc() {
      return buildDtc(findLinux());
    },
  };
  for (const name of names.length > 0 ? names : defaultSuites()) {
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
