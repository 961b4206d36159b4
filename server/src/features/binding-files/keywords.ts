// What each keyword means in a binding, where that may differ from plain JSON Schema, and how it is written.

/** `top` is the file, `node` a child node or a branch of one, and `value` a property. */
export type Level = 'top' | 'node' | 'value';

/** In Markdown. Completion offers them in this order. */
const MEANINGS = {
  $id: "The name that a `$ref` finds this file by: `http://devicetree.org/schemas/`, the file's path below the bindings folder, and `#`.",
  $schema:
    'The meta-schema that this file is checked against. Nearly every binding names `http://devicetree.org/meta-schemas/core.yaml#`.',
  title: 'The hardware, in one line of at most 100 characters, without the words "binding" and "schema".',
  maintainers: 'Who answers for this binding, each as `Name <address>`.',
  description:
    "Prose about the hardware, not about a driver. After `|` line breaks are kept. A vendor's property must have one.",
  $ref: "Applies another schema here too. On a property it gives the type, from `/schemas/types.yaml`; on a node it brings in a common binding's properties.",
  type: '`object` for a child node and `boolean` for a flag. Every other type comes from a `$ref` to `/schemas/types.yaml`.',
  const: 'The one value allowed. On a property that is a list, it also means that there is exactly one entry.',
  enum: 'The values allowed, all numbers or all strings. On a property that is a list, it also means that there is exactly one entry.',
  maxItems:
    'The most entries, where an entry is a whole address, interrupt or reference with its cells. Alone it also sets `minItems`, except under `then` and `else`.',
  minItems:
    'The fewest entries. Beside an `items` list it makes the later entries optional. Alone it also sets `maxItems`, except under `then` and `else`.',
  items: 'As a list, it describes each entry in turn and fixes their number. As one schema, it applies to every entry.',
  minimum: 'The smallest number allowed.',
  maximum: 'The largest number allowed.',
  default: 'What holds when the property is left out. It is documentation, and is never checked against a node.',
  pattern: 'A Python regular expression for a string. It may match anywhere, unless it has `^` and `$`.',
  contains:
    'At least one entry matches this. Under `if` it tests for a compatible string wherever that stands in the list.',
  properties:
    'The properties and child nodes with fixed names. Listing one allows it and does not require it. `true` allows any value, and `false` forbids it.',
  patternProperties:
    'Properties and child nodes whose names match a Python regular expression, such as `^channel@[0-3]$`.',
  required: 'What the node must have, unless it is disabled. `interrupts-extended` counts as `interrupts`.',
  additionalProperties:
    '`false` forbids all that `properties` and `patternProperties` beside it do not list, even what a `$ref` describes. `status`, `phandle`, `pinctrl-*` and `bootph-*` stay allowed. `true` is for common schemas that others refer to.',
  unevaluatedProperties:
    '`false` forbids all that is neither listed here nor brought in by a `$ref`, an `allOf` or a `then` that applies. Use it instead of `additionalProperties` to allow all of a common schema.',
  allOf:
    'Every schema in the list must hold. It is the place for `$ref`s to common schemas and for `if`/`then` blocks.',
  oneOf: 'Exactly one schema in the list must hold. Under `compatible` it separates the allowed lists of strings.',
  anyOf: 'At least one schema in the list must hold.',
  not: 'This schema must not hold.',
  if: 'A test that chooses between `then` and `else`. A test of a property also passes where the property is absent, unless `required` names it.',
  then: 'Applies where the `if` beside it holds. It should only narrow what `properties` lists.',
  else: 'Applies where the `if` beside it does not hold.',
  dependencies: 'For each property, the other names that it needs, or a schema that applies where it is present.',
  dependentRequired: 'For each property, the other names that the node must then have.',
  dependentSchemas: 'For each property, a schema that applies to the node where it is present.',
  deprecated: 'Still valid, but not for new boards. Uses are struck through in the editor.',
  select:
    'Which nodes this binding applies to. Without it, they are those with one of its compatible strings, or else its `$nodename`. `false` is for a schema that is only referred to.',
  $defs: "Named schemas that apply only through a reference, such as `$ref: '#/$defs/channel'`.",
  definitions: 'The older name of `$defs`.',
  examples:
    'DTS that is compiled and validated. Unless it has a root node, it is put in a node with one address cell and one size cell. Labels need not be defined.',
  uniqueItems: 'No two entries may be equal.',
  additionalItems: 'Allows, or describes, entries after those of the `items` list.',
  multipleOf: 'The number must be a multiple of this.',
  exclusiveMinimum: 'The number must be above this.',
  exclusiveMaximum: 'The number must be below this.',
  typeSize: 'The width of each number in bits, as `/bits/` gives it. The types in `/schemas/types.yaml` set it.',
};

export const KEYWORDS = new Map(Object.entries(MEANINGS));
export const NODE_NAME_MEANING = "Stands for the node's own name, with its unit address.";

/** Where completion offers the keyword. */
export function levelsOf(keyword: string): Level[] {
  if (/^(definitions|typeSize)$/.test(keyword)) return [];
  if (/^(\$id|\$schema|\$defs|title|maintainers|select|examples)$/.test(keyword)) return ['top'];
  if (/^(required|dependen.*|.*[pP]roperties)$/.test(keyword)) return ['top', 'node'];
  if (/^(description|deprecated|\$ref|(all|one|any)Of|not|if|then|else)$/.test(keyword))
    return ['top', 'node', 'value'];
  return keyword === 'type' ? ['node', 'value'] : ['value'];
}

/** The snippet that follows the keyword's colon. */
export function snippetAfter(keyword: string): string {
  if (keyword === 'examples') return '\n  - |\n    $0';
  if (keyword === 'pattern') return " '^$0\\$'";
  if (/^(additional|unevaluated)Properties$/.test(keyword)) return ' ${0:false}';
  if (/^(deprecated|uniqueItems|additionalItems)$/.test(keyword)) return ' true';
  if (/^(maintainers|enum|items|required|(all|one|any)Of)$/.test(keyword)) return '\n  - $0';
  const takesMapping = /^(contains|.*[pP]roperties|not|if|then|else|dependen.*|select|\$defs|definitions)$/.test(
    keyword,
  );
  return takesMapping ? '\n  $0' : ' $0';
}
