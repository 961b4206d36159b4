// The uboot-* conformance suites under their short names: UBOOT_SRC=DIR npm run test:uboot -- [--list] [SUITE…]
import { parseCommandLine } from '../command-line';
import { runUbootSuite, UBOOT_SUITES } from './suites';

async function main() {
  const { names, ...options } = parseCommandLine(Object.keys(UBOOT_SUITES));
  for (const name of names.length > 0 ? names : Object.keys(UBOOT_SUITES)) {
    const { failures } = await runUbootSuite(name, options);
    for (const failure of failures) console.log(`  FAILED ${failure}`);
    if (failures.length > 0) process.exitCode = 1;
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 2;
});
