// What one rewritten binding says about the types of the properties that it names.
import { entriesOf, hasAnyKey, isObject, listOf, memberAt, type Json, type JsonObject } from './json';
import { constrainsString, firstOf, LIST_KEYWORDS } from './rewrite-values';

/** The least and the most, where a most of 0 stands for no limit. */
export type Range = [least: number, most: number];
export type Shape = [rows: Range, columns: Range];

/** `type` is a name from types.yaml, or `=` and the name of a property whose type it shares. */
export type TypeDeclaration = [name: string, type: string, shape?: Shape];

export interface TypeDeclarations {
  named: TypeDeclaration[];
  patterned: TypeDeclaration[];
}

export const TYPE_NAME = /address|flag|u?int(?:8|16|32|64)(?:-array|-matrix)?|(?:string|phandle)(?:-array)?/;
const NODE_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties'];
const NODE = 'node';

export function isTable(type: string): boolean {
  return type === 'phandle-array' || type.endsWith('-matrix');
}

/** Like dt-validate, this doesn't look under `if`, `then` and `else`, nor into other files. */
export function typeDeclarationsOf(binding: JsonObject): TypeDeclarations {
  const found: TypeDeclarations = { named: [], patterned: [] };
  const declared = new Set<string>();
  const followed = new Set<string>();

  function readNode(schema: Json | undefined): void {
    if (!isObject(schema)) return;
    readNode(schema.additionalProperties);
    branchesOf(schema).forEach(readNode);
    for (const [name, inner] of entriesOf(schema.properties)) readProperty(name, inner, found.named);
    for (const [name, inner] of entriesOf(schema.patternProperties)) readProperty(name, inner, found.patterned);
  }

  function readProperty(name: string, schema: Json | undefined, into: TypeDeclaration[]): void {
    if (name.startsWith('$') || !isObject(schema)) return;
    const { $ref } = schema;
    if (typeof $ref === 'string' && $ref.startsWith('#/')) {
      if (declared.has(name) || followed.has(`${name} ${$ref}`)) return;
      followed.add(`${name} ${$ref}`);
      readProperty(name, memberAt(binding, $ref.split('/').slice(1)), into);
    }
    for (const branch of branchesOf(schema)) readProperty(name, branch, into);
    const type = typeOf(name, schema);
    if (!type) return;
    declared.add(name);
    if (type !== NODE) {
      into.push(isTable(type) && hasAnyKey(schema, LIST_KEYWORDS) ? [name, type, shapeOf(schema)] : [name, type]);
    } else if (hasAnyKey(schema, NODE_KEYWORDS)) {
      readNode(schema);
    }
  }

  readNode(binding);
  return found;
}

function branchesOf(schema: JsonObject): Json[] {
  return [...listOf(schema.allOf), ...listOf(schema.oneOf), ...listOf(schema.anyOf)];
}

function typeOf(name: string, schema: JsonObject): string | undefined {
  if (schema.type === 'object' || hasAnyKey(schema, NODE_KEYWORDS)) return NODE;
  const reference = typeof schema.$ref === 'string' ? schema.$ref : '';
  const named = TYPE_NAME.exec(reference);
  if (named) return named[0];
  if (schema.type === 'boolean') return 'flag';
  if ('items' in schema) {
    if (constrainsString(firstOf(schema.items))) return 'string-array';
    if (name.endsWith('-microvolt')) return 'int32-matrix';
    return name.endsWith('-hz') && !name.startsWith('opp') ? 'uint32-matrix' : undefined;
  }
  if (/\.yaml#?$|graph\.yaml#/.test(reference)) return NODE;
  const model = reference.slice(reference.lastIndexOf('/') + 1);
  return !reference.startsWith('#/') && reference.includes('/properties/') && model !== name ? `=${model}` : undefined;
}

function shapeOf(schema: JsonObject): Shape {
  const row = firstOf(schema.items);
  return [lengthsOf(schema), isObject(row) ? lengthsOf(row) : [0, 0]];
}

function lengthsOf(schema: JsonObject): Range {
  const least = schema.minItems as number | undefined;
  if (Array.isArray(schema.items)) return [least ?? schema.items.length, schema.items.length];
  return [least ?? 1, (schema.maxItems as number | undefined) ?? 0];
}
