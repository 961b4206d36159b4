// On bindings as they ship, each error of ours must be one that the reference tools raise too.
import { basename, relative } from 'node:path';
import { failsCheck, type Finding } from '../../../server/src/findings/finding';
import { textOf } from '../../../server/src/text/source-file';
import type { Outcome } from '../rig';
import type { SourceTree } from '../schemas/boards';
import { type Checker, lineOf } from './checker';
import type { BindingReference, Complaints } from './reference';

/** Whether the tool that is in charge of such a finding complains of the same thing. */
function isShared(finding: Finding, complaints: Complaints): boolean {
  const { source, code, node = '', property, span } = finding;
  if (source === 'syntax') return complaints.dtc.some((line) => /error/i.test(line));
  if (source === 'dtc') return complaints.dtc.some((line) => line.includes(`(${code})`));
  if (source === 'schema') {
    const isAbout = (line: string): boolean =>
      line.includes(basename(node)) && (property === undefined || line.includes(property) || line.includes('required'));
    return complaints['dt-validate'].some(isAbout);
  }
  if (complaints.yamllint.includes(`${lineOf(finding) + 1} ${code}`)) return true;
  const word = textOf(span).replace(/^['"]|#?['"]?$/g, '');
  return complaints['dt-doc-validate'].some((line) => line.includes(word));
}

export async function checkUntouched(
  tree: SourceTree,
  paths: string[],
  checker: Checker,
  reference: BindingReference,
): Promise<Outcome> {
  const counts = new Map<string, number>();
  const failing: { path: string; errors: Finding[] }[] = [];
  for (const path of paths) {
    const findings = (await checker.check(path)).filter(failsCheck);
    for (const { severity, source, code } of findings) {
      const key = `${severity} ${source}/${code}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const errors = findings.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) failing.push({ path, errors });
  }
  const answers = reference.ask(
    failing.map(({ path, errors }) => ({ path, text: errors[0].span.file.text, stopsEarly: false })),
  );
  const unshared = failing.map(({ path, errors }, index) =>
    errors
      .filter((error) => !isShared(error, answers[index]))
      .map((error) => `${relative(tree.bindings, path)}:${lineOf(error) + 1} (${checker.name}): ${error.message}`),
  );
  const errorCount = failing.reduce((sum, { errors }) => sum + errors.length, 0);
  console.log(
    `${tree.name}, ${checker.name}: ${paths.length} bindings, ${errorCount} errors in ${failing.length}, ` +
      `${unshared.flat().length} that the reference tools don't raise`,
  );
  for (const [key, count] of [...counts].sort()) console.log(`    ${count} ${key}`);
  return { passed: paths.length - unshared.filter((errors) => errors.length > 0).length, failures: unshared.flat() };
}
