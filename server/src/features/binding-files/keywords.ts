// What each keyword means in a binding, where that may differ from plain JSON Schema.

/** `top` is the file, `node` a child node or a branch of one, and `value` a property. */
export type Level = 'top' | 'node' | 'value';

export interface Keyword {
  levels: Level[];
  /** What follows the colon, as a snippet. A line break opens a block. */
  body: string;
  /** Markdown. */
  meaning: string;
}

const BLOCK = '\n  $0';
const LIST = '\n  - $0';
const VALUE = ' $0';
const NODES: Level[] = ['top', 'node'];
const ALL: Level[] = ['top', 'node', 'value'];

const TABLE: [name: string, levels: Level[], body: string, meaning: string][] = [
  [
    '$id',
    ['top'],
    VALUE,
    "The name that a `$ref` finds this file by: `http://devicetree.org/schemas/`, the file's path below the bindings folder, and `#`.",
  ],
  [
    '$schema',
    ['top'],
    VALUE,
    'The meta-schema that this file is checked against. Nearly every binding names `http://devicetree.org/meta-schemas/core.yaml#`.',
  ],
  [
    'title',
    ['top'],
    VALUE,
    'The hardware, in one line of at most 100 characters, without the words "binding" and "schema".',
  ],
  ['maintainers', ['top'], LIST, 'Who answers for this binding, each as `Name <address>`.'],
  [
    'description',
    ALL,
    VALUE,
    "Prose about the hardware, not about a driver. After `|` line breaks are kept. A vendor's property must have one.",
  ],
  [
    '$ref',
    ALL,
    VALUE,
    "Applies another schema here too. On a property it gives the type, from `/schemas/types.yaml`; on a node it brings in a common binding's properties.",
  ],
  [
    'type',
    ['node', 'value'],
    VALUE,
    '`object` for a child node and `boolean` for a flag. Every other type comes from a `$ref` to `/schemas/types.yaml`.',
  ],
  [
    'const',
    ['value'],
    VALUE,
    'The one value allowed. On a property that is a list, it also means that there is exactly one entry.',
  ],
  [
    'enum',
    ['value'],
    LIST,
    'The values allowed, all numbers or all strings. On a property that is a list, it also means that there is exactly one entry.',
  ],
  [
    'maxItems',
    ['value'],
    VALUE,
    'The most entries, where an entry is a whole address, interrupt or reference with its cells. Alone it also sets `minItems`, except under `then` and `else`.',
  ],
  [
    'minItems',
    ['value'],
    VALUE,
    'The fewest entries. Beside an `items` list it makes the later entries optional. Alone it also sets `maxItems`, except under `then` and `else`.',
  ],
  [
    'items',
    ['value'],
    LIST,
    'As a list, it describes each entry in turn and fixes their number. As one schema, it applies to every entry.',
  ],
  ['minimum', ['value'], VALUE, 'The smallest number allowed.'],
  ['maximum', ['value'], VALUE, 'The largest number allowed.'],
  [
    'default',
    ['value'],
    VALUE,
    'What holds when the property is left out. It is documentation, and is never checked against a node.',
  ],
  [
    'pattern',
    ['value'],
    " '^$0\\$'",
    'A Python regular expression for a string. It may match anywhere, unless it has `^` and `$`.',
  ],
  [
    'contains',
    ['value'],
    BLOCK,
    'At least one entry matches this. Under `if` it tests for a compatible string wherever that stands in the list.',
  ],
  [
    'properties',
    NODES,
    BLOCK,
    'The properties and child nodes with fixed names. Listing one allows it and does not require it. `true` allows any value, and `false` forbids it.',
  ],
  [
    'patternProperties',
    NODES,
    BLOCK,
    'Properties and child nodes whose names match a Python regular expression, such as `^channel@[0-3]$`.',
  ],
  [
    'required',
    NODES,
    LIST,
    'What the node must have, unless it is disabled. `interrupts-extended` counts as `interrupts`.',
  ],
  [
    'additionalProperties',
    NODES,
    ' ${0:false}',
    '`false` forbids all that `properties` and `patternProperties` beside it do not list, even what a `$ref` describes. `status`, `phandle`, `pinctrl-*` and `bootph-*` stay allowed. `true` is for common schemas that others refer to.',
  ],
  [
    'unevaluatedProperties',
    NODES,
    ' ${0:false}',
    '`false` forbids all that is neither listed here nor brought in by a `$ref`, an `allOf` or a `then` that applies. Use it instead of `additionalProperties` to allow all of a common schema.',
  ],
  [
    'allOf',
    ALL,
    LIST,
    'Every schema in the list must hold. It is the place for `$ref`s to common schemas and for `if`/`then` blocks.',
  ],
  [
    'oneOf',
    ALL,
    LIST,
    'Exactly one schema in the list must hold. Under `compatible` it separates the allowed lists of strings.',
  ],
  ['anyOf', ALL, LIST, 'At least one schema in the list must hold.'],
  ['not', ALL, BLOCK, 'This schema must not hold.'],
  [
    'if',
    ALL,
    BLOCK,
    'A test that chooses between `then` and `else`. A test of a property also passes where the property is absent, unless `required` names it.',
  ],
  ['then', ALL, BLOCK, 'Applies where the `if` beside it holds. It should only narrow what `properties` lists.'],
  ['else', ALL, BLOCK, 'Applies where the `if` beside it does not hold.'],
  [
    'dependencies',
    NODES,
    BLOCK,
    'For each property, the other names that it needs, or a schema that applies where it is present.',
  ],
  ['dependentRequired', NODES, BLOCK, 'For each property, the other names that the node must then have.'],
  ['dependentSchemas', NODES, BLOCK, 'For each property, a schema that applies to the node where it is present.'],
  ['deprecated', ALL, ' true', 'Still valid, but not for new boards. Uses are struck through in the editor.'],
  [
    'select',
    ['top'],
    BLOCK,
    'Which nodes this binding applies to. Without it, they are those with one of its compatible strings, or else its `$nodename`. `false` is for a schema that is only referred to.',
  ],
  ['$defs', ['top'], BLOCK, "Named schemas that apply only through a reference, such as `$ref: '#/$defs/channel'`."],
  ['definitions', [], BLOCK, 'The older name of `$defs`.'],
  [
    'examples',
    ['top'],
    '\n  - |\n    $0',
    'DTS that is compiled and validated. Unless it has a root node, it is put in a node with one address cell and one size cell. Labels need not be defined.',
  ],
  ['uniqueItems', ['value'], ' true', 'No two entries may be equal.'],
  ['additionalItems', ['value'], ' true', 'Allows, or describes, entries after those of the `items` list.'],
  ['multipleOf', ['value'], VALUE, 'The number must be a multiple of this.'],
  ['exclusiveMinimum', ['value'], VALUE, 'The number must be above this.'],
  ['exclusiveMaximum', ['value'], VALUE, 'The number must be below this.'],
  [
    'typeSize',
    [],
    VALUE,
    'The width of each number in bits, as `/bits/` gives it. The types in `/schemas/types.yaml` set it.',
  ],
];

/** The likeliest first. */
export const KEYWORDS = new Map(
  TABLE.map(([name, levels, body, meaning]): [string, Keyword] => [name, { levels, body, meaning }]),
);

export const NODE_NAME_MEANING = "Stands for the node's own name, with its unit address.";
