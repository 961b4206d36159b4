// The types that one binding gives to property names. See "Which type a property has" in docs/schemas.md.
import { entriesOf, hasAnyKey, isObject, memberAt, objectsOf, type JsonObject } from '../../../base/json';
import { describesList, firstItem, limitsString } from '../shorthand/value-shorthand';

/** `most` is 0 where there is no upper limit, since JSON has no Infinity. */
export type CountRange = [least: number, most: number];
export type MatrixShape = [rows: CountRange, rowLength: CountRange];
/** A tuple, to keep the cache small. The type `=other` means that of the property `other`. */
export type TypeDeclaration = [name: string, type: string, shape?: MatrixShape];

export interface TypeDeclarations {
  named: TypeDeclaration[];
  /** Their names are patterns. */
  patterned: TypeDeclaration[];
}

export const TYPE_NAME = /u?int(?:8|16|32|64)(?:-array|-matrix)?|(?:string|phandle)(?:-array)?|address|flag/;
const CHILD_NODE = Symbol('child node');
const MEMBER_KEYWORDS = ['properties', 'patternProperties', 'additionalProperties'];

export function hasRows(type: string): boolean {
  return type === 'phandle-array' || type.endsWith('-matrix');
}

/** `binding` is an effective schema. */
export function typeDeclarationsOf(binding: JsonObject): TypeDeclarations {
  const found: TypeDeclarations = { named: [], patterned: [] };
  const declaredNames = new Set<string>();
  const followed = new Set<string>();

  const readNode = (node: JsonObject): void => {
    if (isObject(node.additionalProperties)) readNode(node.additionalProperties);
    branchesOf(node).forEach(readNode);
    for (const [name, rule] of entriesOf(node.properties)) if (isObject(rule)) readMember(name, rule, found.named);
    for (const [name, rule] of entriesOf(node.patternProperties)) {
      if (isObject(rule)) readMember(name, rule, found.patterned);
    }
  };

  const readMember = (name: string, rule: JsonObject, into: TypeDeclaration[]): void => {
    if (name.startsWith('$')) return;
    if (typeof rule.$ref === 'string' && rule.$ref.startsWith('#/')) {
      const visit = `${name} ${rule.$ref}`;
      if (declaredNames.has(name)) return;
      const target = followed.has(visit) ? undefined : memberAt(binding, rule.$ref.split('/').slice(1));
      followed.add(visit);
      if (isObject(target)) readMember(name, target, into);
    }
    for (const branch of branchesOf(rule)) readMember(name, branch, into);
    const type = typeGivenBy(rule, name);
    if (type === undefined) return;
    declaredNames.add(name);
    if (type !== CHILD_NODE)
      into.push(hasRows(type) && describesList(rule) ? [name, type, shapeOf(rule)] : [name, type]);
    else if (hasAnyKey(rule, MEMBER_KEYWORDS)) readNode(rule);
  };

  readNode(binding);
  return found;
}

function branchesOf({ allOf, oneOf, anyOf }: JsonObject): JsonObject[] {
  return (allOf ?? oneOf ?? anyOf) ? [allOf, oneOf, anyOf].flatMap(objectsOf) : [];
}

function typeGivenBy(rule: JsonObject, name: string): string | typeof CHILD_NODE | undefined {
  if (rule.type === 'object' || hasAnyKey(rule, MEMBER_KEYWORDS)) return CHILD_NODE;
  const reference = typeof rule.$ref === 'string' ? rule.$ref : '';
  const named = TYPE_NAME.exec(reference)?.[0];
  if (named) return named;
  if (rule.type === 'boolean') return 'flag';
  if ('items' in rule) {
    if (limitsString(firstItem(rule) ?? {})) return 'string-array';
    if (name.endsWith('-microvolt')) return 'int32-matrix';
    return name.endsWith('-hz') && !name.startsWith('opp') ? 'uint32-matrix' : undefined;
  }
  if (/\.yaml#?$|graph\.yaml/.test(reference)) return CHILD_NODE;
  const lender = /^[^#].*\/properties\/(?:.*\/)?(.*)/.exec(reference)?.[1];
  return lender && lender !== name ? `=${lender}` : undefined;
}

function shapeOf(rule: JsonObject): MatrixShape {
  const row = firstItem(rule);
  return [lengthOf(rule), row ? lengthOf(row) : [0, 0]];
}

function lengthOf({ items, minItems = 1, maxItems = 0 }: JsonObject): CountRange {
  return [Number(minItems), Array.isArray(items) ? items.length : Number(maxItems)];
}
