// A `$ref` that leads nowhere.
import { basename } from 'node:path';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { nearestName } from '../../../text/nearest-name';
import { entriesOf, type JsonPath, member, memberAt } from '../../../base/json';
import { suggestion } from '../messages/wording';
import { type BindingText, valueOf } from './binding-text';
import { idNamedBy, type References, referenceTo, type Referent } from './references';
import { BINDING_RULES } from './rules';
import { replaceValueFix } from './yaml-edits';

const UNVISITED = ['if', 'then', 'else', 'select', 'definitions', '$defs', 'dependencies', 'dependentSchemas'];

/** dt-doc-validate follows no reference below some keywords, so what we find there is a rule of our own. */
export function isVisitedByDtschema(path: JsonPath): boolean {
  return !path.some((step) => UNVISITED.includes(String(step)));
}

export function referenceFindings(text: BindingText, own: Referent, references: References): Finding[] {
  return text.schemas.flatMap(({ schema, path }) => {
    const { $ref } = schema;
    if (typeof $ref !== 'string') return [];
    const target = references.follow($ref, own);
    const at = [...path, '$ref'];
    if (closesLoop({ ...own, path, value: schema }, references))
      return makeFinding(BINDING_RULES.danglingReference, text.valueSpan(at), 'the references loop back to this one');
    // A file that isn't YAML has its own finding, and may well hold what is wanted.
    if (target && (target.value !== undefined || valueOf(target.file) === undefined)) return [];
    const [problem, repaired] = target ? explainPointer($ref, target) : explainFile($ref, own, references);
    return makeFinding(BINDING_RULES.danglingReference, text.valueSpan(at), problem + suggestion(repaired), {
      severity: isVisitedByDtschema(path) ? 'error' : 'warning',
      fixes: replaceValueFix(text, at, repaired),
    });
  });
}

/** True for one reference of each loop in a file, so that the loop gets one finding. */
function closesLoop(start: Referent, references: References): boolean {
  const seen = new Set<Referent['value']>();
  for (let at: Referent | undefined = start; at && !seen.has(at.value);) {
    seen.add(at.value);
    const reference = member(at.value, '$ref');
    at = typeof reference === 'string' ? references.follow(reference, at) : undefined;
    if (at?.file !== start.file) continue;
    const [here, there] = [start.path.join('/'), at.path.join('/')];
    if (there <= here) return there === here;
  }
  return false;
}

function explainFile(reference: string, own: Referent, references: References): [string, string | undefined] {
  const [written] = reference.split('#');
  const id = idNamedBy(reference, own.id) ?? written;
  const { ids } = references;
  const name = basename(written).replace(/(\.ya?ml)?$/, '.yaml');
  const meant = ids.find((other) => basename(other) === name) ?? nearestName(id, ids, 2);
  const problem = `there is no schema ${referenceTo(id)} among the bindings or the core schemas`;
  if (written.endsWith('.yaml/')) return [problem, reference.replace('.yaml/', '.yaml')];
  // A pointer whose # was left out reads as part of the path.
  if (/\.yaml\/./.test(reference)) return [problem, reference.replace('.yaml/', '.yaml#/')];
  return [problem, meant && referenceTo(meant) + reference.slice(written.length)];
}

function explainPointer(reference: string, { file, path }: Referent): [string, string | undefined] {
  const [written, pointer] = reference.split('#');
  const where = written === '' ? 'this file' : basename(file.path);
  const problem = `${where} has nothing at #${pointer}`;
  if (!pointer.startsWith('/')) return [problem, `${written}#/${pointer}`];
  const root = valueOf(file);
  const repaired: (string | number)[] = [];
  for (const [index, step] of path.entries()) {
    const holder = memberAt(root, repaired);
    const names = entriesOf(holder).map(([name]) => name);
    const rest = path.slice(index + 1);
    // The right name may be under another section, such as $defs for definitions.
    const elsewhere = names.find((name) => rest.length > 0 && memberAt(holder, [name, ...rest]) !== undefined);
    const isRight = member(holder, step) !== undefined;
    const name = elsewhere ?? (isRight ? step : nearestName(String(step), names));
    if (name === undefined) return [problem, undefined];
    repaired.push(name);
  }
  return [problem, `${written}#/${repaired.join('/')}`];
}
