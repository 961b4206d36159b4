// What a rule for a node leaves unsaid: the standard properties that it admits, and the two forms of interrupts.
import { entriesOf, isObject, listOf, member, without, type Json, type JsonObject } from '../../../base/json';

export const ALWAYS_ADMITTED = [
  '$nodename',
  'phandle',
  'status',
  'secure-status',
  ...['all', 'pre-ram', 'pre-sram', 'some-ram', 'verify'].map((phase) => `bootph-${phase}`),
];
export const ADMITTED_WITH_CLOCKS = [
  'assigned-clocks',
  'assigned-clock-parents',
  'assigned-clock-rates',
  'assigned-clock-rates-u64',
  'assigned-clock-sscs',
];
const EITHER_INTERRUPTS = { oneOf: [{ required: ['interrupts'] }, { required: ['interrupts-extended'] }] };

/** Replaces the older keyword `dependencies` by the two that the evaluator knows. */
export function splitDependencies(rule: JsonObject): JsonObject {
  if (!('dependencies' in rule)) return rule;
  const split = without(rule, ['dependencies']);
  for (const [name, dependency] of entriesOf(rule.dependencies)) {
    const keyword = Array.isArray(dependency) ? 'dependentRequired' : 'dependentSchemas';
    split[keyword] = { ...(split[keyword] as JsonObject), [name]: dependency };
  }
  return split;
}

/** The subschemas of `rule` must have been expanded already. */
export function expandNodeRule(rule: JsonObject, isOneOfBranch: boolean, countCopy: (rule: Json) => void): JsonObject {
  const eitherForm = dependingOnEitherInterrupts(isOneOfBranch ? rule : requiringEitherInterrupts(rule));
  return withStandardNames(withExtendedInterrupts(eitherForm, countCopy));
}

function withExtendedInterrupts(rule: JsonObject, countCopy: (rule: Json) => void): JsonObject {
  for (const keyword of ['properties', 'dependentRequired', 'dependentSchemas']) {
    const forInterrupts = member(rule[keyword], 'interrupts');
    if (forInterrupts === undefined || member(rule[keyword], 'interrupts-extended') !== undefined) continue;
    countCopy(forInterrupts);
    rule = { ...rule, [keyword]: { ...(rule[keyword] as JsonObject), 'interrupts-extended': forInterrupts } };
  }
  return rule;
}

function withStandardNames(rule: JsonObject): JsonObject {
  const closers = [rule.additionalProperties, rule.unevaluatedProperties].filter((closer) => closer !== undefined);
  if (closers.length === 0 && !isObject(rule.properties)) return rule;
  // With `true` kept, a binding that refers to this one would take every name as evaluated.
  const result = without(rule, rule.additionalProperties === true ? ['additionalProperties'] : []);
  const properties = { ...(rule.properties as JsonObject) };
  const patterns = rule.patternProperties as JsonObject | undefined;
  const names = [...Object.keys(properties), ...Object.keys(patterns ?? {})];
  const admit = (name: string): Json => (properties[name] ??= true);

  if ('interrupts' in properties || 'interrupt-controller' in properties) admit('interrupt-parent');
  if (closers.length > 0 && names.includes('ranges')) admit('dma-ranges');
  if (closers.length > 0 && names.includes('clocks') && !names.includes('assigned-clocks')) {
    for (const name of ADMITTED_WITH_CLOCKS) properties[name] = true;
  }
  if (closers.length > 0 && !closers.includes(true)) {
    ALWAYS_ADMITTED.forEach(admit);
    if (!names.some((name) => /^pinctrl-\d/.test(name))) {
      admit('pinctrl-names');
      result.patternProperties = { ...patterns, '^pinctrl-[0-9]+$': true };
    }
  }
  if (Object.keys(properties).length > 0) result.properties = properties;
  return result;
}

function needsInterrupts(names: Json | undefined): boolean {
  return listOf(names).includes('interrupts');
}

function exceptInterrupts(names: Json | undefined): Json[] {
  return listOf(names).filter((name) => name !== 'interrupts');
}

function requiringEitherInterrupts(rule: JsonObject): JsonObject {
  if (!needsInterrupts(rule.required)) return rule;
  const choice = 'oneOf' in rule ? { allOf: [...listOf(rule.allOf), EITHER_INTERRUPTS] } : EITHER_INTERRUPTS;
  return { ...rule, required: exceptInterrupts(rule.required), ...choice };
}

/** dt-validate lets only one dependency take either form, and drops the rule's `dependentSchemas` for it. */
function dependingOnEitherInterrupts(rule: JsonObject): JsonObject {
  const needing = entriesOf(rule.dependentRequired).filter(([, names]) => needsInterrupts(names));
  if (needing.length === 0) return rule;
  const chosen = needing.find(([, names]) => listOf(names).length === 1) ?? needing[needing.length - 1];
  const dependentRequired = { ...(rule.dependentRequired as JsonObject) };
  for (const [key, names] of needing.slice(0, needing.indexOf(chosen) + 1)) {
    dependentRequired[key] = exceptInterrupts(names);
  }
  return { ...rule, dependentRequired, dependentSchemas: { [chosen[0]]: EITHER_INTERRUPTS } };
}
