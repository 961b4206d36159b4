// Turns a binding as people write it into the JSON Schema that nodes are checked against.
import { entriesOf, isObject, listOf, member, type Json, type JsonObject } from './json';
import { rewriteValueSchema, type Surroundings } from './rewrite-values';
import { forEachSubschema } from './schema-shape';

/** What any closed node may have without its binding saying so. */
export const ALWAYS_ADMITTED = [
  '$nodename',
  'phandle',
  'status',
  'secure-status',
  ...['all', 'pre-ram', 'pre-sram', 'some-ram', 'verify'].map((phase) => `bootph-${phase}`),
];
export const ADMITTED_WITH_CLOCKS = ['s', '-parents', '-rates', '-rates-u64', '-sscs'].map(
  (ending) => `assigned-clock${ending}`,
);

/** Their rows differ in length from one chip to the next, so only their type is checked. */
const RAGGED_PROPERTIES = new Set(['fsl,pins', 'qcom,board-id']);
const MAX_COPIED_CHARACTERS = 2_000_000;
const PROSE = ['description', 'title', 'maintainers', 'examples', '$comment', '$schema'];

/** Rewrites in place. The binding must have passed `firstShapeProblem`. Throws RangeError. */
export function rewriteBinding(binding: JsonObject): void {
  let copied = 0;
  const copy = (json: Json): Json => {
    const text = JSON.stringify(json);
    if ((copied += text.length) > MAX_COPIED_CHARACTERS) throw new RangeError('too much to copy');
    return JSON.parse(text) as Json;
  };
  const nodeName = member(binding.properties, '$nodename');
  const selectedOtherwise = 'select' in binding || member(binding.properties, 'compatible') !== undefined;
  if (!selectedOtherwise && nodeName !== undefined && nodeName !== true) {
    binding.select = { required: ['$nodename'], properties: { $nodename: copy(nodeName) } };
  }
  rewriteNodeSchema(binding, { property: '', inReg: false, inBranch: false, copy }, '');
  binding.type = 'object';
  dropProse(binding);
}

function rewriteNodeSchema(schema: Json | undefined, where: Surroundings, under: string): void {
  if (!isObject(schema)) return;
  splitDependencies(schema);
  admitExtendedInterrupts(schema, under, where);
  admitStandardProperties(schema);
  // Left in, it would make every name count as evaluated in the bindings that refer to this one.
  if (schema.additionalProperties === true) delete schema.additionalProperties;

  for (const keyword of ['select', 'if', 'not', 'additionalProperties']) {
    rewriteNodeSchema(schema[keyword], where, keyword);
  }
  for (const keyword of ['then', 'else']) {
    if (schema[keyword]) rewriteNodeSchema(schema[keyword], { ...where, inBranch: true }, keyword);
  }
  for (const keyword of ['allOf', 'anyOf', 'oneOf']) {
    for (const branch of listOf(schema[keyword])) rewriteNodeSchema(branch, where, keyword);
  }
  for (const keyword of ['properties', '$defs', 'definitions', 'patternProperties', 'dependentSchemas']) {
    const namesProperty = keyword !== 'patternProperties' && keyword !== 'dependentSchemas';
    for (const [name, inner] of entriesOf(schema[keyword])) {
      if (!isObject(inner)) continue;
      if (RAGGED_PROPERTIES.has(name)) {
        for (const key of Object.keys(inner)) if (key !== '$ref') delete inner[key];
        continue;
      }
      const property = namesProperty ? name : where.property;
      const inside = { ...where, property, inReg: where.inReg || name === 'reg' };
      rewriteValueSchema(inner, inside);
      rewriteNodeSchema(inner, inside, keyword);
    }
  }
}

function section(schema: JsonObject, keyword: string): JsonObject {
  return (schema[keyword] ??= {}) as JsonObject;
}

export function splitDependencies(schema: JsonObject): void {
  if (!schema.dependencies) return;
  for (const [name, needs] of entriesOf(schema.dependencies)) {
    section(schema, Array.isArray(needs) ? 'dependentRequired' : 'dependentSchemas')[name] = needs;
  }
  delete schema.dependencies;
}

function eitherInterrupts(): Json[] {
  return [{ required: ['interrupts'] }, { required: ['interrupts-extended'] }];
}

/** Whatever a binding says of `interrupts` holds for `interrupts-extended` too. */
function admitExtendedInterrupts(schema: JsonObject, under: string, { copy }: Surroundings): void {
  const { properties } = schema;
  if (isObject(properties) && ('interrupts' in properties || 'interrupt-controller' in properties)) {
    properties['interrupt-parent'] ??= true;
  }
  if (under !== 'oneOf' && listOf(schema.required).includes('interrupts')) {
    schema.required = listOf(schema.required).filter((name) => name !== 'interrupts');
    if (schema.oneOf) schema.allOf = [...listOf(schema.allOf), { oneOf: eitherInterrupts() }];
    else schema.oneOf = eitherInterrupts();
  }
  for (const [name, needs] of entriesOf(schema.dependentRequired)) {
    if (!listOf(needs).includes('interrupts')) continue;
    const others = listOf(needs).filter((needed) => needed !== 'interrupts');
    section(schema, 'dependentRequired')[name] = others;
    // dt-validate keeps only the last of these and stops early. Being stricter would raise errors that it doesn't.
    schema.dependentSchemas = { [name]: { oneOf: eitherInterrupts() } };
    if (others.length === 0) break;
  }
  for (const names of [properties, schema.dependentRequired, schema.dependentSchemas]) {
    if (isObject(names) && 'interrupts' in names) names['interrupts-extended'] ??= copy(names.interrupts ?? null);
  }
}

function admitStandardProperties(schema: JsonObject): void {
  const closings = [schema.additionalProperties, schema.unevaluatedProperties];
  if (closings.every((closing) => closing === undefined)) return;
  const declared = [...entriesOf(schema.properties), ...entriesOf(schema.patternProperties)].map(([name]) => name);
  if (declared.includes('clocks') && !declared.includes('assigned-clocks')) {
    for (const name of ADMITTED_WITH_CLOCKS) section(schema, 'properties')[name] = true;
  }
  if (declared.includes('ranges')) section(schema, 'properties')['dma-ranges'] ??= true;
  if (closings.includes(true)) return;

  const properties = section(schema, 'properties');
  for (const name of ALWAYS_ADMITTED) properties[name] ??= true;
  if (!declared.some((name) => /^pinctrl-\d/.test(name))) {
    properties['pinctrl-names'] ??= true;
    section(schema, 'patternProperties')['^pinctrl-[0-9]+$'] = true;
  }
}

/** Prose is most of a binding's size. What is shown to people is read from the file when it is needed. */
function dropProse(schema: Json): void {
  if (!isObject(schema)) return;
  for (const keyword of PROSE) if (keyword in schema) schema[keyword] = undefined;
  forEachSubschema(schema, dropProse);
}
