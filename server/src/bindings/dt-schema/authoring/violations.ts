// Turns the failures of meta-schemas into messages, each tied to a key of the binding.
import type { Failure } from '../evaluation/failure';
import { firstRepeat } from '../evaluation/scalar-keywords';
import { isObject, type JsonObject, type JsonPath, listOf, memberAt } from '../../../base/json';
import { schemasIn, startsWith } from './binding-text';
import { asValue, META_SCHEMAS_URL, type MetaSchemas, MetaSchemaTimeout } from './meta-schemas';
import { BINDING_RULES } from './rules';

export interface Violation {
  /** The key or the entry at fault. */
  path: JsonPath;
  /** Its value is at fault, and not the key itself. */
  inValue?: boolean;
  code: string;
  message: string;
  /** The kind of repair, as the meta-schema names it. */
  fix?: string;
  /** The key that is lacking. */
  missing?: string;
  /** What would be allowed in its place. */
  allowed?: string[];
}

/** dtschema stops looking for a needless `minItems` above this length. */
const LONGEST_JUDGED_LIST = 12;
/** Keywords that refuse a key by its name. */
const NAMING = ['propertyNames', 'additionalProperties'];
/** Keywords whose failures are shown on the key, and not on its value. */
const ON_THE_KEY = [...NAMING, 'required', 'dependentRequired', 'anyOf', 'oneOf', 'false'];

export function violationsOf(binding: JsonObject, metaSchemas: MetaSchemas): Violation[] {
  try {
    return judge(binding, metaSchemas);
  } catch (error) {
    if (!(error instanceof MetaSchemaTimeout)) throw error;
    const message = `the keywords can't be checked, because ${error.message}`;
    return [{ path: [], code: BINDING_RULES.metaSchema.code, message }];
  }
}

/** Where dtschema's meta-schemas are in use they decide what is wrong, and ours put it into words. */
function judge(binding: JsonObject, metaSchemas: MetaSchemas): Violation[] {
  const kind = binding.$schema === `${META_SCHEMAS_URL}base.yaml#` ? 'base' : 'core';
  const value = asValue(binding);
  const ownViolations = (reference: string): Violation[] => {
    const failures = metaSchemas.own.failures(reference, value);
    if (!failures) throw new Error(`this installation of dtlens lacks schemas/meta/${reference}`);
    return failures.map((failure) => ownViolation(failure, binding));
  };
  // JSON Schema's own rules always apply.
  const general = ownViolations('json-schema.yml#/$defs/schema');
  const installed = metaSchemas.installed.failures(`${kind}.yaml`, value);
  if (installed?.length === 0) return general;
  const own = [...ownViolations(`binding.yml#/$defs/${kind}`), ...redundantLimits(binding)];
  if (!installed) return [...general, ...own];
  const paths = installed.map((failure) => subjectOf(failure, binding));
  const confirmed = own.filter((violation) => paths.some((path) => overlap(path, violation.path)));
  const unworded = installed.filter(
    (_, index) => ![...general, ...own].some(({ path }) => overlap(paths[index], path)),
  );
  return [...general, ...confirmed, ...unworded.map((failure) => installedViolation(failure, binding))];
}

/** Whether one path lies within the other. The root only overlaps its direct keys, or it would match everything. */
function overlap(theirs: JsonPath, ours: JsonPath): boolean {
  if (theirs.length === 0 || ours.length === 0) return theirs.length === 0 && ours.length <= 1;
  return startsWith(theirs, ours) || startsWith(ours, theirs);
}

function subjectOf({ keyword, path, name, because }: Failure, binding: JsonObject): JsonPath {
  if (keyword === 'dependentRequired') return [...path, because!];
  if (keyword === 'uniqueItems') return [...path, firstRepeat(listOf(memberAt(binding, path)).map(asValue))];
  return NAMING.includes(keyword) ? [...path, name!] : path;
}

function lastName(path: JsonPath): string {
  return path.findLast((step) => typeof step === 'string') ?? 'the binding';
}

function ownViolation(failure: Failure, binding: JsonObject): Violation {
  const { schema, keyword, name } = failure;
  const path = subjectOf(failure, binding);
  const words: Record<string, () => string> = {
    key: () => lastName(path),
    owner: () => lastName(path.slice(0, -1)),
    name: () => name ?? '',
    value: () => JSON.stringify(memberAt(binding, path)).slice(0, 80),
  };
  const { code, message, fix } = schema.keywords as Record<string, string>;
  const names = schema.node?.propertyNames;
  const lists = names ? [names, ...(names.logic?.anyOf ?? [])].flatMap((each) => each.unconditional) : [schema];
  return {
    path,
    inValue: !ON_THE_KEY.includes(keyword) && !(keyword === 'not' && fix === 'remove'),
    code,
    message: message.replace(/\{(key|owner|name|value)\}/g, (_, word: string) => words[word]()),
    fix,
    missing: /required$/i.test(keyword) ? name : undefined,
    allowed: lists.flatMap((each) => each.choices ?? each.constant ?? []).map(String),
  };
}

/** The failure, then that of its nearest branch, and so on inward. */
function chainOf(failure: Failure): Failure[] {
  const nearest = failure.branches?.toSorted((one, other) => one.length - other.length)[0]?.[0];
  return [failure, ...(nearest ? chainOf(nearest) : [])];
}

function demandOf({ keyword, schema, name }: Failure): string {
  if (NAMING.includes(keyword)) return 'is not allowed here';
  if (name !== undefined) return `needs ${name}`;
  return `breaks the rule ${keyword}: ${JSON.stringify(schema.keywords[keyword] ?? false).slice(0, 120)}`;
}

/** For a rule of dtschema's that our meta-schemas lack, so there is no prepared message. */
function installedViolation(outermost: Failure, binding: JsonObject): Violation {
  const chain = chainOf(outermost);
  const failure = chain.at(-1)!;
  const { keyword, schema } = failure;
  const path = subjectOf(failure, binding);
  const note = chain.map((each) => each.schema.keywords.description).findLast((each) => typeof each === 'string');
  const source = schema.document.id.split('/').at(-1);
  return {
    path,
    inValue: !ON_THE_KEY.includes(keyword),
    code: BINDING_RULES.metaSchema.code,
    message: `by dtschema's ${source}, ${lastName(path)} ${demandOf(failure)}${note ? ` (${note.trim()})` : ''}`,
  };
}

/** JSON Schema can't compare a number with the length of a list, so this rule isn't in the meta-schemas. */
function redundantLimits(binding: JsonObject): Violation[] {
  return schemasIn(binding).flatMap(({ schema, path }) => {
    const { items, minItems, maxItems } = schema;
    if (!Array.isArray(items) || 'additionalItems' in schema || path[0] === 'definitions') return [];
    if (!items.every((item) => isObject(item) || typeof item === 'boolean')) return [];
    const found: Violation[] = [];
    const add = (keyword: string, message: string): void => {
      found.push({ path: [...path, keyword], code: BINDING_RULES.redundantLimit.code, message, fix: 'remove' });
    };
    if (maxItems !== undefined) add('maxItems', 'the items list sets the most entries; remove maxItems');
    if (typeof minItems === 'number' && minItems >= items.length && items.length <= LONGEST_JUDGED_LIST) {
      const implied = `the items list already asks for exactly ${items.length}`;
      add('minItems', `${implied}; remove minItems, or lower it to make some optional`);
    }
    return found;
  });
}
