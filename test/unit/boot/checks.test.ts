// What real boards write, and what must get no finding there. test/examples/boot.ts has a mistake for each code.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openFixture } from '../fixture';
import { ENV_FILE, inBootingTree } from './trees';

async function messagesOf(source: string) {
  return (await openFixture(source)).findings.map(({ message }) => message);
}

const header = (entries: string, more = '') =>
  inBootingTree(`
  //- include/configs/wren.h
  #define CFG_SYS_SDRAM_BASE 0x80000000
  #define CFG_EXTRA_ENV_SETTINGS ${entries}
  //- configs/wren_defconfig
  ${more}
`);

test('a boot command without arguments is not taken to start the devicetree that was loaded last', async () => {
  assert.deepEqual(await messagesOf('//- boot.cmd\nload mmc 0 0x83000000 wren.dtb\nbootz'), []);
});

test('a whole flash image is no kernel, and a boot may start within it', async () => {
  const script = (name: string) => `//- boot.cmd\nload mmc 0 10000000 ${name}\nbootm 10200000`;
  assert.deepEqual(await messagesOf(script('image-bmc')), []);
  assert.match((await messagesOf(script('uImage-wren')))[0], /nothing is loaded at 0x10200000/);
});

test("DFU's list of places is no script", async () => {
  assert.deepEqual(await messagesOf(inBootingTree(`\n  ${ENV_FILE}\n  dfu_alt_info=boot part 0 1;\n`)), []);
});

test('the built-in environment loses one level of backslashes when it is imported', async () => {
  const entry = (backslashes: number) => `"bootcmd=echo 1 ${'\\'.repeat(backslashes)}& 2\\0"`;
  assert.deepEqual(await messagesOf(header(entry(4))), []);
  assert.match((await messagesOf(header(entry(2))))[0], /no background jobs/);
});

test("RAM that only the board's devicetree has is RAM too", async () => {
  const entry = '"bootcmd=load mmc 0 0x40800000 zImage; bootz 0x40800000\\0"';
  const tree = (memory: string) =>
    `//- arch/arm/dts/wren.dts\n  /dts-v1/;\n  / { #address-cells = <1>; #size-cells = <1>; ${memory} };`;
  assert.match((await messagesOf(header(entry, tree(''))))[0], /outside RAM/);
  assert.deepEqual(await messagesOf(header(entry, tree('memory@40000000 { reg = <0x40000000 0x10000000>; };'))), []);
});

test('a command is built if any Makefile above lists its folder', async () => {
  const makefiles = `//- Makefile
  libs-y += drivers/ drivers/net/
  //- drivers/Makefile
  obj-$(CONFIG_SPL_ETH) += net/
  //- drivers/net/Makefile
  obj-y += fabric.o
  //- drivers/net/fabric.c
  U_BOOT_CMD(fabric, 2, 0, do_fabric, "start the fabric", "");`;
  assert.deepEqual(await messagesOf(header('"bootcmd=fabric start\\0"', makefiles)), []);
});

test('a \\0 in a .env ends its entry, and at the end of a line the whole environment', async () => {
  const messagesIn = (lines: string) => messagesOf(inBootingTree(`${ENV_FILE}\n${lines}`));
  assert.deepEqual(await messagesIn('bootcmd=run greeting\\0greeting=echo hello'), []);
  assert.deepEqual(await messagesIn('bootcmd=echo hello\\0'), [
    'the build adds a \\0 after bootcmd itself, so this second one ends the whole environment',
  ]);
});
