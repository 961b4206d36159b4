// A name that a closed node requires and never allows.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { nearestName } from '../../../text/nearest-name';
import { patternProblem, PythonPattern } from '../evaluation/python-pattern';
import { entriesOf, isObject, type JsonPath, listOf, member } from '../../../base/json';
import { ADMITTED_WITH_CLOCKS, ALWAYS_ADMITTED } from '../shorthand/node-shorthand';
import { type BindingText, startsWith } from './binding-text';
import type { References, Referent } from './references';
import { BINDING_RULES } from './rules';
import { addEntryFix, renameKeyFix, replaceValueFix, yamlString } from './yaml-edits';

/** For a listed property, the names that dtschema then allows too. */
const ADMITTED_WITH = new Map([
  ['clocks', ADMITTED_WITH_CLOCKS],
  ['ranges', ['dma-ranges']],
  ['interrupts', ['interrupts-extended', 'interrupt-parent']],
  ['interrupt-controller', ['interrupt-parent']],
]);

export function impossibleRequirements(text: BindingText, own: Referent, references: References): Finding[] {
  return text.schemas.flatMap(({ schema, path }) => findingsOfNode(text, { ...own, path, value: schema }, references));
}

/** The names that some schemas list, with those that dtschema adds. */
class AllowedNames {
  readonly names: string[];
  private readonly patterns: PythonPattern[];

  constructor(schemas: Referent[]) {
    const keys = (keyword: string): string[] =>
      schemas.flatMap(({ value }) =>
        entriesOf(member(value, keyword)).flatMap(([key, rule]) => (rule === false ? [] : key)),
      );
    const listed = keys('properties');
    this.names = [...listed, ...listed.flatMap((name) => ADMITTED_WITH.get(name) ?? []), ...ALWAYS_ADMITTED];
    // A pattern that can't be read might match anything.
    const sources = ['^pinctrl-(names|[0-9]+)$', ...keys('patternProperties')];
    this.patterns = sources.map((source) => new PythonPattern(patternProblem(source) ? '' : source));
  }

  has(name: string): boolean {
    // Either form of interrupts satisfies a demand for the plain one.
    if (name === 'interrupts' && this.has('interrupts-extended')) return true;
    return this.names.includes(name) || this.patterns.some((pattern) => pattern.testQuietly(name));
  }
}

function findingsOfNode(text: BindingText, node: Referent, references: References): Finding[] {
  const isStrict = member(node.value, 'additionalProperties') === false;
  if (!isStrict && member(node.value, 'unevaluatedProperties') !== false) return [];
  const { schemas, complete } = references.gather(node);
  const admitsRest = schemas.some(
    ({ value }) => member(value, 'unevaluatedProperties') || isObject(member(value, 'additionalProperties')),
  );
  if (!isStrict && (!complete || admitsRest)) return [];
  const everywhere = new AllowedNames(schemas);
  const allowed = isStrict ? new AllowedNames([node]) : everywhere;
  const finding = (name: string, at: JsonPath): Finding => {
    const problem = `${name} is required, but this node can never have it`;
    const add = addEntryFix(text, [...node.path, 'properties'], [`${yamlString(name)}: true`]);
    const meant = nearestName(name, allowed.names);
    const [advice, fixes] = everywhere.has(name)
      ? [
          'additionalProperties sees only the names beside it, so list it under properties or use unevaluatedProperties',
          [...add, ...renameKeyFix(text, [...node.path, 'additionalProperties'], 'unevaluatedProperties')],
        ]
      : [meant ? `did you mean ${meant}?` : 'list it under properties', [...replaceValueFix(text, at, meant), ...add]];
    const message = `${problem}; ${advice}`;
    return makeFinding(BINDING_RULES.impossibleRequired, text.valueSpan(at), message, { fixes, property: name });
  };
  const isWrittenInNode = ({ file, path }: Referent): boolean =>
    file === node.file && startsWith(path, node.path) && !/^\$?def/.test(String(path[node.path.length]));
  return schemas
    .filter(isWrittenInNode)
    .flatMap(({ value, path }) =>
      listOf(member(value, 'required')).flatMap((name, index) =>
        typeof name !== 'string' || allowed.has(name) ? [] : finding(name, [...path, 'required', index]),
      ),
    );
}
