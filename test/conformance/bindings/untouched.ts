// On bindings as they ship, each error of ours must be one that the reference tools raise too.
import { basename, relative } from 'node:path';
import { failsCheck, type Finding } from '../../../server/src/findings/finding';
import { SyntaxTrees } from '../../../server/src/syntax/syntax-trees';
import { entriesAround, readYamlNodes } from '../../../server/src/syntax/yaml-nodes';
import { textOf } from '../../../server/src/text/source-file';
import { type Outcome, seededSample } from '../rig';
import type { SourceTree } from '../schemas/boards';
import { type Checker, lineOf } from './checker';
import type { BindingReference, Complaints } from './reference';

const SHOWN_PLACES = 12;

/** Whether the tool that is in charge of such a finding complains of the same thing. */
function isShared(finding: Finding, complaints: Complaints, trees: SyntaxTrees): boolean {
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
  const path = entriesAround(readYamlNodes(trees, span.file).root, span.start).map(({ step }) => step);
  // dt-doc-validate names the keys that lead to an error, or else only the last key or the broken reference.
  return complaints['dt-doc-validate'].some((line) => {
    const keys = /\.yaml: (\S+): /.exec(line)?.[1];
    if (line.includes('Unresolvable')) return code === 'dangling-ref' && line.includes(word.split('#').at(-1)!);
    return keys !== undefined && (`${path.join(':')}:`.startsWith(`${keys}:`) || keys === path.at(-1));
  });
}

export async function checkUntouched(
  tree: SourceTree,
  paths: string[],
  checker: Checker,
  reference: BindingReference,
): Promise<Outcome> {
  const places = new Map<string, string[]>();
  const failing: { path: string; errors: Finding[] }[] = [];
  for (const path of paths) {
    const findings = (await checker.check(path)).filter(failsCheck);
    for (const finding of findings) {
      const key = `${finding.severity} ${finding.source}/${finding.code}`;
      places.set(key, [...(places.get(key) ?? []), `${relative(tree.bindings, path)}:${lineOf(finding) + 1}`]);
    }
    const errors = findings.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) failing.push({ path, errors });
  }
  const answers = reference.ask(
    failing.map(({ path, errors }) => ({ path, text: errors[0].span.file.text, stopsEarly: false })),
  );
  const trees = await SyntaxTrees.load();
  await trees.loadLanguage('yaml');
  const unshared = failing.map(({ path, errors }, index) =>
    errors
      .filter((error) => !isShared(error, answers[index], trees))
      .map((error) => `${relative(tree.bindings, path)}:${lineOf(error) + 1} (${checker.name}): ${error.message}`),
  );
  const errorCount = failing.reduce((sum, { errors }) => sum + errors.length, 0);
  console.log(
    `${tree.name}, ${checker.name}: ${paths.length} bindings, ${errorCount} errors in ${failing.length}, ` +
      `${unshared.flat().length} that the reference tools don't raise`,
  );
  for (const [key, all] of [...places].sort()) {
    console.log(`    ${all.length} ${key}: ${seededSample(all, SHOWN_PLACES, 1).join(' ')}`);
  }
  return { passed: paths.length - unshared.filter((errors) => errors.length > 0).length, failures: unshared.flat() };
}
