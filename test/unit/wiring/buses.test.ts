import assert from 'node:assert/strict';
import { test } from 'node:test';
import { board, expectNone, expectOne, fixed, inUboot, inZephyr, overlay } from './board';

const chip = (name: string, more = '', vendor = 'acme') =>
  `${name} { compatible = "${vendor},${name.split('@')[0]}"; reg = <0x${name.split('@')[1]}>; ${more} };`;

test('an address is taken only by an enabled device on the same bus', async () => {
  await expectOne(
    'taken-address',
    board(`&i2c0 { ${chip('rtc@68')} ${chip('imu@68')} };`),
    /0x68 is already taken by rtc@68/,
  );
  await expectOne('taken-address', board(`&spi0 { ${chip('adc@1')} ${chip('can@1')} };`), /chip select 1 .* adc@1/);
  for (const status of ['disabled', 'fail-needs-probe'])
    await expectNone('taken-address', board(`&i2c0 { ${chip('rtc@68', `status = "${status}";`)} ${chip('imu@68')} };`));
  await expectNone('taken-address', board(`&i2c1 { ${chip('rtc@68')} ${chip('imu@68')} };`));
  const leg = (index: number) =>
    `i2c@${index} { reg = <${index}>; #address-cells = <1>; #size-cells = <0>; ${chip('rtc@68')} };`;
  await expectNone(
    'taken-address',
    board(`&i2c0 { ${chip('mux@70', `#address-cells = <1>; #size-cells = <0>; ${leg(0)} ${leg(1)}`)} };`),
  );
});

test('an overlay that takes an address, or enables a device at a taken one, has the finding', async () => {
  const taking = overlay(`&spi0 {\n\t${chip('can@0')}\n};`, `&spi0 { ${chip('spidev@0')} };`);
  await expectOne('taken-address', taking, /^hat.dtso: 0x0: warning: .*spidev@0/);
  assert.match(await fixed('taken-address', taking), /\tspidev@0 \{\n\t\tstatus = "disabled";\n\t\};\n\n\tcan@0/);
  const base = `&i2c0 { spare: ${chip('imu@68', 'status = "disabled";')} ${chip('rtc@68')} };`;
  await expectOne('taken-address', overlay('&spare { status = "okay"; };', base), /^hat.dtso: "okay": .*rtc@68/);
});

test('an overlay without a base is checked against itself', async () => {
  const source = `//- hat.dtso\n/dts-v1/;\n/plugin/;\n&i2c_arm { ${chip('rtc@68')} ${chip('imu@68')} };`;
  await expectOne('taken-address', source, /0x68/);
});

test('U-Boot may describe one chip twice, but not two chips at one address', async () => {
  await expectNone('taken-address', inUboot(board(`&i2c0 { ${chip('pmic@48')} ${chip('pmic-spl@48')} };`)));
  await expectOne(
    'taken-address',
    inUboot(board(`&i2c0 { ${chip('pmic@48')} ${chip('rtc@48', '', 'other')} };`)),
    /0x48/,
  );
});

test('a device that the board adds to a disabled bus is a warning, and the fix enables the bus in the board', async () => {
  const source = board(`&i2c1 {\n\t${chip('rtc@51')}\n};`);
  await expectOne('disabled-bus', source, /^board.dts: rtc@51: warning: rtc@51 is on &i2c1, which is disabled/);
  await expectOne('disabled-bus', inZephyr(source), /hint/);
  assert.match(await fixed('disabled-bus', source), /&i2c1 \{\n\tstatus = "okay";\n\trtc@51/);
});

test('an overlay that enables a device on a disabled bus gets a block that enables the bus', async () => {
  const source = overlay('&rtc { status = "okay"; };', `&i2c1 { rtc: ${chip('rtc@51', 'status = "disabled";')} };`);
  await expectOne('disabled-bus', source, /^hat.dtso: "okay": warning/);
  assert.match(await fixed('disabled-bus', source), /\n\n&i2c1 \{\n\tstatus = "okay";\n\};\n$/);
});

test('a bus that stays disabled on purpose gets no warning', async () => {
  await expectNone('disabled-bus', board(`&i2c1 { status = "disabled"; ${chip('rtc@51', 'status = "okay";')} };`));
  await expectNone(
    'disabled-bus',
    overlay('&i2c0 { status = "disabled"; };', `&i2c0 { ${chip('rtc@51', 'status = "okay";')} };`),
  );
  await expectNone('disabled-bus', board(`#include "module.dtsi"\n//- module.dtsi\n&i2c1 { ${chip('rtc@51')} };`));
  await expectOne('disabled-bus', board(`&i2c1 { ${chip('flash@1')} };`), /hint/);
});
