// Checks that each keyword's value has the right form. Expanding shorthand and evaluation rely on that.
import { patternProblem } from '../evaluation/python-pattern';
import { TYPE_BITS } from '../evaluation/value';
import { entriesOf, isObject, type Json, type JsonObject, type JsonPath } from '../../../base/json';
import { forEachSubschema, isNames, SCHEMA_MAPS } from './subschemas';

export interface MalformedKeyword {
  path: JsonPath;
  message: string;
}

const TYPES = Object.keys(TYPE_BITS);

const EXPECTATIONS: [keywords: string, wanted: string, accepts: (value: Json) => boolean][] = [
  ['$id $ref pattern', 'a string', (value) => typeof value === 'string'],
  ['minimum maximum exclusiveMinimum exclusiveMaximum', 'a number', (value) => typeof value === 'number'],
  ['multipleOf', 'a number above 0', (value) => typeof value === 'number' && value > 0],
  [
    'minItems maxItems minLength maxLength minProperties maxProperties minContains maxContains',
    'a whole number',
    (value) => Number.isInteger(value) && (value as number) >= 0,
  ],
  ['uniqueItems deprecated', 'true or false', (value) => typeof value === 'boolean'],
  ['enum', 'a list', Array.isArray],
  ['required', 'a list of names', isNames],
  ['allOf anyOf oneOf', 'a list of schemas', (value) => Array.isArray(value) && value.length > 0],
  [[...SCHEMA_MAPS].join(' '), 'a mapping', isObject],
  [
    'dependentRequired',
    'a mapping of names to lists of names',
    (value) => isObject(value) && entriesOf(value).every(([, names]) => isNames(names)),
  ],
  ['type', `one of ${TYPES.join(', ')}`, (value) => [value].flat().every((type) => TYPES.includes(type as string))],
];
const EXPECTED = new Map(
  EXPECTATIONS.flatMap(([keywords, wanted, accepts]) => keywords.split(' ').map((key) => [key, { wanted, accepts }])),
);

export function firstMalformedKeyword(schema: Json): MalformedKeyword | undefined {
  if (typeof schema === 'boolean') return undefined;
  if (!isObject(schema)) return { path: [], message: 'a schema belongs here: a mapping, true or false' };
  let problem = keywordProblem(schema);
  forEachSubschema(schema, (inner, steps) => {
    const found = problem ? undefined : firstMalformedKeyword(inner);
    if (found) problem = { path: [...steps, ...found.path], message: found.message };
  });
  return problem;
}

function keywordProblem(schema: JsonObject): MalformedKeyword | undefined {
  for (const keyword in schema) {
    const expected = EXPECTED.get(keyword);
    if (expected && !expected.accepts(schema[keyword] ?? null)) {
      return { path: [keyword], message: `${keyword} must be ${expected.wanted}` };
    }
  }
  for (const { source, path } of patternsIn(schema)) {
    const message = patternProblem(source);
    if (message) return { path, message };
  }
  return undefined;
}

/** The regular expressions directly in `schema`. */
export function patternsIn({ pattern, patternProperties }: JsonObject): { source: string; path: JsonPath }[] {
  const keys = entriesOf(patternProperties).map(([source]) => ({ source, path: ['patternProperties', source] }));
  return typeof pattern === 'string' ? [...keys, { source: pattern, path: ['pattern'] }] : keys;
}
