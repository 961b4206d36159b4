// Which keywords of JSON Schema hold further schemas.
import { entriesOf, isObject, type Json, type JsonObject, type JsonPath } from '../../../base/json';

const ONE_SCHEMA = new Set(
  'select if then else not contains additionalProperties unevaluatedProperties propertyNames additionalItems unevaluatedItems items'.split(
    ' ',
  ),
);
const SCHEMA_LISTS = new Set(['allOf', 'anyOf', 'oneOf', 'items']);
export const SCHEMA_MAPS = new Set(
  'properties patternProperties $defs definitions dependentSchemas dependencies'.split(' '),
);

export const isNames = (value: Json): boolean =>
  Array.isArray(value) && value.every((name) => typeof name === 'string');

/** Calls `visit` with each value directly inside `schema` that stands for a schema. */
export function forEachSubschema(schema: JsonObject, visit: (inner: Json, steps: JsonPath) => void): void {
  for (const keyword in schema) {
    const value = schema[keyword] ?? null;
    if (SCHEMA_MAPS.has(keyword)) {
      for (const [name, inner] of entriesOf(value)) {
        if (keyword !== 'dependencies' || !isNames(inner)) visit(inner, [keyword, name]);
      }
    } else if (SCHEMA_LISTS.has(keyword) && Array.isArray(value)) {
      value.forEach((inner, index) => visit(inner, [keyword, index]));
    } else if (ONE_SCHEMA.has(keyword)) {
      visit(value, [keyword]);
    }
  }
}

/** A copy of `schema` without the `dropped` keywords, and with `change` applied to each subschema that is a mapping. */
export function mapSubschemas(
  schema: JsonObject,
  change: (inner: JsonObject, keyword: string, name?: string) => Json,
  dropped: readonly string[] = [],
): JsonObject {
  const copy: JsonObject = {};
  for (const keyword in schema) {
    if (dropped.includes(keyword) || keyword === '__proto__') continue;
    const value = schema[keyword] ?? null;
    const changed = (inner: Json, name?: string): Json => (isObject(inner) ? change(inner, keyword, name) : inner);
    if (SCHEMA_MAPS.has(keyword)) {
      copy[keyword] = Object.fromEntries(entriesOf(value).map(([name, inner]) => [name, changed(inner, name)]));
    } else if (SCHEMA_LISTS.has(keyword) && Array.isArray(value)) {
      copy[keyword] = value.map((inner) => changed(inner));
    } else {
      copy[keyword] = ONE_SCHEMA.has(keyword) ? changed(value) : value;
    }
  }
  return copy;
}
