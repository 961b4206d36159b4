// Bindings describe a value as its author thinks of it, but are applied to lists and rows. This fills the gap.
import { hasAnyKey, isObject, listOf, objectsOf, without, type Json, type JsonObject } from '../../../base/json';

export interface ValuePosition {
  /** The rule's own name or pattern, if it is a member. */
  key: string;
  /** The nearest name at or above the rule. It may end in a unit. */
  name: string;
  inReg: boolean;
  /** Below a `then` or `else`. */
  isConditional: boolean;
}

/** Their rows differ from chip to chip, so only their type is checked. */
const FREE_FORM = ['fsl,pins', 'qcom,board-id'];
const LIST_UNIT = new RegExp(
  '-(bits|kBps|percent|bp|db|mhz|sec|[munp]s|mm|nanoamp|(microamp|microwatt)(-hours)?|ohms|milliwatt|' +
    '(pico|femto)farads|(milli)?celsius|kelvin|k?pascal)$',
);
const MATRIX_UNIT = /-(hz|microvolt)$/;
/** The keywords about one string or number. `deprecatedValues` is ours, and belongs to `enum`. */
const LIMITS = ['const', 'enum', 'pattern', 'minimum', 'maximum', 'multipleOf', 'deprecatedValues'];
const LIST_KEYWORDS = ['items', 'minItems', 'maxItems'];

export function describesList(rule: Json | undefined): boolean {
  return isObject(rule) && hasAnyKey(rule, LIST_KEYWORDS);
}

/** The rule for the first entry of a list. */
export function firstItem({ items }: JsonObject): JsonObject | undefined {
  const first = Array.isArray(items) ? items[0] : items;
  return isObject(first) ? first : undefined;
}

export function limitsString(rule: JsonObject): boolean {
  return 'pattern' in rule || typeof rule.const === 'string' || typeof listOf(rule.enum)[0] === 'string';
}

function limitsNumber(rule: JsonObject): boolean {
  return [rule.const, rule.minimum, rule.maximum, listOf(rule.enum)[0]].some(
    (limit) => Number.isInteger(limit) || typeof limit === 'boolean',
  );
}

/** Drops what only documents the value, or isn't checked. It needs the rule as written, with its prose. */
export function simplifyValueRule(written: JsonObject, { key, inReg }: ValuePosition): JsonObject {
  if (FREE_FORM.includes(key)) return '$ref' in written ? { $ref: written.$ref } : {};
  const rule = withEnum(written);
  return withoutBlankItems(inReg ? asAddress(rule) : rule);
}

/** Expands a simplified rule and its `items`, but not its branches or members. */
export function expandValueRule(
  rule: JsonObject,
  position: ValuePosition,
  countCopy: (rule: Json) => void,
): JsonObject {
  const value = asUnitValue(rule, position.name, countCopy);
  return withLengths(limitsString(value) ? listOfOne(value, limitsOf(value)) : value, position.isConditional);
}

/** A limit on `reg` is about its only cell. */
function asAddress(rule: JsonObject): JsonObject {
  const cell = 'items' in rule ? firstItem(rule) : rule;
  if (!cell || !limitsNumber(cell)) return rule;
  return { ...(cell === rule ? without(rule, LIMITS) : rule), items: [{ items: [limitsOf(cell)] }] };
}

/** A property with a unit has no `$ref`: the unit says whether it holds a list or rows. */
function asUnitValue(rule: JsonObject, name: string, countCopy: (rule: Json) => void): JsonObject {
  if ('$ref' in rule) return rule;
  if (limitsNumber(rule) && LIST_UNIT.test(name)) return listOfOne(rule, limitsOf(rule));
  if (!MATRIX_UNIT.test(name) || [rule.items].flat().some(describesList)) return rule;
  if (!describesList(rule)) return limitsNumber(rule) ? listOfOne(rule, { items: [limitsOf(rule)] }) : rule;
  countCopy(rule);
  return { ...without(rule, LIST_KEYWORDS), items: [rule] };
}

function listOfOne(rule: JsonObject, entry: JsonObject): JsonObject {
  return { ...without(rule, LIMITS), items: [entry] };
}

function limitsOf(rule: JsonObject): JsonObject {
  return Object.fromEntries(LIMITS.filter((keyword) => keyword in rule).map((keyword) => [keyword, rule[keyword]]));
}

/** A choice among constants is a way to document each value of an `enum`. */
function withEnum(rule: JsonObject): JsonObject {
  const branches = listOf(rule.anyOf ?? rule.oneOf);
  const isConstant = (branch: Json): boolean =>
    isObject(branch) && 'const' in branch && !('description' in branch && Object.keys(branch).length > 2);
  if (isObject(rule.items)) rule = { ...rule, items: withEnum(rule.items) };
  if (branches.length === 0 || !branches.every(isConstant)) return rule;
  const valuesOf = (constants: JsonObject[]): Json[] => constants.map((branch) => branch.const!);
  const deprecatedValues = valuesOf(objectsOf(branches).filter((branch) => branch.deprecated));
  return {
    ...without(rule, ['anyOf', 'oneOf']),
    enum: valuesOf(objectsOf(branches)),
    ...(deprecatedValues.length > 0 && { deprecatedValues }),
  };
}

/** Entries that are only described say no more than how many there are. */
function withoutBlankItems(rule: JsonObject): JsonObject {
  const { items } = rule;
  if (!Array.isArray(items)) return isObject(items) ? { ...rule, items: withoutBlankItems(items) } : rule;
  const telling = items.findIndex((item) => isObject(item) && Object.keys(item).some((key) => key !== 'description'));
  if (telling >= 0) return { ...rule, items: items.with(telling, withoutBlankItems(items[telling] as JsonObject)) };
  return { type: 'array', minItems: items.length, maxItems: items.length, ...without(rule, ['items']) };
}

/** Spells out the length that a list of `items`, or a lone bound, implies. */
function withLengths(rule: JsonObject, isConditional: boolean): JsonObject {
  const { items } = rule;
  if (items === undefined) {
    const bound = isConditional ? undefined : (rule.minItems ?? rule.maxItems);
    return bound === undefined ? rule : { minItems: bound, maxItems: bound, ...rule };
  }
  const inner = (item: Json): Json => (isObject(item) ? withLengths(item, isConditional) : item);
  return Array.isArray(items)
    ? { minItems: items.length, maxItems: items.length, ...rule, type: 'array', items: items.map(inner) }
    : { ...rule, type: 'array', items: inner(items) };
}
