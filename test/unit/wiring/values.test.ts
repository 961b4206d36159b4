import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openFixture } from '../fixture';
import { board, expectNone, expectOne, fixed, inZephyr, overlay } from './board';

const FLAGS =
  '#define GPIO_ACTIVE_LOW 1\n#define IRQ_TYPE_LEVEL_LOW 8\n#define IRQ_TYPE_NONE 0\n/ { gpio: gpio { #gpio-cells = <2>; }; };\n';

test("an interrupt type as a GPIO's flags is reported unless it is 0, and replaced unless it lies in another macro", async () => {
  const source = board(`${FLAGS}/ { key { gpios = <&gpio 8 IRQ_TYPE_LEVEL_LOW>; }; };`);
  await expectOne('swapped-flags', source, /IRQ_TYPE_LEVEL_LOW: warning: .* means active high/);
  assert.match(await fixed('swapped-flags', source), /<&gpio 8 GPIO_ACTIVE_LOW>/);
  await expectNone(
    'swapped-flags',
    board(`${FLAGS}/ { key { gpios = <&gpio 8 IRQ_TYPE_NONE>, <&gpio 1 GPIO_ACTIVE_LOW>; }; };`),
  );
  const wrapped = board(`${FLAGS}#define KEY(n) &gpio n IRQ_TYPE_LEVEL_LOW\n/ { key { gpios = <KEY(3)>; }; };`);
  await expectOne('swapped-flags', wrapped, /KEY\(3\)/);
  assert.equal((await openFixture(wrapped)).findings.find(({ code }) => code === 'swapped-flags')!.fixes, undefined);
});

const limits = (min: string, max: string) => `regulator-min-microvolt = <${min}>; regulator-max-microvolt = <${max}>;`;

test("a regulator's range is judged as merged, and negative rails are allowed", async () => {
  const source = overlay(
    '&ldo { regulator-min-microvolt = <3300000>; };',
    `/ { ldo: ldo { ${limits('1800000', '1800000')} }; };`,
  );
  await expectOne('regulator-range', source, /^hat.dtso: <3300000>: .* above the maximum of 1800000/);
  await expectNone('regulator-range', board(`/ { ldo { ${limits('(-5000000)', '1000000')} }; };`));
  await expectNone('regulator-range', board(`/ { ldo { ${limits('2', '1')} status = "disabled"; }; };`));
});

test('a fixed regulator needs both limits in Linux only, and the fix follows the last one written', async () => {
  const lone = board(
    '/ {\n\tvdd {\n\t\tcompatible = "regulator-fixed";\n\t\tregulator-min-microvolt = <5000000>;\n\t};\n};',
  );
  await expectOne('fixed-regulator-range', lone, /regulator-max-microvolt is missing/);
  assert.match(await fixed('fixed-regulator-range', lone), /regulator-max-microvolt = <5000000>;/);
  await expectNone('fixed-regulator-range', inZephyr(lone));
  const raised = overlay(
    '&vdd { regulator-max-microvolt = <5>; };',
    `/ { vdd: vdd { compatible = "regulator-fixed"; ${limits('3', '3')} }; };`,
  );
  assert.match(await fixed('fixed-regulator-range', raised), /regulator-min-microvolt = <5>;/);
});

test('a loop of supplies is reported once, at its last link, and a PMIC may feed itself', async () => {
  const base = '/ { a: a { }; b: b { vin-supply = <&a>; }; c: c { vin-supply = <&b>; }; d { vin-supply = <&c>; }; };';
  await expectOne(
    'supply-loop',
    overlay('&a { vin-supply = <&c>; };', base),
    /^hat.dtso: .*&a supplies itself, through &c and &b$/,
  );
  await expectOne('supply-loop', board('/ { a: a { vin-supply = <&a>; }; };'), /&a supplies itself$/);
  await expectNone('supply-loop', board(base));
  await expectNone('supply-loop', board('/ { pmic { vin-supply = <&buck>; buck: buck { }; }; };'));
});

test('a deletion that misses by a slip is mended', async () => {
  for (const [wrong, right] of [
    ['&{/soc} { /delete-node/ uart1; };', '/delete-node/ serial@2000;'],
    ['&{/soc} { /delete-node/ spi; };', '/delete-node/ spi@5000;'],
    ['&{/soc} { /delete-node/ ecspi@05000; };', '/delete-node/ spi@5000;'],
    ['&{/soc} { /delete-property/ spi@5000; };', '/delete-node/ spi@5000;'],
    ['&uart0 { /delete-node/ dmas; };', '/delete-property/ dmas;'],
    ['&uart1 { /delete-property/ staus; };', '/delete-property/ status;'],
    ['/ {\n\t/delete-node/ i2c1;\n};', '/ {\n};\n\n/delete-node/ &i2c1;\n'],
  ]) {
    const source = board(`/ { aliases { /delete-property/ serial1; }; };\n${wrong}`);
    await expectOne('idle-deletion', inZephyr(source), /deletes nothing/);
    assert.ok((await fixed('idle-deletion', source)).includes(right), wrong);
  }
});

test('a deletion to be safe is no mistake', async () => {
  for (const safe of [
    '&{/soc} { /delete-node/ serial@3; /delete-node/ usb; };',
    '&i2c0 { /delete-node/ uart0; };',
    '&uart0 { pinctrl-0; }; &uart0 { /delete-property/ pinctrl-1; };',
    '&uart0 { /delete-property/ clock-names; clock-names = "a"; };',
    '/ { /delete-node/ memory; memory@0 { reg = <0 4>; }; };',
  ])
    await expectNone('idle-deletion', board(safe));
});

const BINDINGS = [
  'acme,rtc-100',
  'acme,ak100-xhci',
  'acme,ak100-display',
  'acme,ak200-ahci',
  'other,tmp102',
  'gpio-keys',
];
const withCompatible = (parent: string, value: string) =>
  `${board(`${parent} { chip { compatible = ${value}; }; };`)}//- bindings/all.yaml
$id: http://devicetree.org/schemas/all.yaml#
properties:
  compatible:
    enum: [${BINDINGS.map((name) => `'${name}'`)}]
`;

test('slips of punctuation, case, vendor and spelling in a compatible string are mended', async () => {
  for (const [wrong, right] of [
    ['acme, rtc-100', 'acme,rtc-100'],
    ['acme.rtc100', 'acme,rtc-100'],
    ['Acme,RTC-100', 'acme,rtc-100'],
    ['amce,rtc-100', 'acme,rtc-100'],
    ['rtc-100', 'acme,rtc-100'],
    ['acme,ak100-dispaly', 'acme,ak100-display'],
    ['gpio-key', 'gpio-keys'],
  ]) {
    await expectOne('compatible-slip', withCompatible('/', `"${wrong}"`), /warning/);
    await expectNone('no-binding', withCompatible('/', `"${wrong}"`).replaceAll(/compatible = "acme,uart";/g, ''));
    assert.ok((await fixed('compatible-slip', withCompatible('/', `"${wrong}"`))).includes(`"${right}"`), wrong);
  }
});

test('a new chip, another kind of block and a string with a fallback are no slips', async () => {
  for (const value of ['"acme,rtc-101"', '"acme,rtc-100a"', '"acme,ak100-ahci"', '"acme,rtc_100", "gpio-keys"'])
    await expectNone('compatible-slip', withCompatible('/', value));
  await expectOne('compatible-slip', withCompatible('/', '"other,rtc-100"'), /hint: .*"acme,rtc-100"/);
  await expectOne('compatible-slip', withCompatible('&i2c0', '"tmp102"'), /hint: .*"other,tmp102"/);
});

test("an interrupt type in an irq-gpios is a vendor's habit, and only a hint", async () => {
  await expectOne(
    'swapped-flags',
    board(`${FLAGS}/ { touch { irq-gpios = <&gpio 8 IRQ_TYPE_LEVEL_LOW>; }; };`),
    /hint/,
  );
});

test('a deletion at a small address is not taken for any other node there', async () => {
  const tree = (name: string) => board(`&i2c0 { rtc@0 { }; adc@48 { }; };\n&i2c0 { /delete-node/ ${name}; };`);
  await expectNone('idle-deletion', tree('phy@0'));
  await expectOne('idle-deletion', tree('sensor@48'), /the node is called adc@48/);
});
