import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { BINDING_FILE_RULES } from '../../../server/src/bindings/dt-schema/authoring/rules';
import { SOURCES } from '../../../server/src/findings/finding';
import { silencingEdit } from '../../../server/src/findings/policy';
import { textOf } from '../../../server/src/text/source-file';
import { applyEdits, checkFindings, openFixture, writeFixture } from '../fixture';
import { binding, header, repaired, withProperties } from './binding';

const U32 = '/schemas/types.yaml#/definitions/uint32';
const SOUND = withProperties('reg:\n  maxItems: 1');
const common = `${header('common')}properties:\n  label: true\nadditionalProperties: true\n`;
const other = (lines: string) => withProperties(lines).replaceAll('acme,dev.yaml', 'other.yaml');

const withCondition = (compatible: string) =>
  `${withProperties(`compatible:\n  ${compatible}`)}if:\n  properties:\n    compatible:\n      contains:\n        const: acme,dev_2\nthen:\n  required: [compatible]\n`;

/** The code, the text that it underlines, the source, and what the fix must put there. */
const CASES: [code: string, underlined: string, source: string, mended?: string][] = [
  ['yaml-syntax', 'reg', withProperties('reg\n  maxItems: 1'), '  reg:\n'],
  ['yaml-syntax', 'enum: [1, 2', withProperties('reg:\n  enum: [1, 2\nranges: true'), '[1, 2]'],
  ['yaml-syntax', 'minItems: 1', withProperties('reg:\n minItems: 1\n  maxItems: 2'), '\n    minItems'],
  ['yaml-syntax', 'description: Note: two', withProperties('reg:\n  description: Note: two'), "'Note: two'"],
  ['duplicate-key', 'reg', withProperties('reg: true\nreg: true')],
  ['unknown-keyword', 'maxitems', withProperties('reg:\n  maxitems: 1'), 'maxItems: 1'],
  [
    'unknown-keyword',
    'additionalPropertes',
    SOUND.replace('additionalProperties', 'additionalPropertes'),
    'additionalProperties',
  ],
  ['misplaced-keyword', 'maxItems', withProperties('vdd-supply:\n  maxItems: 1'), 'vdd-supply: true'],
  ['misplaced-keyword', '$ref', withProperties(`delay-us:\n  $ref: ${U32}\n  description: A delay`), 'us:\n    desc'],
  ['missing-keyword', '$id', SOUND.replace('title: A device\n', ''), 'title: TODO\n\nmaintainers'],
  ['missing-keyword', 'led', withProperties('led:\n  properties:\n    reg: true'), 'type: object'],
  ['keyword-value', 'A device binding', SOUND.replace('A device', 'A device binding'), 'title: A device\n'],
  ['keyword-value', 'string', withProperties('label:\n  type: string'), 'definitions/string'],
  ['keyword-value', 'oneOf', withProperties('label:\n  oneOf:\n    - const: a,b\n    - const: c'), "enum: ['a,b', c]"],
  ['property-name', 'required', withProperties('reg: true\nrequired: true')],
  ['missing-companion', 'clock-names', withProperties('clock-names:\n  const: bus'), 'clocks: true'],
  ['vendor-property', 'acme,gain', withProperties(`acme,gain:\n  $ref: ${U32}`), 'description: TODO'],
  ['redundant-limit', 'minItems', withProperties('reg:\n  minItems: 1\n  maxItems: 1'), 'reg:\n    maxItems'],
  [
    'redundant-limit',
    'maxItems',
    withProperties('reg:\n  maxItems: 2\n  items:\n    - const: 1\n    - const: 2'),
    'reg:\n    items',
  ],
  ['closing-keyword', '$id', SOUND.replace('additionalProperties: false\n', ''), 'additionalProperties: false'],
  [
    'closing-keyword',
    'led',
    withProperties('led:\n  type: object\n  $ref: common.yaml#') + common,
    '    unevaluatedProperties: false',
  ],
  [
    'id-path',
    'http://devicetree.org/schemas/dev.yaml#',
    SOUND.replace('schemas/acme,', 'schemas/'),
    'schemas/acme,dev',
  ],
  [
    'dangling-ref',
    '/schemas/grph.yaml#/properties/port',
    withProperties('port:\n  $ref: /schemas/grph.yaml#/properties/port'),
    '/graph.yaml',
  ],
  [
    'dangling-ref',
    '/schemas/graph.yaml#/$defs/port',
    withProperties('port:\n  $ref: /schemas/graph.yaml#/$defs/port'),
    '#/properties/port',
  ],
  [
    'dangling-ref',
    '/schemas/graph.yaml/#/properties/port',
    withProperties('port:\n  $ref: /schemas/graph.yaml/#/properties/port'),
    '/graph.yaml#/properties/port',
  ],
  ['bad-pattern', "'^(a'", withProperties("label:\n  pattern: '^(a'")],
  ['impossible-required', 'regs', `${SOUND}required: [regs]\n`, '[reg]'],
  ['impossible-required', 'label', `${SOUND}$ref: common.yaml#\nrequired: [label]\n${common}`, 'label: true'],
  ['idle-condition', 'regs', `${SOUND}if:\n  not:\n    required: [regs]\nthen:\n  required: [reg]\n`, '[reg]\nthen'],
  ['idle-condition', 'acme,dev_2', withCondition('enum:\n    - acme,dev-1\n    - acme,dev-2'), 'const: acme,dev-2'],
  ['closing-choice', 'unevaluatedProperties', SOUND.replace('additional', 'unevaluated')],
  ['missing-type', 'acme,gain', withProperties('acme,gain:\n  description: The gain'), `$ref: ${U32}`],
  [
    'type-conflict',
    U32,
    withProperties(`gain:\n  $ref: ${U32}`) + other(`gain:\n  $ref: ${U32}-array`),
    'uint32-array',
  ],
  [
    'duplicate-compatible',
    'acme,dev',
    withProperties('compatible:\n  const: acme,dev') + other('compatible:\n  const: acme,dev'),
  ],
  ['braces', '  ', withProperties('reg: {  maxItems: 1 }'), '{ maxItems'],
  ['brackets', '  ', withProperties('reg:\n  enum: [1  ]'), '[1 ]'],
  ['colons', '  ', withProperties('reg:  true'), 'reg: true'],
  ['commas', ',', withProperties('reg:\n  enum: [1,2]'), '[1, 2]'],
  ['comments', '#', `${SOUND}#note\n`, '# note'],
  ['comments', '#clock-cells', withProperties('reg: true\n#clock-cells: true'), "'#clock-cells': true"],
  ['document-start', '$id: http://devicetree.org/schemas/acme,dev.yaml#', SOUND.replace('---\n', ''), '---\n$id'],
  ['empty-lines', '\n', `${SOUND}\n\n\n\nrequired: [reg]\n`, '1\n\n\n\nrequired'],
  ['empty-values', 'default', withProperties('reg:\n  default:'), 'default: true'],
  [
    'hyphens',
    '  ',
    withProperties('reg:\n  items:\n    -  const: 1\n       description: One'),
    '- const: 1\n        desc',
  ],
  ['indentation', '- reg', `${SOUND}required:\n- reg\n`, '\n  - reg'],
  ['indentation', '2', withProperties('reg:\n  enum: [1,\n  2]'), '[1,\n           2]'],
  ['line-length', 'x', `${SOUND}description: ${'y '.repeat(48)}yx\n`],
  ['quoted-strings', '"one"', withProperties('label:\n  const: "one"'), 'const: one'],
  ['trailing-spaces', ' ', `${SOUND}required: [reg] \n//- bindings/.yamllint\nextends: relaxed\n`, '[reg]\n'],
  ['yamllint-config', '$id', `${SOUND}//- bindings/.yamllint\nrules: [\n`],
];

for (const [code, underlined, source, mended] of CASES) {
  test(`${code} underlines ${JSON.stringify(underlined)}${mended ? ', and its fix clears it' : ''}`, async () => {
    const { findings } = await openFixture(source);
    assert.deepEqual(
      findings.map((finding) => [finding.code, textOf(finding.span)]),
      [[code, underlined]],
    );
    if (mended === undefined) return;
    const text = await repaired(source);
    assert.ok(text.includes(mended), text);
  });
}

test('an if may test a compatible string that a binding which refers to this one allows', () =>
  checkFindings(withCondition('contains:\n    const: acme,dev-1')));

test('no two rules share a code', () => {
  assert.equal(new Set(BINDING_FILE_RULES.map(({ code }) => code)).size, BINDING_FILE_RULES.length);
});

test("what the kernel's reader takes beyond YAML is sound, as are anchors and needed quotes", () =>
  checkFindings(
    withProperties(`
      label: &text
        enum: [a, 'b,c', 'on', '1', -]
      model: *text
      '#clock-cells':
        const: 0x0
    `),
  ));

test('a required name may come from a pattern, from a $ref, or from what dtschema adds', () =>
  checkFindings(
    binding(`
      $ref: common.yaml#
      properties:
        interrupts: true
      patternProperties:
        '^led@[0-9]$': true
      required: [label, led@0, interrupts-extended, status, pinctrl-0]
      unevaluatedProperties: false
    `) + common,
  ));

test("the tree's .yamllint and yamllint's comments choose the layout rules", async () => {
  const quoted = withProperties('label:\n  const: "one"');
  await checkFindings(`${quoted}//- bindings/.yamllint\nrules:\n  quoted-strings: disable\n`);
  await checkFindings(quoted.replace('"one"', '"one" # yamllint disable-line rule:quoted-strings'));
  const { findings } = await openFixture(quoted.replace('"one"', '"one" # yamllint disable-line rule:colons'));
  assert.equal(findings[0].code, 'quoted-strings');
});

test('severities and silencing comments apply', async () => {
  const source = withProperties('reg:  true');
  assert.equal((await openFixture(source, { severity: { 'binding/colons': 'hint' } })).findings[0].severity, 'hint');
  const { findings, file, service, support } = await openFixture(source);
  const text = applyEdits([silencingEdit(findings[0])]).get(file.path)!;
  assert.deepEqual(await support.check(service.workspace.edit(file.path, text), SOURCES), []);
});

test('CRLF and a missing final newline are hints, and move nothing', async () => {
  const { file, service, support, placeOf } = await openFixture(withProperties('reg:\n  maxitems: 1'));
  const saved = service.workspace.edit(file.path, file.text.trimEnd().replaceAll('\n', '\r\n'));
  assert.deepEqual(
    (await support.check(saved, SOURCES)).map(({ code, severity, span }) =>
      severity === 'hint' ? code : placeOf(span),
    ),
    ['new-lines', 'new-line-at-end-of-file', 'bindings/acme,dev.yaml:10:5+8'],
  );
});

test('installed meta-schemas decide what is wrong, also by rules that ours lack', async () => {
  const installed = `//- dtschema/schemas/types.yaml
$id: http://devicetree.org/schemas/types.yaml#
definitions: { uint32: { type: integer } }
//- dtschema/meta-schemas/core.yaml
required: [title]
properties:
  description: { maxLength: 5, description: Be brief }
`;
  const source = `${withProperties('reg:\n  newKeyword: 1').replace('title: A device\n', '')}description: Too long\n`;
  const { findings } = await openFixture(source, { schemas: join(writeFixture(installed).root, 'dtschema') });
  assert.deepEqual(
    findings.map(({ message }) => message),
    [
      'every binding needs title; add it at the top level',
      "by dtschema's core.yaml, description breaks the rule maxLength: 5 (Be brief)",
    ],
  );
});

test('an alias bomb, deep nesting and a loop of references each get one finding', async () => {
  const bomb = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]\n`).join('');
  const loop = binding(`
    $ref: '#/$defs/self'
    $defs:
      self:
        $ref: '#/$defs/self'
    properties:
      compatible:
        const: acme,dev
    additionalProperties: false
    examples:
      - |
        dev { compatible = "acme,dev"; };
  `);
  for (const [source, message] of [
    [`${SOUND}a0: &a0 x\n${bomb}`, /aliases expand past/],
    [`${SOUND}not: ${'['.repeat(5000)}${']'.repeat(5000)}\n`, /depth/i],
    [loop, /references loop/],
  ] as const) {
    const { findings } = await openFixture(source);
    assert.equal(findings.length, 1);
    assert.match(findings[0].message, message);
  }
});

test('a slip in a listed name is shown on that name, and a lost dash on its own line', async () => {
  const slip = `${withProperties('compatilbe:\n  const: acme,dev')}required: [compatible]\n`;
  assert.match(await repaired(slip), /compatible:\n/);
  const { findings } = await openFixture(`${SOUND}required:\n  - status\n    reg\n`);
  assert.equal(textOf(findings[0].span), 'reg');
});
