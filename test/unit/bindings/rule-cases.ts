// What a binding's rules mean, as in the tables of docs/schemas.md. case-boards.ts explains the notation.
import type { RuleCase } from './case-format';

const CLOSED = 'additionalProperties: false';
const ALWAYS = 'if: { required: [compatible] }';
const NEVER = 'if: { required: [x-absent] }';
const BLANK = '{ description: text }';

export const RULE_CASES: RuleCase[] = [
  {
    rule: 'a limit on a string wants exactly one string',
    properties: `
      x-a: { const: red }
      x-b: { T:string-array, enum: [red, blue] }
      x-c: { pattern: '^r' }
      x-d: { enum: [red, blue], maxItems: 2 }`,
    nodes: {
      'x-a = "red"; x-b = "blue"; x-c = "rose"; x-d = "red", "any";': '',
      'x-a = "tan"; x-b = "tan"; x-c = "tan"; x-d = "tan";': 'x-a:const x-b:enum x-c:pattern x-d:enum',
      'x-a = "red", "tan"; x-b = "red", "blue";': 'x-a:maxItems x-b:maxItems',
      'x-a;': 'x-a:type',
    },
  },
  {
    rule: 'the first value of an enum says whether it is about strings',
    properties: 'x-a: { T:string, enum: [1, red] }\nx-b: { T:string, enum: [red, 1] }',
    nodes: { 'x-a = "red"; x-b = "red";': 'x-a:enum' },
  },
  {
    rule: 'a choice among constants is an enum',
    properties: `
      x-a: { T:uint32, oneOf: [{ const: 1, description: one }, { const: 2, deprecated: true }] }
      x-b: { anyOf: [{ const: red }, { const: blue, deprecated: true }] }
      x-c: { T:uint32-array, items: { oneOf: [{ const: 1 }, { const: 2 }] } }
      x-d: { T:uint32, enum: [7], anyOf: [{ const: 1, minimum: 5 }], oneOf: [{ const: 9 }] }`,
    nodes: {
      'x-a = <1>; x-b = "red"; x-c = <1 2>; x-d = <1>;': '',
      'x-a = <3>; x-b = "tan"; x-c = <1 3>; x-d = <7>;': 'x-a:enum x-b:enum x-c:enum x-d:enum',
      'x-a = <2>; x-b = "blue";': 'x-a:deprecated x-b:deprecated',
    },
  },
  {
    rule: 'other choices stay choices',
    properties: `
      x-a: { T:uint32, oneOf: [{ const: 1, description: one, deprecated: false }, { const: 2 }] }
      x-b: { T:uint32, anyOf: [{ const: 1 }, { minimum: 5 }] }
      x-c: { T:uint32-array, items: [{ oneOf: [{ const: 1 }, { const: 2 }] }] }`,
    nodes: {
      'x-a = <1>; x-b = <6>; x-c = <2>;': '',
      'x-a = <3>; x-b = <3>; x-c = <3>;': 'x-a:oneOf x-b:anyOf x-c:oneOf',
    },
  },
  {
    rule: 'a list under items fixes the length, unless bounds are written',
    properties: `
      x-a: { T:uint32-array, items: [{ const: 1 }, { const: 2 }] }
      x-b: { T:uint32-array, minItems: 1, items: [{ const: 1 }, { const: 2 }] }
      x-c: { T:uint32-array, maxItems: 3, items: [{ const: 1 }, { const: 2 }] }
      x-d: { T:uint32, items: { maximum: 5 } }`,
    nodes: {
      'x-a = <1 2>; x-b = <1>; x-c = <1 2 3>;': '',
      'x-a = <1>; x-c = <1>; x-d = <1>;': 'x-a:minItems x-c:minItems x-d:type',
      'x-a = <1 2 3>; x-b = <1 2 3>;': 'x-a:maxItems x-b:maxItems',
    },
  },
  {
    rule: 'a list of descriptions only counts entries',
    properties: `
      x-a: { T:uint32-array, items: [${BLANK}, ${BLANK}] }
      x-b: { T:uint32-array, items: [${BLANK}, false], minItems: 1, maxItems: 3, additionalItems: false }
      x-c: { T:uint32-array, items: [{ minimum: 1 }], maxItems: 3, additionalItems: { maximum: 1 } }
      x-d: { T:uint32, items: [${BLANK}] }
      x-e: { T:uint32-matrix, items: { items: [${BLANK}, ${BLANK}] } }`,
    nodes: {
      'x-a = <1 2>; x-b = <1 2 3>; x-c = <1>; x-e = <1 2 3 4>;': '',
      'x-a = <1>; x-c = <1 2>; x-d = <1>; x-e = <1 2 3>;': 'x-a:minItems x-c:maximum x-d:type x-e:minItems',
    },
  },
  {
    rule: 'a lone bound is exact, unless items stands beside it',
    properties: `
      x-a: { T:uint32-array, maxItems: 2 }
      x-b: { T:uint32-array, minItems: 2 }
      x-c: { T:uint32-array, maxItems: 2, items: { maximum: 9 } }
      x-d: { T:uint32-matrix, items: { maxItems: 2 } }`,
    nodes: {
      'x-a = <1 2>; x-b = <1 2>; x-c = <1>; x-d = <1 2 3 4>;': '',
      'x-a = <1>; x-b = <1 2 3>; x-d = <1 2 3>;': 'x-a:minItems x-b:maxItems x-d:minItems',
    },
  },
  ...[`${ALWAYS}\nthen:`, `${NEVER}\nelse:`].map((branch) => ({
    rule: `a lone bound is only a bound anywhere under ${branch.slice(-5, -1)}`,
    properties: 'x-a: { T:uint32-array }\nx-b: { T:uint32-array }',
    rest: `${branch}
      properties:
        x-a: { maxItems: 2 }
        x-b: { items: [${BLANK}, ${BLANK}] }
        kid: { properties: { x-a: { minItems: 2 } } }`,
    nodes: {
      'x-a = <1>; x-b = <1 2>; kid { x-a = <1 2 3>; };': '',
      'x-a = <1 2 3>; x-b = <1>; kid { x-a = <1>; };': 'x-a:maxItems x-b:minItems kid/x-a:minItems',
    },
  })),
  {
    rule: "shorthand holds in a value's allOf, anyOf, oneOf and then",
    properties: `
      x-a: { allOf: [{ const: red }] }
      x-b: { anyOf: [{ enum: [red] }, { pattern: '^b' }] }
      x-c: { T:uint32-array, oneOf: [{ maxItems: 1 }, { maxItems: 3 }] }
      x-d: { T:string, if: true, then: { const: red } }
      x-e: { T:uint32-array, if: true, then: { maxItems: 2 } }`,
    nodes: {
      'x-a = "red"; x-b = "blue"; x-c = <1>; x-d = "red"; x-e = <1>;': '',
      'x-a = "tan"; x-b = "tan"; x-c = <1 2>; x-d = "tan";': 'x-a:const x-b:anyOf x-c:oneOf x-d:const',
    },
  },
  {
    rule: "shorthand doesn't hold in a value's if, else, not and contains",
    properties: `
      x-a: { T:string, if: { const: red }, then: false }
      x-b: { T:string, if: false, else: { const: red } }
      x-c: { T:string, not: { const: red } }
      x-d: { T:string-array, contains: { const: red } }`,
    nodes: { 'x-a = "red"; x-b = "red"; x-c = "red"; x-d = "tan", "red";': 'x-b:const' },
  },
  {
    rule: 'shorthand holds for properties under if, not, patterns, definitions and dependencies',
    properties: `
      x-a: { T:string }
      x-b: { $ref: '#/$defs/colour' }
      x-c: { $ref: '#/definitions/colour' }
      x-d: { T:string }`,
    rest: `
      $defs: { colour: { const: red } }
      definitions: { colour: { const: blue } }
      patternProperties: { '^x-p': { const: red } }
      dependencies: { x-on: { properties: { x-d: { const: red } } } }
      if: { required: [x-a], properties: { x-a: { const: red } } }
      then: { required: [x-more] }
      not: { required: [x-d], properties: { x-d: { const: black } } }`,
    nodes: {
      'x-a = "tan"; x-b = "red"; x-c = "blue"; x-p1 = "red"; x-on; x-d = "red";': '',
      'x-a = "red"; x-b = "tan"; x-c = "tan"; x-p1 = "tan";': 'x-more:required x-b:const x-c:const x-p1:const',
      'x-on; x-d = "tan";': 'x-d:const',
      'x-d = "black";': ':not',
    },
  },
  {
    rule: 'shorthand holds for a child under additionalProperties, but not under unevaluatedProperties',
    properties: `
      one: { additionalProperties: { properties: { x-a: { T:uint32-array, maxItems: 2 } } } }
      two: { unevaluatedProperties: { properties: { x-a: { maxItems: 2 } } } }
      three: { additionalProperties: { maxItems: 2 } }`,
    nodes: {
      'one { kid { x-a = <1>; }; }; two { kid { x-a = <1>; }; }; three { x-a = <1>; };': 'one/kid/x-a:minItems',
    },
  },
  ...['{ maximum: 3 }', '{ items: { maximum: 3 } }', '{ items: [{ maximum: 3 }, { const: 9 }] }'].map((limit) => ({
    rule: `reg: ${limit} wants one entry of one cell`,
    properties: `reg: ${limit}`,
    bus: '#address-cells = <1>; #size-cells = <0>;',
    nodes: { 'reg = <3>;': '', 'reg = <4>;': 'reg:maximum', 'reg = <1 2>;': 'reg:maxItems' },
  })),
  {
    rule: 'a limit on reg leaves no room for a size',
    properties: 'reg: { oneOf: [{ enum: [1] }, { minimum: 5 }] }\nkid: { properties: { reg: { const: 1 } } }',
    nodes: { 'kid { reg = <1 4>; };': 'kid/reg:maxItems', 'reg = <1 4>;': 'reg:oneOf' },
  },
  {
    rule: 'a bound beside a limit on reg allows more entries, and rows are taken as written',
    properties:
      'reg: { maxItems: 2, items: { maximum: 3 } }\nkid: { properties: { reg: { items: { items: [{ maximum: 3 }] } } } }',
    bus: '#address-cells = <1>; #size-cells = <0>;',
    nodes: {
      'reg = <1 9>; kid { reg = <1 2 3>; };': '',
      'reg = <9 1>; kid { reg = <1 9>; };': 'reg:maximum kid/reg:maximum',
    },
  },
  ...`bits kBps percent bp db mhz sec ms us ns ps mm nanoamp microamp microamp-hours ohms micro-ohms microwatt
      microwatt-hours milliwatt picofarads femtofarads celsius millicelsius kelvin pascal kpascal hz microvolt`
    .split(/\s+/)
    .map((unit) => ({
      rule: `a limit on a number in -${unit} wants exactly one number`,
      properties: `x-a-${unit}: { maximum: 5 }`,
      nodes: { [`x-a-${unit} = <5>;`]: '', [`x-a-${unit} = <6>;`]: `x-a-${unit}:maximum` },
    })),
  {
    rule: 'which limits a unit applies to its one number',
    properties: `
      x-a-us: { enum: [2, 3], multipleOf: 2 }
      x-b-us: { multipleOf: 2 }
      x-c-us: { T:uint32-array, maximum: 5 }
      x-d-us: { minimum: 5, maxItems: 2 }
      x-e-us: { $ref: '#/$defs/short-us' }
      x-f-us: { $ref: '#/$defs/short' }
      x-g-bps: { maximum: 5 }
      x-h-hz: { description: text }`,
    rest: "$defs: { short-us: { maximum: 5 }, short: { maximum: 5 } }\npatternProperties: { '^x-p-us': { maximum: 5 } }",
    nodes: {
      'x-a-us = <2>; x-b-us = <3>; x-c-us = <6>; x-d-us = <5 1>; x-f-us = <6>; x-p-us = <6>; x-g-bps = <5>;': '',
      'x-a-us = <3>; x-d-us = <4>; x-e-us = <6>; x-g-bps = <6>;':
        'x-a-us:multipleOf x-d-us:minimum x-e-us:maximum x-g-bps:maximum',
      'x-a-us = <2 2>; x-h-hz = <1 2>;': 'x-a-us:maxItems',
    },
  },
  {
    rule: 'a list in -hz or -microvolt describes the only row, unless it describes rows',
    properties: `
      x-a-hz: { maxItems: 2 }
      x-b-microvolt: { items: [{ minimum: -5 }, { maximum: 5 }] }
      x-c-hz: { items: { items: [{ const: 1 }, { const: 2 }] } }
      x-d-hz: { items: { maximum: 5 } }
      x-e-hz: { items: [{ maxItems: 1 }, { maxItems: 1 }] }`,
    nodes: {
      'x-a-hz = <1 2>; x-b-microvolt = <(-5) 5>; x-c-hz = <1 2 1 2>; x-d-hz = <1 2 3>; x-e-hz = <1 2>;': '',
      'x-a-hz = <1>; x-b-microvolt = <(-6) 5>; x-c-hz = <1 2 1 3>; x-d-hz = <1 6>; x-e-hz = <1>;':
        'x-a-hz:minItems x-b-microvolt:minimum x-c-hz:const x-d-hz:maximum x-e-hz:minItems',
    },
  },
  {
    rule: 'fsl,pins and qcom,board-id keep only their $ref',
    properties:
      "'fsl,pins': { T:uint32-matrix, items: { items: [{ const: 1 }] } }\n'qcom,board-id': { T:uint32, const: 1 }",
    nodes: { 'fsl,pins = <7 8>; qcom,board-id = <2>;': '', 'qcom,board-id = <1 2>;': 'qcom,board-id:type' },
  },
  ...[CLOSED, 'unevaluatedProperties: false', 'additionalProperties: { type: object }'].map((closing) => ({
    rule: `${closing} admits the standard names`,
    rest: closing,
    nodes: {
      'status = "okay"; secure-status = "okay"; phandle = <x#>; pinctrl-names = "a"; pinctrl-0 = <&none>;': '',
      'bootph-all;': '',
      'bootph-pre-ram; bootph-pre-sram; bootph-some-ram; bootph-verify;': '',
      'dma-ranges;': `dma-ranges:${closing.includes('type') ? 'type' : closing.split(':')[0]}`,
    },
  })),
  {
    rule: "a binding's own rule for a standard name holds, and a numbered pinctrl state ends the others",
    properties: 'status: { const: okay }\npinctrl-0: true\nranges: true\ndma-ranges: false',
    rest: CLOSED,
    nodes: {
      'status = "okay"; pinctrl-0 = <&none>;': '',
      'status = "reserved"; pinctrl-0 = <&none>; pinctrl-1 = <&none>; pinctrl-names = "a", "b"; dma-ranges;':
        'status:const pinctrl-1:additionalProperties pinctrl-names:additionalProperties dma-ranges:forbidden',
    },
  },
  {
    rule: 'clocks and ranges bring other names, and override rules for them',
    properties: 'clocks: true\nranges: true\nassigned-clock-rates: false',
    rest: `patternProperties: { '^pinctrl-[0-9]+$': false }\n${CLOSED}`,
    nodes: {
      [`clocks = <&none>; assigned-clocks = <&none>; assigned-clock-parents = <&none>; assigned-clock-rates = <1>;
        assigned-clock-rates-u64 = /bits/ 64 <1>; assigned-clock-sscs = <1 1 1>; dma-ranges; pinctrl-0 = <&none>;`]: '',
    },
  },
  {
    rule: 'a binding that names assigned-clocks gets none of the others',
    properties: 'clocks: true\nassigned-clocks: true',
    rest: CLOSED,
    nodes: {
      'clocks = <&none>; assigned-clocks = <&none>; assigned-clock-rates = <1>;':
        'assigned-clock-rates:additionalProperties',
    },
  },
  {
    rule: 'an open schema lends the names that go with ranges, but no others',
    properties: `
      one: { $ref: '#/$defs/open', unevaluatedProperties: false }
      two: { $ref: '#/$defs/silent', unevaluatedProperties: false }
      three: { $ref: '#/$defs/open', properties: { pinctrl-0: true }, unevaluatedProperties: false }`,
    rest: `
      $defs:
        open: { properties: { ranges: true }, additionalProperties: true }
        silent: { properties: { ranges: true } }`,
    nodes: {
      'one { dma-ranges; };': '',
      'one { x-a; }; two { dma-ranges; }; three { pinctrl-1 = <&none>; };':
        'one/x-a:unevaluatedProperties two/dma-ranges:unevaluatedProperties three/pinctrl-1:unevaluatedProperties',
    },
  },
  {
    rule: 'the rule for interrupts holds for interrupts-extended, and admits interrupt-parent',
    properties: `interrupts: { maxItems: 1 }\nkid: { properties: { interrupt-controller: true }, ${CLOSED} }`,
    rest: CLOSED,
    nodes: {
      'interrupt-parent = <&one>; interrupts = <1>; kid { interrupt-parent = <&one>; };': '',
      'interrupts-extended = <&two 1 2>;': '',
      'interrupts-extended = <&one 1 &one 2>; kid { interrupts-extended = <&one 1>; };':
        'interrupts-extended:maxItems kid/interrupts-extended:additionalProperties',
    },
  },
  {
    rule: "a binding's own rules for interrupts-extended and interrupt-parent hold",
    properties: 'interrupts: { maxItems: 1 }\ninterrupts-extended: { maxItems: 2 }\ninterrupt-parent: false',
    nodes: { 'interrupts-extended = <&one 1 &one 2>;': '', 'interrupt-parent = <&one>;': 'interrupt-parent:forbidden' },
  },
  ...[
    'required: [interrupts]',
    'required: [interrupts]\noneOf: [{ required: [compatible] }]',
    'allOf: [{ required: [interrupts] }]',
    `${ALWAYS}\nthen: { required: [interrupts] }`,
  ].map((rest) => ({
    rule: `exactly one form of interrupts satisfies ${rest.replace('\n', ' with ')}`,
    rest,
    nodes: {
      'interrupts = <1>;': '',
      'interrupts-extended = <&one 1>;': '',
      '': ':oneOf',
      'interrupts = <1>; interrupts-extended = <&one 1>;': ':oneOf',
    },
  })),
  {
    rule: 'a branch of oneOf that requires interrupts means that name only',
    rest: 'oneOf: [{ required: [interrupts] }, { required: [x-a] }]',
    nodes: { 'interrupts = <1>;': '', 'interrupts-extended = <&one 1>;': ':oneOf' },
  },
  {
    rule: 'an if that requires interrupts is met by either form',
    rest: 'if: { required: [interrupts] }\nthen: { required: [x-a] }',
    nodes: { '': '', 'interrupts-extended = <&one 1>;': 'x-a:required' },
  },
  {
    rule: 'dependencies take names or schemas, and what interrupts needs, interrupts-extended needs',
    properties: 'kid: { dependencies: { interrupts: { required: [x-b] } } }',
    rest: 'dependencies: { interrupts: [x-a], x-c: { required: [x-d] } }',
    nodes: {
      'interrupts-extended = <&one 1>; x-a; x-c; x-d;': '',
      'interrupts-extended = <&one 1>; x-c; kid { interrupts-extended = <&one 1>; };':
        ':dependentRequired x-d:required kid/x-b:required',
    },
  },
  {
    rule: 'of several dependencies on interrupts one takes either form, and it ends those with schemas',
    rest: `
      dependencies:
        x-a: [interrupts, x-more]
        x-b: [interrupts]
        x-c: [interrupts]
        x-d: { required: [x-more] }`,
    nodes: {
      'x-a; x-more;': '',
      'x-a;': ':dependentRequired',
      'x-b; interrupts-extended = <&one 1>;': '',
      'x-b;': ':oneOf',
      'x-c; interrupts-extended = <&one 1>;': ':dependentRequired',
      'x-d;': '',
    },
  },
  {
    rule: 'where each dependency on interrupts has other names too, the last counts',
    rest: 'dependentRequired: { x-a: [interrupts, x-more], x-b: [interrupts, x-more] }',
    nodes: { 'x-a; x-more;': '', 'x-b; x-more;': ':oneOf' },
  },
  {
    rule: '$nodename chooses a binding that has neither select nor compatible',
    others: [
      'properties: { $nodename: { const: x-fan } }\nrequired: [x-blades]',
      'properties: { $nodename: true }\nrequired: [x-never]',
      'select: false\nproperties: { $nodename: { const: x-fan } }\nrequired: [x-never]',
      'properties: { compatible: { const: x-fan }, $nodename: { const: x-fan } }\nrequired: [x-never]',
    ],
    nodes: { 'x-fan { };': 'x-fan/x-blades:required', 'x-pump { };': '' },
  },
  {
    rule: 'shorthand holds in select',
    others: ['select: { required: [x-a], properties: { x-a: { const: red } } }\nrequired: [x-b]'],
    properties: 'x-a: { T:string }',
    nodes: { 'x-a = "red";': 'x-b:required', 'x-a = "tan";': '' },
  },
  {
    rule: 'a whole binding describes a node',
    others: ['properties: { x-b: true }'],
    properties: "x-a: { $ref: 'x-other0.yaml#' }",
    nodes: { 'x-a { };': '', 'x-a;': 'x-a:type' },
  },
  {
    rule: 'no type comes from under if, then, else, dependencies or an unused definition',
    properties: 'x-a: { maxItems: 1 }\nx-b: { items: [{ const: 1 }] }',
    rest: `
      ${ALWAYS}
      then: { properties: { x-c: { T:uint32 } } }
      $defs: { x-d: { T:uint32 } }
      dependencies: { x-e: { properties: { x-e: { T:uint32 } } } }`,
    nodes: {
      'x-a = <1>; x-b = <1>; x-c = <1>; x-d = <1>; x-e = <1>;':
        'x-a:untyped-property x-b:untyped-property x-c:untyped-property x-d:untyped-property x-e:untyped-property',
    },
  },
  {
    rule: 'a list in -hz whose name starts with opp has no type',
    properties: 'opp-x-a-hz: { maxItems: 2 }',
    nodes: { 'opp-x-a-hz = <1 2>;': 'opp-x-a-hz:untyped-property' },
  },
  {
    rule: 'a value must suit its type',
    properties:
      'x-a: { type: boolean }\nx-b: { T:uint32 }\nx-c: { T:uint64 }\nx-d: { T:string }\nx-e: { T:uint32-array }',
    nodes: {
      'x-a; x-b = <1>; x-c = <0 1>; x-d = [61 00]; x-e = "abc";': '',
      'x-a = <1>; x-b = /bits/ 8 <1>; x-c = <1>; x-d = <1>; x-e = /bits/ 16 <1>;':
        'x-a:type x-b:typeSize x-c:typeSize x-d:type x-e:typeSize',
      'x-a = "yes please"; x-b = <1 2>; x-c; x-e = [01 02 03];': 'x-a:type x-b:type x-c:type x-e:type',
    },
  },
  {
    rule: 'a value of the wrong width that no rule judges is only remarked on',
    others: ['properties: { x-a: { T:uint32 }, x-b: { T:flag } }'],
    nodes: { 'x-a = [01]; x-b = <1>;': 'x-a:value-size x-b:value-size', 'x-a = [01 02 03];': '' },
  },
];
