import assert from 'node:assert/strict';
import { test } from 'node:test';
import { board, expectNone, expectOne, fixed, inUboot, overlay, SOC } from './board';

const chosen = (value: string) => `/ { chosen { stdout-path = ${value}; }; };`;

test('an alias, a path, a path without unit addresses and a reference all select the console', async () => {
  for (const value of ['"serial0:115200n8"', '"/soc/serial@1000:9600"', '"/soc/serial"', '&uart0'])
    for (const code of ['missing-console', 'disabled-console']) await expectNone(code, board(chosen(value)));
});

test('a label or an outdated path selects none, and the fix keeps the options', async () => {
  for (const [value, message] of [
    ['"uart0:115200n8"', /uart0 is a label/],
    ['"&uart0:115200n8"', /&uart0 is a label/],
    ['"/bus/serial@1000:115200n8"', /there is no node \/bus\/serial@1000/],
    ['"serial7:115200n8"', /\/aliases has no serial7/],
  ] as const) {
    await expectOne('missing-console', board(chosen(value)), message);
    assert.match(await fixed('missing-console', board(chosen(value))), /"serial0:115200n8"/);
  }
});

test('a disabled console is reported where it was last changed, and not in U-Boot', async () => {
  const source = board(chosen('"serial1"'));
  await expectOne('disabled-console', source, /^board.dts: "serial1": warning: .*&uart1/);
  assert.match(await fixed('disabled-console', source), /&uart1 \{\n\tstatus = "okay";/);
  await expectOne(
    'disabled-console',
    overlay('&uart0 { status = "disabled"; };', chosen('"serial0"')),
    /^hat.dtso: "disabled"/,
  );
  await expectNone('disabled-console', inUboot(source));
});

test('an include file or an overlay by itself may leave the console to its board', async () => {
  await expectNone('disabled-console', `//- soc.dtsi\n${SOC}${chosen('"serial1"')}`);
  await expectNone('missing-console', `//- soc.dtsi\n${chosen('"serial1"')}`);
  await expectNone('missing-console', '//- hat.dtso\n/dts-v1/;\n/plugin/;\n&{/chosen} { stdout-path = "serial1"; };');
});
