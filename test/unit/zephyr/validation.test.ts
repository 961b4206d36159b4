// The verdicts are those of Zephyr 4.1's dtlib and edtlib.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { doctorReport } from '../../../server/src/features/doctor';
import { failsCheck } from '../../../server/src/findings/finding';
import { applyEdits, checkFindings, dedent, openFixture } from '../fixture';
import { KESTREL_OVERLAY, WORKSPACE } from './workspace';

const inOverlay = (text: string) => `//- ${KESTREL_OVERLAY}\n${dedent(text)}${WORKSPACE}`;
const check = (text: string) => checkFindings(inOverlay(text));

const PROBE = `
//- app/dts/bindings/acme,probe.yaml
description: Has every type
compatible: "acme,probe"
include: base.yaml
fan-cells: [speed]
properties:
${['boolean', 'int', 'array', 'uint8-array', 'string', 'string-array', 'phandle', 'phandles', 'path', 'compound']
  .map((type) => `  p-${type}: { type: ${type} }`)
  .join('\n')}
  fans: { type: phandle-array }
  cooler: { type: phandle-array, specifier-space: fan }
  gains: { type: array, enum: [1, 2] }
  level: { type: int, min: 1, max: 9, key-of-a-later-version: true }`;

/** Statements in a node with the binding above, and the code of the error or warning that they get. */
const VERDICTS: [statements: string, code?: string][] = [
  ['p-boolean; p-int = <1>; p-array = <1>, <2>; p-uint8-array = /bits/ 8 <1>; p-string = "a"; p-string-array = "a";'],
  ['p-array = <>; p-phandles = <>; p-path = &p; p-compound = <1>, "a"; p-phandle = <&p>;'],
  ['p-boolean = <1>;', 'type'],
  ['p-int = <1>, <>;', 'type'],
  ['p-int = /bits/ 64 <1>;', 'type'],
  ['p-array = <&p>;', 'type'],
  ['p-uint8-array = [00], [01];', 'type'],
  ['p-string-array;', 'type'],
  ['p-phandle = <1>;', 'type'],
  ['p-path = "/nowhere";', 'type'],
  ['fans = <0>;', 'type'],
  ['fans = <0 &p 1>; cooler = <&p 2>;'],
  ['fans = <&p 1 77>;'],
  ['fans = <&p>;', 'entry-cells'],
  ['fans = <&gpio0 1>;', 'unfit-provider'],
  ['fans = <&p 1>; c { reg-names = "a"; };'],
  ['supply-gpios = <&gpio0 1>, <&gpio0 2 0>;', 'entry-cells'],
  ['supply-gpios = <&header 1 GPIO_ACTIVE_LOW>;'],
  ['supply-gpios = <&header 7 0>;', 'unfit-provider'],
  ['gains = <1 3>;', 'enum'],
  ['level = <10>;', 'maximum'],
  ['status = "okey";', 'enum'],
  ['status = "ok"; #anything-cells = "a"; any-controller;'],
  ['colour;', 'additionalProperties'],
  ['interrupts = <1 2 3>;', 'entry-cells'],
  ['interrupts = <1 2>; interrupt-parent = <&gpio0>;', 'unfit-provider'],
  ['interrupts-extended = <&intc 1 2>; interrupt-names = "a";'],
  ['interrupt-names = "a";', 'entry-names'],
  ['pinctrl-0 = <>; pinctrl-names = "a", "b";', 'entry-names'],
  ['pinctrl-1 = <>;', 'malformed-node'],
  ['c { label = <1>; };', 'type'],
  ['c { compatible = "a"; };', 'malformed-node'],
  ['c { gpio-hog; };', 'unfit-provider'],
  ['#address-cells = <1>; #size-cells = <1>; c@1 { reg = <1 0>; };', 'entry-cells'],
  ['#address-cells = <1>; #size-cells = <1>; c@1 { reg = <1>; };', 'entry-cells'],
  ['#address-cells = <1>; #size-cells = <0>; c@1,2 { reg = <1>; };', 'malformed-node'],
  ['p-phandle = <&c>; c: c { };', 'dependency-cycle'],
  // Where dtlib differs from dtc.
  ['c { }; p-int = <1>; p-int = <2>;'],
  ['c { }; /delete-node/ c; c { };'],
  ['c { }; c { };', 'duplicate_node_names'],
  ['gains = <(-1 < 0)>; level = <(-7 / 2 + 5)>; p-int = <(-0x80000000)>;'],
  ['p-int = <(~0x80000000)>;', 'bad-number'],
  ['p-int = <(1 << 32)>;', 'bad-number'],
];

for (const [statements, code] of VERDICTS) {
  test(`${statements} is ${code ?? 'accepted'}`, async () => {
    const nodes = `p: provider { compatible = "acme,probe"; #fan-cells = <1>; }; n { compatible = "acme,probe"; ${statements} };`;
    const { findings } = await openFixture(inOverlay(`/ { ${nodes} };${PROBE}`));
    const found = findings.filter(failsCheck);
    assert.deepEqual(
      found.map((each) => each.code),
      code ? [code] : [],
      found.map(({ message }) => message).join('\n'),
    );
  });
}

test('all mistakes show at once, and a disabled node needs no required property', () =>
  check(`
    &uart0 {
      parity = "od";
    //         ^^^^ error: must be one of "none", "odd", "even"
      data-bits = <7>;
    //            ^^^ error: must be 8
      legacy-mode;
      // <---------- warning: deprecated
    };
    &spi0 {
      sensor@0 { compatible = "acme,climate"; reg = <0>; };
      // <------- error: needs spi-max-frequency
    };
  `));

test('an overlay has no header, and no path from a label', () =>
  check(`
    /dts-v1/;
    // <------- error: can't stand here
    /plugin/;
    // <------- error: can't stand here
    &{gpio0/a} { };
    // <--------- error: can't follow a path from a label
  `));

test('a macro is redefined silently in a header, but not in the overlay', () =>
  check(`
    #include <again.h>
    #define GPIO_ACTIVE_LOW 3
    //      ^^^^^^^^^^^^^^^ warning: already defined
    //- app/include/again.h
    #define GPIO_ACTIVE_LOW 2
  `));

test('/zephyr,user takes its types from its values', () =>
  check(`
    / { zephyr,user {
      count = <3>;
      mixed = <3>, "a";
      // <---- error: mixes kinds of value
      signal-gpios = <&gpio0 1>;
      //              ^^^^^^^^ error: takes 2 cells (pin, flags), but this entry of signal-gpios has 1
    }; };
  `));

test('the fixes mend a name, a value, a type, an alias and a missing property', async () => {
  const fixed = async (text: string) => {
    const { findings } = await openFixture(inOverlay(text));
    return [...applyEdits(findings.filter(failsCheck).flatMap(({ fixes }) => fixes![0].edits)).values()].join().trim();
  };
  assert.equal(
    await fixed('&uart0 { status = "okay"; current_speed = <9600>; };'),
    '&uart0 { status = "okay"; current-speed = <9600>; };',
  );
  assert.equal(
    await fixed('&uart0 { parity = "evne"; current-speed = "9600"; hw-flow-control = <1>; };'),
    '&uart0 { parity = "even"; current-speed = <9600>; hw-flow-control; };',
  );
  assert.equal(
    await fixed('/ { aliases { My_led = &led0; other = <&led0>; }; };'),
    '/ { aliases { my-led = &led0; other = &led0; }; };',
  );
  assert.equal(await fixed('&uart0 { status = "okay"; };'), '&uart0 { status = "okay"; current-speed = <0>; };');
});

test("a provider without a binding is no mistake while one of the manifest's projects is missing", async () => {
  const overlay = `//- ${KESTREL_OVERLAY}\n/ { x: x { compatible = "acme,expander"; #gpio-cells = <2>; }; };\n&led0 { gpios = <&x 1 0>; };\n`;
  const codes = async (more: string) =>
    (await openFixture(overlay + more + WORKSPACE)).findings.filter(failsCheck).map(({ code }) => code);
  assert.deepEqual(await codes(''), ['unfit-provider']);
  assert.deepEqual(await codes('//- app/west.yml\nmanifest: { projects: [{ name: expanders }] }\n'), []);
});

test('the wiring checks run on an overlay', async () => {
  const { findings } = await openFixture(
    inOverlay(
      '&gpio0 { status = "disabled"; };\n&uart0 { status = "okay"; current-speed = <1>; supply-gpios = <&gpio0 2 0>; };',
    ),
  );
  assert.deepEqual(
    findings.filter(failsCheck).map(({ code }) => code),
    ['disabled-provider'],
  );
});

async function severitiesOf(code: string, text: string) {
  const { findings } = await openFixture(inOverlay(text));
  return findings.filter((finding) => finding.code === code).map(({ severity }) => severity);
}

test('a line that the board has for a LED is free unless the overlay uses that LED too', async () => {
  const chip = '&spi0 { supply-gpios = <&gpio0 13 GPIO_ACTIVE_LOW>; };';
  assert.deepEqual(await severitiesOf('shared-gpio', chip), ['hint']);
  assert.deepEqual(await severitiesOf('shared-gpio', `${chip}\n&led0 { label = "Busy"; };`), ['warning']);
});

test("the console's driver is always built", async () => {
  const source = inOverlay('&spi0 { supply-gpios = <&gpio0 4 0>; };').replace(
    'chosen { zephyr,console = &uart0; };',
    'chosen { zephyr,console = &port; };\nport: port { supply-gpios = <&gpio0 4 0>; };',
  );
  const { findings } = await openFixture(source);
  assert.equal(findings.find(({ code }) => code === 'shared-gpio')?.severity, 'warning');
});

test('a device needs its bus enabled, but no other parent', async () => {
  assert.deepEqual(
    await severitiesOf('disabled-bus', '&i2c0 { light@23 { compatible = "acme,light"; reg = <0x23>; }; };'),
    ['warning'],
  );
  assert.deepEqual(
    await severitiesOf('disabled-bus', '&uart0 { counter { compatible = "acme,counter"; status = "okay"; }; };'),
    [],
  );
});

test('a reserved line may be used', async () => {
  const source = '&gpio0 { gpio-reserved-ranges = <4 1>; };\n&spi0 { supply-gpios = <&gpio0 4 0>; };';
  assert.deepEqual(await severitiesOf('unavailable-gpio', source), ['hint']);
});

test('a missing header may redefine a macro that would put a node outside all others', async () => {
  const source = '#define NODE(name) name: name { };\n#include <redefines-node.h>\nNODE(extra)';
  assert.deepEqual(await severitiesOf('misplaced-statement', source), []);
  assert.deepEqual(await severitiesOf('misplaced-statement', source.replace(/#include.*/, '')), ['error']);
});

test("the doctor lists the target's files and bindings", async () => {
  const { service, file } = await openFixture(inOverlay('&spi0 { };'));
  const report = doctorReport(service.workspace, file, (path) => path.split(/[\\/]/).slice(-2).join('/'));
  assert.match(report, /^Board +kestrel.kestrel.dts\n +kestrel.kestrel_2_0_0.overlay\n +boards.kestrel.overlay$/m);
  assert.match(report, /^Bindings +dts.bindings/m);
  assert.match(report, /^Kernel +not needed$/m);
});
