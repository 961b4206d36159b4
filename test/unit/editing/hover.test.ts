import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inCamera, openBoard } from './board';

/** The hover as it reads, without Markdown's escapes and link targets. */
async function checkHover(text: string, ...expected: string[]) {
  const { support, file, offset } = await openBoard(text);
  const markdown = (await support.hover!(file, offset))?.markdown ?? '';
  const plain = markdown.replace(/\[(.*?)\]\(file:.*?\)/g, '$1').replace(/\\(.)/g, '$1');
  for (const part of expected) assert.ok(plain.includes(part), `${part} is not in:\n${plain}`);
}

const GPIO = '#include <dt-bindings/gpio/gpio.h>\n';

test('a property: its description, type and limits', () =>
  checkHover(inCamera('acme,mo$0de = "slow";'), 'How <b>fast</b> it runs.', '`string`', 'one of `"slow"`, `"fast"`'));

test('a property: its final value, and who overrode whom', () =>
  checkHover(
    '&i2c { sta$0tus = "okay"; };\n&i2c { status = "reserved"; };',
    'status = "reserved";',
    '1. `"disabled"` in soc.dtsi:19, overridden\n2. `"okay"` in board.dts:3, here, overridden\n3. `"reserved"` in board.dts:4, **final**',
  ));

test('a property that is deleted later', () =>
  checkHover('&i2c { fo$0o; };\n&i2c { /delete-property/ foo; };', 'foo is deleted', '2. deleted in board.dts:4'));

test('a label: its path, binding, state and merged node', () =>
  checkHover(
    `${inCamera('reg = <0x36>;')}\n&ca$0m { acme,flip; };`,
    '`/soc/i2c@1000/camera@36` · **disabled**, since `&i2c` is',
    'acme,cam.yaml, Acme *camera*',
    '\treg = <0x36>;\n\tacme,flip;',
  ));

test('a cell: its meaning and value', async () => {
  await checkHover(
    GPIO + inCamera('reset-gpios = <&tlmm 4 GPIO_ACT$0IVE_LOW>;'),
    'GPIO_ACTIVE_LOW = 1, flags of &tlmm',
  );
  await checkHover(inCamera('interrupts = <7 $08>;'), '`8, flags of &intc` · low level');
  await checkHover('&csi_in { bus-type = <$04>; };', 'CSI-2 D-PHY');
  await checkHover('&csi_in { link-frequencies = /bits/ 64 <4560$000000>; };', '456 MHz');
  await checkHover(
    inCamera('clocks = <&clocks 1>, <&clocks $02>; clock-names = "bus", "pixel";'),
    '2, clock of &clocks',
    'Entry 2, `pixel`: Pixel output',
  );
});

test("reg: the CPU's range after ranges", async () => {
  await checkHover('&{/soc} { a@2000 { r$0eg = <0x2000 0x1000>; }; };', 'CPU address `0x40002000–0x40002fff`, 4 KiB');
  await checkHover('&{/soc} { a@200000 { reg = <0x20$00000 0x10>; }; };', 'no `ranges` maps');
});

test('a macro: its expansion', () =>
  checkHover(
    inCamera('acme,gain = <DIVI$0DED(CLK_BUS, 2)>;'),
    '#define DIVIDED(parent, by)',
    '((3) * 16 + (2))',
    '= 50',
  ));

test('remote-endpoint: the far device, and both ends side by side', () =>
  checkHover(
    `/ { cam { port { out: endpoint { remote-endpoint = <&csi$0_in>; data-lanes = <1 2>; }; }; }; };
     &csi_in { remote-endpoint = <&out>; data-lanes = <2 1>; bus-type = <4>; };`,
    'Linked to `/soc/csi`',
    '| data-lanes | <1 2> | <2 1> |\n| bus-type | – | CSI-2 D-PHY |',
  ));

test('a compatible string, and an alias in a string', async () => {
  await checkHover('/ { a { compatible = "acme,c$0am"; }; };', 'Acme *camera*');
  await checkHover('/ { aliases { i2c0 = &i2c; }; chosen { stdout-path = "i2$0c0:9600"; }; };', '`/soc/i2c@1000`');
});

test('a comment has no hover', async () => {
  const { support, file, offset } = await openBoard('/ { /* CLK_$0BUS */ };');
  assert.equal(await support.hover!(file, offset), undefined);
});

async function signatureAt(text: string) {
  const { support, file, offset } = await openBoard(text);
  const help = await support.signature!(file, offset);
  const labels = help?.parameters.map(({ label }, index) => (index === help.active ? `[${label}]` : label));
  return help && help.prefix + labels!.join(help.separator) + help.suffix;
}

test('signature help follows the cells of a specifier', async () => {
  assert.equal(await signatureAt(inCamera('reset-gpios = <&tlmm $0')), 'reset-gpios = <&tlmm [line] flags>');
  assert.equal(await signatureAt(inCamera('a-gpios = <&tlmm 1 0>, <&tlmm 2 $0>;')), 'a-gpios = <&tlmm line [flags]>');
  assert.equal(await signatureAt(inCamera('clocks = <&clo$0cks 1>;')), 'clocks = <[&clocks] clock>');
  assert.equal(await signatureAt(inCamera('interrupts = <(1 + $0')), 'interrupts = <[interrupt] flags>');
  assert.equal(await signatureAt('&i2c { reg = <0x1000 $0>; };'), 'reg = <address [size]>');
  assert.equal(await signatureAt(inCamera('acme,gain = <$0>;')), undefined);
  assert.equal(await signatureAt(inCamera('vdd-supply = <&$0')), undefined);
  assert.equal(await signatureAt(inCamera('clocks = <&$0')), undefined);
});

test('signature help follows the arguments of a macro', async () => {
  assert.equal(await signatureAt(inCamera('acme,gain = <DIVIDED((1, 2), $0')), 'DIVIDED(parent, [by])');
});
