// The steps that make a binding more than JSON Schema.
import { test } from 'node:test';
import { binding, checkSchema, device } from './schema-fixture';

test('a list of items fixes the length, and one bound alone implies the other except under then', () =>
  checkSchema(
    `
    a { compatible = "acme,dev"; acme,pair = <1>; acme,few = <1>; acme,some = <1>; };
    //                                       ^^^ error: acme,pair has 1 entry; the binding wants 2
    //                                                       ^^^ error: acme,few has 1 entry; the binding wants 3
    b { compatible = "acme,dev"; acme,pair = <1 2>; acme,few = <1 2 3>; };`,
    device(
      `
      acme,pair: { T:uint32-array, items: [{ description: one }, { description: two }] }
      acme,few: { T:uint32-array, maxItems: 3 }
      acme,some: { T:uint32-array }`,
      "if: { required: ['acme,some'] }\nthen: { properties: { 'acme,some': { maxItems: 3 } } }",
    ),
  ));

test('a unit suffix gives the type, and scalar limits apply to its value', () =>
  checkSchema(
    `
    a { compatible = "acme,dev"; low-microvolt = <(-5)>; delay-us = <10>; };
    b { compatible = "acme,dev"; low-microvolt = <(-50)>; delay-us = <11>; };
    //                                            ^^^^^ error: low-microvolt is -50; the smallest allowed is -10
    //                                                                ^^ error: delay-us is 11; the largest allowed is 10`,
    device('low-microvolt: { minimum: -10 }\ndelay-us: { maximum: 10 }'),
  ));

test('interrupts-extended stands in for interrupts, and both are cut by their controller', () =>
  checkSchema(
    `
    three: three { interrupt-controller; #interrupt-cells = <3>; };
    one: one { interrupt-controller; #interrupt-cells = <1>; };
    a { compatible = "acme,dev"; interrupts-extended = <&three 0 1 2>; };
    bus { interrupt-parent = <&three>;
      b { compatible = "acme,dev"; interrupts = <0 1 2>; };
      c { compatible = "acme,dev"; interrupt-parent = <&one>; interrupts = <0 1 2>; };
      //                                                                      ^^^ error: interrupts has 3 entries
    };`,
    device('interrupts: { maxItems: 1 }', 'required: [interrupts]\nadditionalProperties: false'),
  ));

test('reg is cut by the bus, and lists of references by each provider', () =>
  checkSchema(
    `
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    osc: osc { #clock-cells = <0>; };
    pll: pll { #clock-cells = <1>; };
    a@0 { compatible = "acme,dev"; reg = <0 4>; clocks = <&osc &pll 1>; cs-gpios = <0 &gpio 1 0>; };
    b@8 { compatible = "acme,dev"; reg = <8 4 16 4>; clocks = <&pll &osc>; };
    //                                        ^^^^ error: reg has 2 entries; the binding wants 1
    //                                                        ^^^^^^^^^^^ error: clocks has 1 entry; the binding wants 2`,
    device('reg: { maxItems: 1 }\nclocks: { maxItems: 2 }\ncs-gpios: { maxItems: 2 }'),
  ));

test('a matrix is cut by the shape that its binding gives', () =>
  checkSchema(
    `
    a { compatible = "acme,dev"; acme,map = <1 10 2 20 3 99>; };
    //                                                   ^^ error: acme,map entry 3, cell 2 is 99`,
    device('acme,map: { T:uint32-matrix, items: { items: [{ maximum: 3 }, { maximum: 30 }] } }'),
  ));

test('a closed node admits the standard properties, and those that go with clocks and ranges', () =>
  checkSchema(
    `
    osc: osc { #clock-cells = <0>; };
    a { compatible = "acme,dev"; status = "okay"; secure-status = "okay"; bootph-all; ranges; dma-ranges;
      pinctrl-names = "default"; pinctrl-0 = <&osc>; clocks = <&osc>; assigned-clocks = <&osc>; };
    b { compatible = "acme,bare"; dma-ranges; };
    //                            ^^^^^^^^^^ error: dma-ranges isn't a property that`,
    device('clocks: true\nranges: true'),
    binding('bare', "properties: { compatible: { const: 'acme,bare' } }\nadditionalProperties: false"),
  ));

test('only the first compatible string that has a binding counts', () =>
  checkSchema(
    `
       a { compatible = "acme,unknown", "acme,first", "acme,second"; };
    // ^ error: a lacks the required property one`,
    binding('first', "properties: { compatible: { contains: { const: 'acme,first' } } }\nrequired: [one]"),
    binding('second', "properties: { compatible: { contains: { const: 'acme,second' } } }\nrequired: [two]"),
  ));

test('select and $nodename choose bindings too, and select: false chooses nothing', () =>
  checkSchema(
    `
       fan { };
    // ^^^ error: fan lacks the required property blades
       b { compatible = "acme,other", "acme,core"; };
    // ^ error: b lacks the required property core
       c { acme,marker; };
    // ^ error: c lacks the required property marked
       d { compatible = "acme,never"; };`,
    binding('fan', "properties: { $nodename: { pattern: '^fan$' } }\nrequired: [blades]"),
    binding(
      'core',
      "select: { properties: { compatible: { contains: { const: 'acme,core' } } }, required: [compatible] }\nrequired: [core]",
    ),
    binding('marked', "select: { required: ['acme,marker'] }\nrequired: [marked]"),
    binding('never', "select: false\nproperties: { compatible: { const: 'acme,never' } }\nrequired: [never]"),
  ));

test('on a disabled node nothing is missing or unevaluated, but values still count', () =>
  checkSchema(
    `
    off { status = "disabled";
      a { compatible = "acme,dev"; acme,stray; acme,mode = <9>; };
      //                                                    ^ error: the largest allowed is 1
         b { compatible = "acme,dev"; status = "okay"; };
      // ^ error: b lacks the required property vdd-supply
    };`,
    device(
      'acme,mode: { T:uint32, maximum: 1 }\nvdd-supply: true',
      'required: [vdd-supply]\nunevaluatedProperties: false',
    ),
  ));

test("a child is judged by its parent's binding, unless its own status waives that", () =>
  checkSchema(
    `
    dev { compatible = "acme,dev";
         led-0 { };
      // ^^^^^ error: led-0 lacks the required property label
         led-1 { status = "disabled"; };
    };`,
    device('', "patternProperties: { '^led-\\d$': { type: object, required: [label] } }"),
  ));

test('a name with several types is read as the one that fits its value', () =>
  checkSchema(
    `
    a { compatible = "acme,dev"; acme,mode = <1>; };
    b { compatible = "acme,text"; acme,mode = "on"; };
    c { compatible = "acme,text"; acme,mode = <1>; };
    //                                        ^^^ error: acme,mode takes one string, but has one 32-bit number`,
    device('acme,mode: { T:uint32 }'),
    binding('text', "properties: { compatible: { const: 'acme,text' }, 'acme,mode': { T:string } }"),
  ));

test("Python's patterns and the kernel's looser YAML are read", () =>
  checkSchema(
    `
    a { compatible = "acme,dev"; acme,pin = "-"; acme,tag = "AAB"; acme,bits = <5>; };
    b { compatible = "acme,dev"; acme,tag = "aaab"; acme,bits = <6>; };
    //                                      ^^^^^^ error: it must match
    //                                                           ^ error: the largest allowed is 5`,
    device(`
      acme,pin:
        enum: [
        a, b, -]
      acme,tag: { pattern: '(?i)\\A(?P<run>a{,2})b\\Z' }
      acme,bits: { T:uint32, maximum: 0b1_01 }`),
  ));

test("an older kernel's pointers and the leavings of a build do no harm", () =>
  checkSchema(
    `
    dev { compatible = "acme,dev"; acme,mode = <1 2>; };
    //                                         ^^^^^ error: acme,mode takes one 32-bit number`,
    device("acme,mode: { $ref: '/schemas/types.yaml#definitions/uint32' }"),
    '//- bindings/processed-schema.yaml\n$id: [\n',
  ));

test("a tree's own file wins over the core schema with its $id", () =>
  checkSchema(
    `
    dev { compatible = "acme,dev"; rotation = <45>; };`,
    device('', 'allOf: [{ $ref: /schemas/media/video-interface-devices.yaml# }]'),
    binding('media/video-interface-devices', 'properties: { rotation: { T:uint32, enum: [45] } }'),
  ));
