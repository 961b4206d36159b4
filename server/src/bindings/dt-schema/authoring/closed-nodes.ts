// Whether a node is closed to other properties, and with the right keyword.
import type { Finding, Fix } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { hasAnyKey, isObject, type Json, type JsonObject, type JsonPath, memberAt } from '../../../base/json';
import { type BindingText, startsWith, type WrittenSchema } from './binding-text';
import { isVisitedByDtschema } from './reference-findings';
import { hasReference, type References, type Referent } from './references';
import { BINDING_RULES } from './rules';
import { addEntryFix, renameKeyFix } from './yaml-edits';

export const CLOSINGS = ['additionalProperties', 'unevaluatedProperties'];
const NODE_KEYWORDS = ['properties', 'patternProperties', ...CLOSINGS];
const CHOICES = ['allOf', 'anyOf', 'oneOf'];

export function closedNodeFindings(text: BindingText, own: Referent, references: References): Finding[] {
  return [
    ...unclosedReferences(text, own, references),
    ...text.schemas.flatMap((written) => closingHints(text, written)),
  ];
}

/** Offers both keywords, the more suitable first: only `unevaluatedProperties` allows what a `$ref` brings in. */
export function closingFixes(text: BindingText, path: JsonPath): Fix[] {
  const keywords = hasReference(memberAt(text.value, path)) ? CLOSINGS.toReversed() : CLOSINGS;
  return keywords.flatMap((keyword) => addEntryFix(text, path, [`${keyword}: false`], ['examples']));
}

function isNodeSchema(schema: Json | undefined): schema is JsonObject {
  return isObject(schema) && (schema.type === 'object' || hasAnyKey(schema, NODE_KEYWORDS));
}

function isBranch(path: JsonPath): boolean {
  return CHOICES.includes(String(path.at(-2)));
}

function isOpenNode(schema: Json | undefined): boolean {
  return isNodeSchema(schema) && CLOSINGS.every((keyword) => (schema[keyword] ?? true) === true);
}

/** As in dt-doc-validate: in a closed binding, a node that refers to an open schema must say whether it is open. */
function unclosedReferences(text: BindingText, own: Referent, references: References): Finding[] {
  if (isOpenNode(text.value)) return [];
  const nodes = text.schemas.filter(({ schema, path }) => isNodeSchema(schema) && !isBranch(path));
  return text.schemas.flatMap(({ schema, path }) => {
    const { $ref } = schema;
    if (typeof $ref !== 'string' || hasAnyKey(schema, CLOSINGS) || !isVisitedByDtschema(path)) return [];
    const node = nodes.findLast((each) => startsWith(path, each.path));
    if (!node || !isOpenNode(node.schema) || !isOpenNode(references.follow($ref, own)?.value)) return [];
    const message = 'this node has a $ref that allows any other property; add "unevaluatedProperties: false"';
    const at = hasAnyKey(node.schema, CLOSINGS) || !isBranch(path) ? path : node.path;
    return makeFinding(BINDING_RULES.closing, text.keySpan(at), message, { fixes: closingFixes(text, at) });
  });
}

function closingHints(text: BindingText, { schema, path }: WrittenSchema): Finding[] {
  const isChild = /^(patternP|p)roperties$/.test(String(path.at(-2))) && isVisitedByDtschema(path);
  if ((!isChild && path.length > 0) || hasReference(schema)) return [];
  if (isChild && schema.type === 'object' && 'properties' in schema && !hasAnyKey(schema, CLOSINGS)) {
    const message = 'this node allows any other property, misspelt ones too; add "additionalProperties: false"';
    return [makeFinding(BINDING_RULES.closingChoice, text.keySpan(path), message, { fixes: closingFixes(text, path) })];
  }
  const hasBranches = hasAnyKey(schema, [...CHOICES, 'if', 'dependentSchemas', 'dependencies', 'additionalProperties']);
  if (schema.unevaluatedProperties !== false || hasBranches || !('properties' in schema)) return [];
  const at = [...path, 'unevaluatedProperties'];
  const message = 'no $ref brings in other properties, so additionalProperties is the keyword to use';
  const fixes = renameKeyFix(text, at, 'additionalProperties');
  return [makeFinding(BINDING_RULES.closingChoice, text.keySpan(at), message, { fixes })];
}
