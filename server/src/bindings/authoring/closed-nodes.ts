// Whether a node is closed to other properties, with the right keyword, and can have all that it requires.
import type { Finding } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import { nearestName } from '../../text/nearest-name';
import { patternProblem, PythonPattern } from '../evaluation/python-pattern';
import {
  entriesOf,
  hasAnyKey,
  isObject,
  type Json,
  type JsonObject,
  type JsonPath,
  listOf,
  member,
} from '../loading/json';
import { ADMITTED_WITH_CLOCKS, ALWAYS_ADMITTED } from '../loading/rewrite-binding';
import type { BindingText, WrittenSchema } from './binding-text';
import { closingFixes } from './meta-findings';
import { isVisitedByDtschema } from './reference-findings';
import { type References, referencesOf, type Referent } from './references';
import { BINDING_RULES } from './rules';
import { startsWith } from './violations';
import { addEntryFix, renameKeyFix, replaceValueFix, yamlString } from './yaml-edits';

const CLOSINGS = ['additionalProperties', 'unevaluatedProperties'];
const CHOICES = ['allOf', 'anyOf', 'oneOf'];
/** From a listed property to those that dtschema then allows too. */
const BROUGHT_ALONG = new Map([
  ['clocks', ADMITTED_WITH_CLOCKS],
  ['ranges', ['dma-ranges']],
  ['interrupts', ['interrupts-extended', 'interrupt-parent']],
  ['interrupt-controller', ['interrupt-parent']],
]);

export function closedNodeFindings(text: BindingText, own: Referent, references: References): Finding[] {
  const unclosed = unclosedReferences(text, own, references);
  return [
    ...unclosed,
    ...text.schemas.flatMap(({ schema, path }) => [
      ...impossibleRequirements(text, { ...own, path, value: schema }, references),
      ...closingHints(text, { schema, path }),
    ]),
  ];
}

function isNodeSchema(schema: Json | undefined): schema is JsonObject {
  return (
    isObject(schema) &&
    (schema.type === 'object' || hasAnyKey(schema, ['properties', 'patternProperties', ...CLOSINGS]))
  );
}

function isOpenNode(schema: Json | undefined): boolean {
  return isNodeSchema(schema) && CLOSINGS.every((keyword) => (schema[keyword] ?? true) === true);
}

/** As dt-doc-validate has it: in a closed binding, a node that refers to an open schema must say whether it is open. */
function unclosedReferences(text: BindingText, own: Referent, references: References): Finding[] {
  if (isOpenNode(text.value)) return [];
  const nodes = text.schemas.filter(
    ({ schema, path }) => isNodeSchema(schema) && !CHOICES.includes(String(path.at(-2))),
  );
  return text.schemas.flatMap(({ schema, path }) => {
    const { $ref } = schema;
    if (typeof $ref !== 'string' || hasAnyKey(schema, CLOSINGS) || !isVisitedByDtschema(path)) return [];
    const node = nodes.findLast((each) => startsWith(path, each.path));
    if (!node || !isOpenNode(node.schema) || !isOpenNode(references.follow($ref, own)?.value)) return [];
    const message = 'this node has a $ref that allows any other property; add "unevaluatedProperties: false"';
    const at = hasAnyKey(node.schema, CLOSINGS) || !CHOICES.includes(String(path.at(-2))) ? path : node.path;
    return makeFinding(BINDING_RULES.closing, text.keySpan(at), message, { fixes: closingFixes(text, at) });
  });
}

function closingHints(text: BindingText, { schema, path }: WrittenSchema): Finding[] {
  const isChild = /^(patternP|p)roperties$/.test(String(path.at(-2))) && isVisitedByDtschema(path);
  if ((!isChild && path.length > 0) || referencesOf(schema).length > 0) return [];
  if (isChild && schema.type === 'object' && 'properties' in schema && !hasAnyKey(schema, CLOSINGS)) {
    const message = 'this node allows any other property, misspelt ones too; add "additionalProperties: false"';
    return [makeFinding(BINDING_RULES.closingChoice, text.keySpan(path), message, { fixes: closingFixes(text, path) })];
  }
  const hasBranches = hasAnyKey(schema, [...CHOICES, 'if', 'dependentSchemas', 'dependencies', 'additionalProperties']);
  if (schema.unevaluatedProperties !== false || hasBranches || !('properties' in schema)) return [];
  const at = [...path, 'unevaluatedProperties'];
  const message = 'no $ref brings in other properties, so additionalProperties is the keyword to use';
  const fixes = renameKeyFix(text, at, 'additionalProperties');
  return [makeFinding(BINDING_RULES.closingChoice, text.keySpan(at), message, { fixes })];
}

/** The names that some schemas list, with those that dtschema adds. */
class Allowance {
  readonly names: string[];
  private readonly patterns: PythonPattern[];

  constructor(schemas: Referent[]) {
    const keys = (keyword: string): string[] =>
      schemas.flatMap(({ value }) =>
        entriesOf(member(value, keyword)).flatMap(([key, rule]) => (rule === false ? [] : key)),
      );
    const listed = keys('properties');
    this.names = [...listed, ...listed.flatMap((name) => BROUGHT_ALONG.get(name) ?? []), ...ALWAYS_ADMITTED];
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

function impossibleRequirements(text: BindingText, node: Referent, references: References): Finding[] {
  const isStrict = member(node.value, 'additionalProperties') === false;
  if (!isStrict && member(node.value, 'unevaluatedProperties') !== false) return [];
  const { schemas, complete } = references.gather(node);
  const admitsRest = schemas.some(
    ({ value }) => member(value, 'unevaluatedProperties') || isObject(member(value, 'additionalProperties')),
  );
  if (!isStrict && (!complete || admitsRest)) return [];
  const everywhere = new Allowance(schemas);
  const allowed = isStrict ? new Allowance([node]) : everywhere;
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
    return makeFinding(BINDING_RULES.impossibleRequired, text.valueSpan(at), `${problem}; ${advice}`, {
      fixes,
      property: name,
    });
  };
  return schemas
    .filter(
      ({ file, path }) =>
        file === node.file && startsWith(path, node.path) && !/^\$?def/.test(String(path[node.path.length])),
    )
    .flatMap(({ value, path }) =>
      listOf(member(value, 'required')).flatMap((name, index) =>
        typeof name !== 'string' || allowed.has(name) ? [] : finding(name, [...path, 'required', index]),
      ),
    );
}
