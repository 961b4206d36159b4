// A node of a board, and the part of its binding that it violates.
import { dedent } from '../unit/fixture';
import type { Example, Examples } from './example';

const BINDING_FILE = '//- bindings/acme,sensor.yaml\n';
const ROOT = 'model = "Test"; compatible = "acme,board"; #address-cells = <1>; #size-cells = <1>;';
const SELECT = 'select: { properties: { compatible: { contains: { const: "acme,sensor" } } }, required: [compatible] }';

const typed = (type: string) => `$ref: /schemas/types.yaml#/definitions/${type}`;
const indented = (text: string) => dedent(text).replace(/^(?=.)/gm, '  ');

/** Puts the node in a board's root, and gives the binding its header and its compatible string. */
function scaffold(shown: string): string {
  const [node, binding] = shown.replace('//- board.dts\n', '').split(BINDING_FILE);
  return `/dts-v1/;\n/ {\n${ROOT}\n${node}};
${BINDING_FILE}$id: http://devicetree.org/schemas/acme,sensor.yaml#
${SELECT}
patternProperties: { ^compatible$: { enum: ['acme,sensor'] } }
${binding}//- bindings/board.yaml
$id: http://devicetree.org/schemas/board.yaml#
properties:
  compatible: { const: 'acme,board' }
`;
}

function sensor(properties: string, binding: string, compatible = 'acme,sensor'): Example {
  const node = `sensor {\n  compatible = "${compatible}";\n${properties && indented(properties)}};\n`;
  return { shown: `//- board.dts\n${node}${BINDING_FILE}${dedent(binding)}`, scaffold };
}

/** A node with one property, and the lines of that property's schema. */
function property(statement: string, ...schema: string[]): Example {
  return sensor(statement, `properties:\n  ${/^[\w,-]+/.exec(statement)![0]}:\n    ${schema.join('\n    ')}`);
}

const gain = (value: string, rule: string) => property(`acme,gain = <${value}>;`, typed('uint32'), rule);
const label = (value: string, rule: string) => property(`label = "${value}";`, rule);
const channels = (cells: string, ...rules: string[]) =>
  property(`acme,channels = <${cells}>;`, typed('uint32-array'), ...rules);

const TWO_FLAGS = 'properties:\n  acme,fast:\n    type: boolean\n  acme,quiet:\n    type: boolean\n';

export const SCHEMA_EXAMPLES: Examples = {
  required: sensor('«→label = "ambient";»', 'required:\n  - label'),
  dependentRequired: sensor('acme,fast;\n«→acme,quiet;»', `${TWO_FLAGS}dependencies:\n  acme,fast: ['acme,quiet']`),
  additionalProperties: sensor('«lable→label» = "ambient";', 'properties:\n  label: true\nadditionalProperties: false'),
  unevaluatedProperties: sensor(
    '«lable→label» = "ambient";',
    'allOf:\n  - properties:\n      label: true\nunevaluatedProperties: false',
  ),
  propertyNames: sensor('«Probe→probe» { };', "propertyNames:\n  pattern: '^[$a-z]+$'"),
  minProperties: sensor('«→label = "ambient";»', 'minProperties: 3'),
  maxProperties: sensor('«label = "ambient";→»', 'maxProperties: 2'),
  forbidden: sensor('«wakeup-source;→»', 'properties:\n  wakeup-source: false'),
  not: sensor('acme,fast;\n«acme,quiet;→»', `${TWO_FLAGS}not:\n  required: ['acme,fast', 'acme,quiet']`),
  oneOf: sensor(
    'acme,fast;\n«acme,quiet;→»',
    `${TWO_FLAGS}oneOf:\n  - required: ['acme,fast']\n  - required: ['acme,quiet']`,
  ),
  anyOf: sensor('«→acme,fast;»', `${TWO_FLAGS}anyOf:\n  - required: ['acme,fast']\n  - required: ['acme,quiet']`),
  type: property('acme,gain = «"high"→<4>»;', typed('uint32')),
  typeSize: {
    ...property('acme,trim = «→/bits/ 8 »<1>;', typed('uint8')),
    // A width that no binding allows for the name would be a `type` error.
    scaffold: (shown) => `${scaffold(shown)}  acme,trim: { ${typed('uint32')} }\n`,
  },
  const: gain('«2→4»', 'const: 4'),
  enum: gain('«3→4»', 'enum: [1, 2, 4]'),
  minimum: gain('«0→1»', 'minimum: 1'),
  maximum: gain('«9→8»', 'maximum: 8'),
  exclusiveMinimum: gain('«0→1»', 'exclusiveMinimum: 0'),
  exclusiveMaximum: gain('«8→7»', 'exclusiveMaximum: 8'),
  multipleOf: gain('«6→8»', 'multipleOf: 4'),
  minLength: label('«a→air»', 'items:\n      - minLength: 3'),
  maxLength: label('«ambient-air→ambient»', 'items:\n      - maxLength: 8'),
  pattern: label('«Ambient→ambient»', "pattern: '^[a-z]+$'"),
  minItems: channels('0«→ 1»', 'minItems: 2', 'maxItems: 4'),
  maxItems: channels('0 1« 2→»', 'minItems: 1', 'maxItems: 2'),
  uniqueItems: channels('0 «0→1»', 'uniqueItems: true'),
  contains: property('acme,modes = "fast"«→, "idle"»;', typed('string-array'), 'contains:', '  const: idle'),
  deprecated: sensor('«acme,legacy;→»', 'properties:\n  acme,legacy:\n    type: boolean\n    deprecated: true'),
  'no-binding': sensor('', 'properties:\n  compatible:\n    const: acme,sensor', 'acme,«sensor2→sensor»'),
  'compatible-slip': sensor('', 'properties:\n  compatible:\n    const: acme,sensor', 'acme«-→,»sensor'),
  'untyped-property': sensor('acme,«gian→gain» = <4>;', `properties:\n  acme,gain:\n    ${typed('uint32')}`),
  'value-size': {
    shown: '//- board.dts\nlink {\n  link-frequencies = «→/bits/ 64 »<456000000>;\n};\n',
    scaffold: (shown) => scaffold(shown + BINDING_FILE),
  },
  'broken-binding': sensor('', '$ref: /schemas/«grph→graph».yaml#'),
};
