// Mistakes in binding files.
import { join } from 'node:path';
import { dedent } from '../unit/fixture';
import type { Example, Examples } from './example';

const UINT32 = '$ref: /schemas/types.yaml#/definitions/uint32';
const FILE = '//- bindings/acme,sensor.yaml\n';
const OTHER_FILE = '//- bindings/acme,other.yaml\n';

/** Gives each binding the top-level keys that it needs and doesn't show. */
function scaffold(shown: string, isClosed = true): string {
  const files = (shown.startsWith('//- ') ? shown : FILE + shown).split(/^(?=\/\/- )/m);
  return files.map((file) => (/^.*acme,\w+\.yaml\n/.test(file) ? withHeader(file, isClosed) : file)).join('');
}

function withHeader(file: string, isClosed: boolean): string {
  const [, header, name, body] = /^(\/\/- (?:.*\/)?(.*)\n)([^]*)/.exec(file)!;
  // An example that shows `$id` shows the file from its start.
  if (body.includes('$id:') && body.includes('$schema:')) return `${header}${body}additionalProperties: false\n`;
  const keys = [
    `$id: http://devicetree.org/schemas/${name}#`,
    '$schema: http://devicetree.org/meta-schemas/core.yaml#',
    'title: Acme sensor',
    'maintainers:\n  - Ann <ann@example.com>',
    ...(/^(additional|unevaluated)Properties/m.test(body) || !isClosed ? [] : ['additionalProperties: false']),
    ...(/^properties/m.test(body) ? [] : ['properties:\n  reg: true']),
  ].filter((line) => !`\n${body}`.includes(`\n${line.split(':')[0]}:`));
  return `${header}---\n${keys.join('\n')}\n${body}`;
}

const binding = (shown: string): Example => ({ shown, scaffold });
const properties = (lines: string) => `properties:\n${dedent(lines).replace(/^(?=.)/gm, '  ')}`;
const property = (lines: string) => binding(properties(lines));

const START = `$id: http://devicetree.org/schemas/acme,sensor.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#`;
const TITLE = 'title: Acme sensor';
const REST = 'maintainers:\n  - Ann <ann@example.com>\nproperties:\n  reg: true';

/** An installed dtschema whose meta-schema has a rule that ours lack. */
const STRICTER_DTSCHEMA = `//- dtschema/schemas/types.yaml
$id: http://devicetree.org/schemas/types.yaml#
definitions: { uint32: { type: integer } }
`;

const MANY_FOLDERS = Array.from({ length: 1001 }, (_, index) => `//- vendor/${index}/README\n`).join('');

export const BINDING_EXAMPLES: Examples = {
  'yaml-syntax': property('reg«→:»\n  maxItems: 1'),
  'duplicate-key': property('reg: true\n«reg→label»: true'),
  'unknown-keyword': property('reg:\n  «maxitems→maxItems»: 1'),
  'misplaced-keyword': property('vdd-supply:\n  «maxItems: 1→description: The 3.3 V supply»'),
  'missing-keyword': binding(`---\n${START}\n«→${TITLE}\n»${REST}`),
  'keyword-value': binding('title: Acme sensor« binding→»'),
  'property-name': binding('properties:\n  reg: true\n«  required: true→required: [reg]»'),
  'missing-companion': property('«→clocks:»\n«→  maxItems: 1»\nclock-names:\n  const: bus'),
  'vendor-property': property(`acme,gain:\n  ${UINT32}\n«→  description: The amplifier's gain»`),
  'redundant-limit': property('reg:\n«  minItems: 1→»\n  maxItems: 1'),
  'closing-keyword': { shown: 'properties:\n  reg: true\n«→additionalProperties: false»', scaffold: (shown) => scaffold(shown, false) },
  'meta-schema': {
    shown: `${FILE}description: A sensor« of temperature and humidity→»
//- dtschema/meta-schemas/core.yaml\n${properties('description:\n  maxLength: 20')}`,
    scaffold: (shown) => scaffold(shown) + STRICTER_DTSCHEMA,
    settings: (root) => ({ schemas: join(root, 'dtschema/schemas') }),
  },
  'id-path': binding(`${FILE}$id: http://devicetree.org/schemas/acme,«sensr→sensor».yaml#`),
  'dangling-ref': property('port:\n  $ref: /schemas/«grph→graph».yaml#/properties/port'),
  'bad-pattern': property("label:\n  pattern: '^(left|right«→)»$'"),
  'impossible-required': binding('properties:\n  reg: true\nrequired:\n  - «regs→reg»\nadditionalProperties: false'),
  'idle-condition': binding('properties:\n  reg: true\n  label: true\nif:\n  required:\n    - «regs→reg»\nthen:\n  required:\n    - label\nadditionalProperties: false'),
  'misspelt-name': binding('properties:\n  «compatilbe→compatible»:\n    const: acme,sensor\nrequired:\n  - compatible\nadditionalProperties: false'),
  'closing-choice': binding('properties:\n  reg: true\n«unevaluated→additional»Properties: false'),
  'missing-type': property(`acme,gain:\n«→  ${UINT32}»\n  description: The amplifier's gain`),
  'type-conflict': binding(
    FILE + properties(`gain:\n  ${UINT32}«→-array»`) + OTHER_FILE + properties(`gain:\n  ${UINT32}-array`),
  ),
  'duplicate-compatible': binding(
    FILE +
      properties('compatible:\n  const: acme,«other→sensor»') +
      OTHER_FILE +
      properties('compatible:\n  const: acme,other'),
  ),
  'unchecked-examples': {
    shown: '//- «→bindings/»acme,sensor.yaml\nexamples:\n  - |\n    sensor { };',
    scaffold: (shown) => scaffold(shown) + MANY_FOLDERS,
  },

  'yamllint-config': binding(`${FILE}${TITLE}\n//- bindings/.yamllint\nrules: {colons: enable«→}»`),
  braces: property('reg: { « →»maxItems: 1 }'),
  brackets: property('reg:\n  enum: [«  →»1, 2]'),
  colons: property('reg: « →»true'),
  commas: property('reg:\n  enum: [1,«→ »2]'),
  comments: property('#«→ »The I2C address\nreg: true'),
  'document-start': binding(`«→---\n»${START}\n${TITLE}\n${REST}`),
  'empty-lines': binding(`${TITLE}\n¶\n«¶\n¶\n¶\n→»description: Measures temperature`),
  'empty-values': property('reg:\n  default:«→ 0»'),
  hyphens: binding('required:\n  - « →»reg'),
  indentation: binding('required:\n«→  »- reg'),
  'line-length': binding(
    'description:\n  Measures the temperature and humidity of the air around the board,« →\n  »and interrupts when either passes a limit.',
  ),
  'new-line-at-end-of-file': binding('required:\n  - reg«∎→»'),
  'new-lines': binding(`---«␍→»\n${START}\n${TITLE}\n${REST}`),
  'quoted-strings': property('label:\n  const: «"ambient"→ambient»'),
  'trailing-spaces': binding(`${FILE}${TITLE}«␣→»\n//- bindings/.yamllint\nextends: relaxed`),
};
