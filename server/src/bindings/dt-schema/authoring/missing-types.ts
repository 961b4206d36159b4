// A property that no binding gives a type.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { entriesOf, hasAnyKey, isObject, type Json, type JsonPath } from '../../../base/json';
import type { BindingText } from './binding-text';
import { isTypedSection, type OtherBindings } from './other-bindings';
import { typeReference } from './references';
import { BINDING_RULES } from './rules';
import { addEntryFix, renameKeyFix } from './yaml-edits';

const STRUCTURE = ['$ref', 'type', 'properties', 'patternProperties', 'allOf', 'oneOf', 'anyOf'];

export function missingTypes(text: BindingText, others: OtherBindings): Finding[] {
  const { catalog } = others;
  const holders = text.schemas.filter(({ path }) => isTypedSection(path));
  return holders.flatMap((holder) =>
    entriesOf(holder.schema.properties).flatMap(([name, schema]) => {
      const hasStructure = isObject(schema) ? hasAnyKey(schema, STRUCTURE) : schema !== true;
      if (hasStructure || name.startsWith('$') || catalog.types.of(name).types.length > 0) return [];
      const meant = catalog.nearestTypedProperty(name);
      // A name with no vendor may be that of a node, or have its type from core schemas newer than ours.
      if (!name.includes(',') && (meant === undefined || others.listsName(name))) return [];
      return missingTypeFinding(text, [...holder.path, 'properties', name], schema, meant);
    }),
  );
}

function missingTypeFinding(text: BindingText, path: JsonPath, schema: Json, meant: string | undefined): Finding {
  const keywords = entriesOf(schema).map(([keyword]) => keyword);
  const reference = typeReference(keywords.some((keyword) => /items$/i.test(keyword)) ? 'uint32-array' : 'uint32');
  const advice = meant
    ? `did you mean ${meant}?`
    : `add "$ref: ${reference}" or another type, or "type: boolean" for a flag`;
  const fixes = [
    ...renameKeyFix(text, path, meant),
    ...[`$ref: ${reference}`, 'type: boolean'].flatMap((line) => addEntryFix(text, path, [line], keywords)),
  ];
  const message = `no binding gives ${path.at(-1)} a type; ${advice}`;
  return makeFinding(BINDING_RULES.missingType, text.keySpan(path), message, { fixes });
}
