// Our evaluator against a JSON Schema library, on generated schemas and values.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Ajv2019 from 'ajv/dist/2019';
import fc from 'fast-check';
import { Evaluator } from '../../../server/src/bindings/dt-schema/evaluation/evaluator';
import { SchemaDocument } from '../../../server/src/bindings/dt-schema/evaluation/schema';
import { PlainMapping } from '../../../server/src/bindings/dt-schema/evaluation/value';

const name = fc.constantFrom('a', 'b', 'ab', 'c');
const small = fc.integer({ min: 0, max: 3 });
const scalar = fc.oneof(small, name, fc.boolean(), fc.constant(null));
const names = fc.uniqueArray(name, { maxLength: 2 });
const byName = (item, key = name) => fc.dictionary(key, item, { maxKeys: 3, noNullPrototype: true });
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const merged = (rules) =>
  some(fc.oneof(...rules.map((rule) => fc.record(rule)))).map((parts) => Object.assign({}, ...parts));

const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie('value'), { maxLength: 3 }), byName(tie('value'))),
}));

const SIMPLE_RULES = [
  { type: fc.constantFrom('integer', 'string', 'array', 'object', 'boolean', ['null', 'number']) },
  { const: value },
  { enum: fc.uniqueArray(scalar, { minLength: 1 }) },
  { pattern: fc.constantFrom('^a', 'b$') },
  { multipleOf: fc.constantFrom(2, 3) },
  { uniqueItems: fc.boolean() },
  { required: names },
  { dependentRequired: byName(names) },
  ...['imum', 'Items', 'Length', 'Properties'].flatMap((end) => [{ [`min${end}`]: small }, { [`max${end}`]: small }]),
  { exclusiveMinimum: small },
  { exclusiveMaximum: small },
];
const leaf = fc.oneof(fc.boolean(), merged(SIMPLE_RULES));

function toValue(json) {
  if (Array.isArray(json)) return json.map(toValue);
  if (typeof json !== 'object' || json === null) return json;
  return new PlainMapping(new Map(Object.entries(json).map(([key, inner]) => [key, toValue(inner)])));
}

function assertAgreement(schemas, values, tracksNames = false) {
  const ajv = new Ajv2019({ strict: false, validateSchema: false, allErrors: true });
  // Its tracking of evaluated names throws on some schemas, so it is on only where it is the subject.
  ajv.opts.unevaluated = tracksNames;
  const verdicts = new Set();
  fc.assert(
    fc.property(schemas, fc.array(values, { minLength: 8, maxLength: 8 }), (schema, instances) => {
      const theirs = ajv.compile(schema);
      const { root } = new SchemaDocument('http://test/schema', '', schema, () => undefined);
      for (const instance of instances) {
        const expected = theirs(instance);
        verdicts.add(expected);
        assert.equal(new Evaluator().judge(root, toValue(instance)), expected ? 'pass' : 'fail');
        assert.equal(new Evaluator().failures(root, toValue(instance)).length === 0, expected);
      }
    }),
    { seed: 4, numRuns: 400 },
  );
  assert.equal(verdicts.size, 2);
}

test('agrees with ajv on the keywords of 2019-09', () => {
  const { schema } = fc.letrec((tie) => {
    const inner = fc.oneof({ maxDepth: 2 }, leaf, tie('schema'));
    return {
      schema: merged([
        { properties: byName(inner) },
        { patternProperties: byName(inner, fc.constantFrom('^a', 'b')) },
        { additionalProperties: inner },
        { propertyNames: inner },
        { dependentSchemas: byName(inner) },
        { items: inner },
        { items: some(inner), additionalItems: inner },
        { contains: inner },
        { allOf: some(inner) },
        { anyOf: some(inner) },
        { oneOf: some(inner) },
        { not: inner },
        { if: inner, then: inner, else: inner },
        { $ref: fc.constant('#/$defs/shared') },
      ]),
    };
  });
  assertAgreement(
    fc.tuple(schema, leaf).map(([top, shared]) => ({ ...top, $defs: { shared } })),
    value,
  );
});

test('agrees with ajv on which properties are evaluated', () => {
  const declaring = fc.record(
    { properties: byName(fc.constantFrom(true, { maximum: 1 })), required: names },
    { requiredKeys: ['properties'] },
  );
  const schemas = fc
    .tuple(declaring, declaring, fc.constantFrom('allOf', 'anyOf', 'oneOf'), some(declaring))
    .map(([own, shared, keyword, branches]) => ({
      ...own,
      // With the choice first, ajv doesn't lose the names that the reference brings.
      allOf: [{ [keyword]: branches }, { $ref: '#/$defs/shared' }],
      $defs: { shared },
      unevaluatedProperties: false,
    }));
  assertAgreement(schemas, byName(small), true);
});
