// Nothing is reported that follows from a mistake in the source, or from text that is out of sight.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { binding, board, device, openLibrary } from './schema-fixture';

const DEVICE = device(
  `
  reg: { maxItems: 1 }
  clocks: { maxItems: 1 }
  interrupts: { maxItems: 1 }
  acme,mode: { T:uint32, enum: [1, 2] }
  acme,extra: { T:flag }`,
  `
  required: [clocks]
  if: { properties: { 'acme,mode': { const: 1 } } }
  else: { required: ['acme,extra'] }
  not: { properties: { 'acme,mode': { const: 3 } }, required: ['acme,mode'] }
  additionalProperties: false`,
);
const OSC = 'osc: osc { #clock-cells = <1>; };\n';

async function messagesOf(source: string) {
  return (await openLibrary(source + DEVICE)).messages();
}

const SILENT: Record<string, string> = {
  'an undefined macro in a value, or in the condition on it': `${OSC}dev { compatible = "acme,dev"; clocks = <&osc 1>; acme,mode = <MODE>; };`,
  'a label that nothing defines': 'dev { compatible = "acme,dev"; clocks = <&nowhere 1 2 3>; };',
  "a provider's unreadable count":
    'osc: osc { #clock-cells = <CELLS>; };\ndev { compatible = "acme,dev"; clocks = <&osc 1 2>; };',
  'an unknown interrupt parent': `${OSC}dev { compatible = "acme,dev"; clocks = <&osc 1>; interrupt-parent = <&gic>; interrupts = <0 1 4>; };`,
  'a macro that may have given the missing property': 'dev { compatible = "acme,dev"; COMMON_CLOCKS(1) };',
  'a missing include': '#include "nowhere.dtsi"\ndev@0 { compatible = "acme,dev"; interrupts = <0 1 4>; };',
  'a value that an unreadable statement may override': `${OSC}dev { compatible = "acme,dev"; clocks = <&osc 1>; acme,mode = <7>; };\n}; / { dev { acme,mode x= <1>; };`,
  'a node whose name is half typed': `${OSC}dev { compatible = "acme,dev"; clocks = <&osc 1>;\n  sub:\n    acme,extra;\n  };\n};`,
  'a node whose first line is gone': 'watchdog {\n\t\tcompatible = "acme,dev";\n\t};\n\tother { };\n};',
  'an unreadable compatible string': 'dev { compatible = DEV_NAME; acme,unknown = <1>; };',
};
for (const [name, body] of Object.entries(SILENT)) {
  test(`silent about ${name}`, async () => assert.deepEqual(await messagesOf(board(body)), []));
}

test('what is certain is still reported beside what is not', async () => {
  const body = '#include "nowhere.dtsi"\ndev { compatible = "acme,dev"; acme,mode = <5>; acme,stray; };';
  assert.deepEqual(await messagesOf(board(body)), [
    'acme,mode is 5; the binding allows 1 or 2',
    "acme,stray isn't a property that the binding of dev allows",
  ]);
});

test('a count that is being typed is one finding, and none in what it would cut', async () => {
  const body = 'osc: osc { #clock-cells = <>; };\ndev { compatible = "acme,dev"; clocks = <&osc 1 2>; };';
  assert.deepEqual(await messagesOf(board(body)), ['#clock-cells takes one 32-bit number, but has no value']);
});

test('an overlay with no base gets no findings about its root or what it extends', async () => {
  const overlay = `
//- board.dts
/dts-v1/;
/plugin/;
/ { compatible = "acme,board"; };
&{/} { model = "Other"; };
&dev { clock-names = "bus"; child { #size-cells = <0>; }; };
&bus {
  a@0 { compatible = "acme,dev"; reg = <0 0 0 4>; clocks = <&osc 1 2>; interrupts = <0 1 4>; };
  b@8 { compatible = "acme,dev"; clocks = <&osc 1>, <&osc 2>; };
  c@9 { compatible = "acme,dev"; };
};
`;
  assert.deepEqual(await messagesOf(overlay), [
    'clocks has 2 entries; the binding wants 1',
    'c@9 lacks the required property clocks',
  ]);
});

test('a $ref that leads nowhere is reported in the binding, once, and closes nothing', async () => {
  const { library, compileBoard } = await openLibrary(
    board('a { compatible = "acme,open"; acme,any; };\nb { compatible = "acme,open"; };') +
      binding(
        'open',
        "$ref: gone.yaml#\nproperties: { compatible: { const: 'acme,open' } }\nunevaluatedProperties: false",
      ),
  );
  const findings = library.validate(compileBoard());
  assert.deepEqual(
    findings.map(({ span, source, message }) => [span.file.positionAt(span.start).line, source, message]),
    [[1, 'binding', "this binding can't be applied in full: gone.yaml# leads nowhere"]],
  );
});
