import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textOf } from '../../../server/src/text/source-file';
import { binding, board, checkSchema, device, openLibrary } from './schema-fixture';

test('a wrong value is underlined, keeps its radix and links to its rule', async () => {
  const [finding] = await checkSchema(
    `
    bus { #address-cells = <1>; #size-cells = <0>;
      ec@77 { compatible = "acme,dev"; reg = <0x77>; };
      //                                      ^^^^ error: reg is 0x77; the binding wants 0x76
    };`,
    device('reg: { const: 0x76 }'),
  );
  const { span } = finding.related![0];
  assert.match(textOf(span.file.lineSpanAt(span.start)), /reg: \{ const: 0x76 \}/);
  assert.deepEqual(
    [textOf(span), finding.code, finding.node, finding.property, finding.schema],
    ['const', 'const', '/bus/ec@77', 'reg', 'http://devicetree.org/schemas/dev.yaml'],
  );
});

test('a macro is named, with its value', () =>
  checkSchema(
    `
    #define FAST 9
    dev { compatible = "acme,dev"; acme,mode = <FAST>; };
    //                                          ^^^^ error: acme,mode is FAST (9); the binding allows 1, 2 or 4`,
    device('acme,mode: { T:uint32, enum: [1, 2, 4] }'),
  ));

test('a value is underlined where it was last set', () =>
  checkSchema(
    `
    dev { compatible = "acme,dev"; acme,mode = <7>; };
    }; / {
    dev { acme,mode = <8>; };
    //                 ^ error: acme,mode is 8; the largest allowed is 4`,
    device('acme,mode: { T:uint32, maximum: 4 }'),
  ));

test('entries that are too many are underlined, and missing names are given', () =>
  checkSchema(
    `
    osc: osc { #clock-cells = <1>; };
    dev { compatible = "acme,dev";
      clocks = <&osc 1>, <&osc 2>, <&osc 3>;
      //                            ^^^^^^ error: clocks has 3 entries; the binding wants at most 2
      clock-names = "bus";
      //            ^^^^^ error: clock-names has 1 entry; the binding wants 2, so add "core"
    };`,
    device(`
      clocks: { minItems: 1, maxItems: 2 }
      clock-names: { items: [{ const: bus }, { const: core }] }`),
  ));

test('a value of the wrong type gets one finding that names both forms', () =>
  checkSchema(
    `
    dev { compatible = "acme,dev";
      acme,mode = "fastest";
      //          ^^^^^^^^^ error: acme,mode takes one 32-bit number, but has one string
      acme,on = <1>;
      //        ^^^ error: acme,on takes no value, but has one 32-bit number
      acme,name = <1>;
      //          ^^^ error: acme,name takes one string, but has one 32-bit number
      acme,trim = /bits/ 8 <1 2 3>;
      //          ^^^^^^^^^^^^^^^^ error: acme,trim takes 16-bit numbers, but has 3 numbers of 8 bits
    };`,
    device(`
      acme,mode: { T:uint32, enum: [1, 2] }
      acme,on: { type: boolean }
      acme,name: { T:string, enum: [a, b] }
      acme,trim: { T:uint16-array }`),
  ));

test('a size that suits no type is information where no binding judges the node', () =>
  checkSchema(`
    node { link-frequencies = <1>; interrupt-controller = <1>; };
    //                        ^^^ info: in other bindings, link-frequencies takes 64-bit numbers
    //                                                    ^^^ info: interrupt-controller takes no value`));

test('one mistake that breaks several rules is told once', () =>
  checkSchema(
    `
       a { gpio-controller; ngpios = <4>; };
    // ^ error: a has gpio-controller, so it needs #gpio-cells
    b { vdd-supply = "on"; };
    //               ^^^^ error: vdd-supply takes one reference, such as <&label>, but has one string
    c { compatible; };
    //  ^^^^^^^^^^ error: compatible takes strings, but has no value`,
    binding(
      'loose',
      'select: { properties: { compatible: { contains: { pattern: ^x } } }, required: [compatible] }\nrequired: [y]',
    ),
    binding('supply', 'select: true\nproperties: { vdd-supply: { oneOf: [{ type: object }, { T:phandle }] } }'),
  ));

const FAMILY = binding(
  'family',
  `
  properties:
    compatible:
      oneOf:
        - const: acme,one
        - items: [{ enum: ['acme,two', 'acme,three'] }, { const: 'acme,one' }]
        - items: [{ const: 'acme,big' }, { const: 'acme,huge' }]`,
);

test('of a oneOf, only the nearest branch is explained', () =>
  checkSchema(
    `
    a { compatible = "acme,two", "acme,huge"; };
    //                           ^^^^^^^^^^^ error: compatible entry 2 is "acme,huge"; the binding wants "acme,one"
    b { compatible = "acme,big"; };
    //               ^^^^^^^^^^ error: compatible has 1 entry; the binding wants 2, so add "acme,huge"
    c { compatible = "acme,tow", "acme,one"; };
    //               ^^^^^^^^^^ error: entry 1 is "acme,tow"; the binding allows "acme,two" or "acme,three"`,
    FAMILY,
  ));

test('a choice between members is one sentence', () =>
  checkSchema(
    `
       a { compatible = "acme,dev"; };
    // ^ error: a needs acme,left or acme,right
       b { compatible = "acme,dev"; acme,left; acme,right; };
    //                                         ^^^^^^^^^^ error: acme,left and acme,right can't be used together`,
    device(
      'acme,left: { T:flag }\nacme,right: { T:flag }',
      "oneOf: [{ required: ['acme,left'] }, { required: ['acme,right'] }]",
    ),
  ));

test("one failure doesn't make the other properties look unevaluated", () =>
  checkSchema(
    `
    dev { compatible = "acme,dev"; acme,speed = <99>; acme,depth = <1>; acme,dept;  };
    //                                           ^^ error: the largest allowed is 9
    //                                                                  ^^^^^^^^^ error: acme,dept isn't a property that`,
    device('', 'allOf: [{ $ref: base.yaml# }]\nunevaluatedProperties: false'),
    binding('base', 'properties:\n  acme,speed: { T:uint32, maximum: 9 }\n  acme,depth: { T:uint32 }'),
  ));

test('forbidden, dependent and unknown members', () =>
  checkSchema(
    `
       dev { compatible = "acme,dev"; acme,a; acme,c; chanel { }; };
    // ^^^ error: dev has acme,a, so it needs acme,b
    //                                        ^^^^^^ error: acme,c isn't allowed here
    //                                                ^^^^^^ error: isn't a child node that the binding of dev allows; did you mean channel?`,
    device(
      'acme,a: { T:flag }\nacme,b: { T:flag }\nacme,c: false\nchannel: { type: object }',
      "dependencies: { 'acme,a': ['acme,b'] }\nadditionalProperties: false",
    ),
  ));

test('a missing property is shown in the open file where the node appears there', async () => {
  const { library, files, root, compileBoard } = await openLibrary(
    `//- soc.dtsi\n/ { dev: dev { compatible = "acme,dev"; }; };\n//- module.dtsi\n&dev { status = "okay"; };\n` +
      `${board('')}#include "soc.dtsi"\n#include "module.dtsi"\n` +
      device('interrupts: { maxItems: 1 }', 'required: [compatible, interrupts]'),
  );
  const place = () =>
    library.validate(compileBoard()).map(({ span }) => `${span.file.path.slice(root.length + 1)} ${textOf(span)}`);
  assert.deepEqual(place(), ['soc.dtsi dev']);
  files.setBuffer(`${root}/module.dtsi`, files.read(`${root}/module.dtsi`)!.text);
  assert.deepEqual(place(), ['module.dtsi &dev']);
  const [{ message, related }] = library.validate(compileBoard());
  assert.equal(message, 'dev lacks the required property interrupts');
  assert.equal(textOf(related![0].span), 'interrupts');
});

test('what is deprecated is struck through', async () => {
  const findings = await checkSchema(
    `
    dev { compatible = "acme,old"; acme,legacy; };
    //                 ^^^^^^^^^^ hint: compatible "acme,old" is deprecated
    //                             ^^^^^^^^^^^ hint: acme,legacy is deprecated
    new { compatible = "acme,new"; };`,
    binding(
      'dev',
      `
      properties:
        compatible: { oneOf: [{ const: 'acme,new' }, { const: 'acme,old', deprecated: true }] }
        acme,legacy: { type: boolean, deprecated: true }`,
    ),
  );
  assert.deepEqual(
    findings.map((finding) => finding.tag),
    ['deprecated', 'deprecated'],
  );
});

test('no binding is information, into which untyped properties are folded', async () => {
  const findings = await checkSchema(
    `
    a { compatible = "acme,deb"; acme,gain = <1>; input { acme,bias = <2>; }; };
    //               ^^^^^^^^^^ info: has no binding, so acme,gain and acme,bias can't be checked; the nearest known is "acme,dev"
    b { compatible = "acme,relic"; };
    //               ^^^^^^^^^^^^ info: "acme,relic" has no schema, only the text binding relic.txt
    c { compatible = "acme,dev"; acme,level = <1>; };
    //                           ^^^^^^^^^^ info: no binding gives acme,level a type`,
    device('', 'additionalProperties: true'),
    '//- bindings/relic.txt\nRequired properties:\n- compatible: "acme,relic"\n',
  );
  assert.deepEqual(findings.map((finding) => finding.code).sort(), ['no-binding', 'no-binding', 'untyped-property']);
  assert.deepEqual(
    findings.flatMap((finding) => finding.related ?? []).map(({ span }) => textOf(span)),
    ['acme,relic'],
  );
});

test("an untyped property is still an error where it can't be at all", () =>
  checkSchema(
    `
    dev { compatible = "acme,dev"; acme,level = <1>; };
    //                             ^^^^^^^^^^ error: only a child node may have this name
    c { x = <1>; };
    //  ^ info: no binding gives x a type`,
    device('', 'additionalProperties: { type: object }'),
  ));

test("a property that only a binding's example knows has moved out of dtschema, and is passed over", async () => {
  const { messages } = await openLibrary(
    board('node { acme,domain = <1>; };') + device('', 'examples:\n  - |\n    cpu {\n      acme,domain = <0>;\n    };'),
  );
  assert.deepEqual(messages(), []);
});

test('an unknown vendor prefix is an error', () =>
  checkSchema(
    `
    node { acme,on; amce,on; };
    //              ^^^^^^^ error: the vendor prefix "amce" of amce,on isn't in vendor-prefixes.yaml; did you mean acme,on?`,
    binding(
      'vendor-prefixes',
      "select: true\npatternProperties: { '^acme,.*': true, '^[^,]*$': true }\nadditionalProperties: false",
    ),
  ));
