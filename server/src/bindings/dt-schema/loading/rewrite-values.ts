// The shorthand that bindings use for a property's value, spelt out as JSON Schema.
import { hasAnyKey, isObject, listOf, objectsOf, type Json, type JsonObject } from './json';

/** Where a property's schema stands. */
export interface Surroundings {
  /** The property whose unit suffix counts. */
  property: string;
  inReg: boolean;
  /** Under `then` or `else`, where a lone `minItems` or `maxItems` only narrows a range given elsewhere. */
  inBranch: boolean;
  /** Throws RangeError once too much has been copied, since copies within copies multiply. */
  copy(json: Json): Json;
}

const SCALAR_KEYWORDS = ['const', 'enum', 'pattern', 'minimum', 'maximum', 'multipleOf', 'deprecatedValues'];
export const LIST_KEYWORDS = ['items', 'minItems', 'maxItems'];
const MATRIX_UNIT = /-(hz|microvolt)$/;
const LIST_UNITS = new Set(
  `bits kBps percent bp db mhz sec ms us ns ps mm nanoamp microamp ohms microwatt milliwatt picofarads femtofarads
   celsius millicelsius kelvin pascal kpascal`.split(/\s+/),
);

export function rewriteValueSchema(schema: Json | undefined, where: Surroundings): void {
  if (!isObject(schema)) return;
  foldConstants(schema);
  for (const keyword of ['allOf', 'oneOf', 'anyOf']) {
    for (const branch of listOf(schema[keyword])) rewriteValueSchema(branch, where);
  }
  if (schema.then) rewriteValueSchema(schema.then, { ...where, inBranch: true });

  if (where.inReg) widenReg(schema);
  countBlankItems(schema);
  if (!schema.$ref) widenUnit(schema, where);
  if (constrainsString(schema)) schema.items = [takeScalarKeywords(schema)];
  implyLengths(schema, where.inBranch);
}

export function constrainsString(schema: Json | undefined): boolean {
  return samples(schema, ['const', 'enum', 'pattern']).some((value) => typeof value === 'string');
}

function constrainsNumber(schema: Json | undefined): schema is JsonObject {
  return samples(schema, ['const', 'enum', 'minimum', 'maximum']).some(
    (value) => Number.isInteger(value) || typeof value === 'boolean',
  );
}

function samples(schema: Json | undefined, keywords: string[]): (Json | undefined)[] {
  return isObject(schema) ? keywords.map((keyword) => firstOf(schema[keyword])) : [];
}

export function firstOf(value: Json | undefined): Json | undefined {
  return Array.isArray(value) ? value[0] : value;
}

function takeScalarKeywords(schema: JsonObject): JsonObject {
  const taken: JsonObject = {};
  for (const keyword of SCALAR_KEYWORDS) {
    if (!(keyword in schema)) continue;
    taken[keyword] = schema[keyword];
    delete schema[keyword];
  }
  return taken;
}

/** A choice among constants is an `enum` written so that each value can have a description. */
function foldConstants(schema: JsonObject): void {
  const choice = schema.anyOf ?? schema.oneOf;
  if (!choice) {
    if (isObject(schema.items)) foldConstants(schema.items);
    return;
  }
  const isPlain = (branch: Json): boolean =>
    isObject(branch) && 'const' in branch && !('description' in branch && Object.keys(branch).length > 2);
  if (!listOf(choice).every(isPlain)) return;
  const branches = objectsOf(choice);
  delete schema.anyOf;
  delete schema.oneOf;
  schema.enum = branches.map((branch) => branch.const ?? null);
  // Our own keyword, which keeps what the folding would lose.
  const deprecated = branches.filter((branch) => branch.deprecated).map((branch) => branch.const ?? null);
  if (deprecated.length > 0) schema.deprecatedValues = deprecated;
}

function widenReg(schema: JsonObject): void {
  const cell = 'items' in schema ? firstOf(schema.items) : schema;
  if (constrainsNumber(cell)) schema.items = [{ items: [takeScalarKeywords(cell)] }];
}

/** A list of nothing but descriptions only says how many entries there are. */
function countBlankItems(schema: JsonObject): void {
  const { items } = schema;
  if (isObject(items)) countBlankItems(items);
  if (!Array.isArray(items)) return;
  for (const item of objectsOf(items)) {
    countBlankItems(item);
    if (Object.keys(item).some((keyword) => keyword !== 'description')) return;
  }
  schema.type ??= 'array';
  schema.minItems ??= items.length;
  schema.maxItems ??= items.length;
  delete schema.items;
}

function widenUnit(schema: JsonObject, { property, copy }: Surroundings): void {
  const unit = /-([a-zA-Z]+)$/.exec(property.replace(/(-microamp|-microwatt)-hours$/, '$1'))?.[1];
  if (unit && LIST_UNITS.has(unit)) {
    if (constrainsNumber(schema)) schema.items = [takeScalarKeywords(schema)];
  } else if (MATRIX_UNIT.test(property)) {
    if (objectsOf([schema.items ?? null].flat()).some((row) => hasAnyKey(row, LIST_KEYWORDS))) return;
    if (hasAnyKey(schema, LIST_KEYWORDS)) {
      schema.items = [copy(schema)];
      delete schema.minItems;
      delete schema.maxItems;
    } else if (constrainsNumber(schema)) {
      schema.items = [{ items: [takeScalarKeywords(schema)] }];
    }
  }
}

function implyLengths(schema: JsonObject, inBranch: boolean): void {
  const { items } = schema;
  if (items !== undefined) {
    schema.type = 'array';
    if (Array.isArray(items)) {
      schema.minItems ??= items.length;
      schema.maxItems ??= items.length;
    }
    for (const item of objectsOf([items].flat())) implyLengths(item, inBranch);
  } else if (!inBranch && hasAnyKey(schema, LIST_KEYWORDS)) {
    schema.minItems ??= schema.maxItems;
    schema.maxItems ??= schema.minItems;
  }
}
