import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pinTables } from '../../../server/src/features/pins/pin-tables';
import { openFixture } from '../fixture';
import { expectNone, expectOne, found, inUboot } from './board';

/** A controller with two groups, and a device for each. */
function twoUsers(controller: string, first: string, second: string, [a, b] = ['serial', 'pwm'], more = '') {
  const device = (name: string, group: string) =>
    `${name} { compatible = "acme,${name}"; pinctrl-names = "default"; pinctrl-0 = <&${group}>; };`;
  return `/dts-v1/;\n/ {\npins: pinctrl { ${controller} a: a { ${first} }; b: b { ${second} }; };\n${device(a, 'a')}\n${device(b, 'b')}\n${more}\n};`;
}

const is = (compatible: string) => `compatible = "${compatible}";`;

/** The controller, a group that gives a pin a function, and the name of pin 4. */
const SPELLINGS: Record<string, [string, (pin: number, mux: number) => string, string]> = {
  'pins and function': [is('acme,pins'), (pin, mux) => `pins = "P${pin}"; function = "f${mux}";`, 'P4'],
  'groups and function': [is('acme,pins'), (pin, mux) => `groups = "g${pin}"; function = "f${mux}";`, 'g4'],
  Marvell: [is('marvell,x'), (pin, mux) => `marvell,pins = "mpp${pin}"; marvell,function = "f${mux}";`, 'mpp4'],
  Tegra: [is('nvidia,x'), (pin, mux) => `m { nvidia,pins = "p${pin}"; nvidia,function = "f${mux}"; };`, 'p4'],
  Samsung: [is('samsung,x'), (pin, mux) => `samsung,pins = "gpa0-${pin}"; samsung,pin-function = <${mux}>;`, 'gpa0-4'],
  'pinctrl-single': [is('pinctrl-single'), (pin, mux) => `pinctrl-single,pins = <${pin * 4} ${mux}>;`, '0x10'],
  'pinctrl-single with two cells': [
    `${is('pinctrl-single')} #pinctrl-cells = <2>;`,
    (pin, mux) => `pinctrl-single,pins = <${pin * 4} 0x20 ${mux}>;`,
    '0x10',
  ],
  "pinctrl-single's bits": [
    `${is('pinctrl-single')} pinctrl-single,function-mask = <0xf>;`,
    (pin, mux) => `pinctrl-single,bits = <8 ${mux << (pin * 4)} ${0xf << (pin * 4)}>;`,
    '0x8 bit 16',
  ],
  'i.MX6': [is('fsl,imx6q-iomuxc'), (pin, mux) => `fsl,pins = <${pin * 4} 0x300 0 ${mux} 0 0x1b0>;`, '0x10'],
  'i.MX with no mux register': [
    is('fsl,imx6q-iomuxc'),
    (pin, mux) => `fsl,pins = <0 ${pin * 4} 0 ${mux} 0 0>;`,
    '0x10',
  ],
  Vybrid: [is('fsl,vf610-iomuxc'), (pin, mux) => `fsl,pins = <${pin * 4} 0 ${mux} 0 0x21>;`, '0x10'],
  'i.MX8 with an SCU': [is('fsl,imx8qxp-iomuxc'), (pin, mux) => `fsl,pins = <${pin} ${mux} 0x21>;`, '4'],
  Rockchip: [is('rockchip,x'), (pin, mux) => `rockchip,pins = <1 ${pin} ${mux} 0>;`, 'GPIO1_A4'],
  AT91: [is('atmel,x'), (pin, mux) => `atmel,pins = <1 ${pin} ${mux} 0>;`, 'PB4'],
  BCM2835: [is('brcm,bcm2835-gpio'), (pin, mux) => `brcm,pins = <${pin}>; brcm,function = <${mux}>;`, 'gpio4'],
  STM32: [is('st,stm32mp157-pinctrl'), (pin, mux) => `p { pinmux = <${((16 + pin) << 8) | mux}>; };`, 'PB4'],
  MediaTek: [is('mediatek,mt8183-pinctrl'), (pin, mux) => `p { pinmux = <${(pin << 8) | mux}>; };`, 'GPIO4'],
  'RZ/G2L': [is('renesas,r9a07g044-pinctrl'), (pin, mux) => `pinmux = <${(mux << 16) | (8 + pin)}>;`, 'P1_4'],
  Nordic: [is('nordic,nrf-pinctrl'), (pin, mux) => `g { psels = <${(mux << 24) | (32 + pin)}>; };`, 'P1.04'],
};

for (const [name, [controller, group, pin]] of Object.entries(SPELLINGS)) {
  test(`${name}: a pin with two owners is named, and two pins are no clash`, async () => {
    const [message, ...others] = await found('pin-conflict', twoUsers(controller, group(4, 2), group(4, 3)));
    assert.match(message, new RegExp(`warning: /pwm claims pin (group )?${pin}, which /serial also claims`));
    assert.deepEqual(others, []);
    await expectNone('pin-conflict', twoUsers(controller, group(4, 2), group(5, 2)));
  });
}

const named = (pin: string, purpose: string) => `pins = "${pin}"; function = "${purpose}";`;
const SUNXI = `${is('allwinner,sun8i-h3-pinctrl')} gpio-controller; #gpio-cells = <3>;`;

test('a disabled device, a state other than the default, and a setting of bias alone claim nothing', async () => {
  const clash = twoUsers(SUNXI, named('PA4', 'uart0'), named('PA4', 'pwm'));
  await expectNone('pin-conflict', clash.replace('pwm {', 'pwm { status = "disabled";'));
  await expectNone('pin-conflict', clash.replace('"default"', '"sleep"'));
  await expectNone('pin-conflict', twoUsers(SUNXI, named('PA4', 'uart0'), 'pins = "PA4"; bias-pull-up;'));
});

test("in a boot loader, boot media may share pins and any devices a GPIO line, but a console's pin is its own", async () => {
  const clash = (devices: [string, string]) => twoUsers(SUNXI, named('PA4', 'a'), named('PA4', 'b'), devices);
  await expectOne('pin-conflict', clash(['mmc', 'spi']), /warning/);
  await expectOne('pin-conflict', inUboot(`${clash(['mmc', 'spi'])}\n`), /hint/);
  await expectOne('pin-conflict', inUboot(`${clash(['mmc', 'serial'])}\n`), /warning/);
  const line = twoUsers(SUNXI, '', '', undefined, 'led { gpios = <&pins 0 7 0>; }; key { gpios = <&pins 0 7 0>; };');
  await expectOne('shared-gpio', line, /warning/);
  await expectOne('shared-gpio', inUboot(`${line}\n`), /hint/);
});

test('a muxed pin that user space can switch to GPIO is only a hint', async () => {
  const source = twoUsers(SUNXI, named('PA4', 'uart0'), '', undefined, 'led { gpios = <&pins 0 4 0>; };');
  await expectOne('muxed-gpio', source, /warning: \/led uses .* but \/serial muxes its pin PA4 to uart0/);
  await expectOne('muxed-gpio', source.replace('"default"', '"default", "gpio"'), /hint/);
});

test("a GPIO controller's child that is no hog requests nothing", async () => {
  const source = (hog: string) =>
    `/dts-v1/;\n/ { gpio: gpio { gpio-controller; #gpio-cells = <2>; wp { ${hog} }; };\neeprom { wp-gpios = <&gpio 8 0>; }; };`;
  await expectOne('shared-gpio', source('gpio-hog; gpios = <8 0>;'), /warning/);
  await expectNone('shared-gpio', source('gpios = <&gpio 8 0>;'));
});

test('the hover on a pin macro names the pin, its function, its cells and its users', async () => {
  const group = (purpose: string) => `fsl,pins = <PAD_KEY0__${purpose} 0x1b0>;`;
  const macros = '#define PAD_KEY0__UART_TX 0x1f8 0x5c8 0 4 0\n#define PAD_KEY0__PWM_OUT 0x1f8 0x5c8 0 2 0\n';
  const source = macros + twoUsers(is('fsl,imx6q-iomuxc'), group('UART$0_TX'), group('PWM_OUT'));
  const { service, file, offset } = await openFixture(source);
  const { markdown } = (await service.dts.hover(file, offset))!;
  assert.match(markdown, /^Pin `PAD_KEY0` of `&pins`, as `UART_TX`\n\nmux register `0x1f8`/);
  assert.match(markdown, /\/pwm.*`PWM_OUT` · \*\*conflict\*\*/);
});

test('the tables list each pin with its owners, and the free lines', async () => {
  const bank = 'gpio: gpio { gpio-controller; #gpio-cells = <2>; ngpios = <3>; gpio-line-names = "", "LED", ""; };';
  const source = twoUsers(
    is('acme,pins'),
    named('P4', 'uart'),
    named('P4', 'pwm'),
    undefined,
    `${bank} led { gpios = <&gpio 1 0>; };`,
  );
  const { service, file } = await openFixture(source);
  const rows = pinTables(service.workspace.analysisOf(file), () => undefined).flatMap((table) =>
    table.rows.map(({ name, label, status, users }) =>
      [table.name, name, label, status, ...users.map(({ owner }) => owner)].filter(Boolean).join(' '),
    ),
  );
  assert.deepEqual(rows, ['&pins P4 conflict /serial /pwm', '&gpio 0 free', '&gpio 1 LED used /led', '&gpio 2 free']);
});
