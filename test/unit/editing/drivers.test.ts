import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createService, openFixture } from '../fixture';

const MAKEFILES = `//- drivers/Makefile
obj-$(CONFIG_RTC) += rtc/
//- drivers/rtc/Makefile
obj-\${CONFIG_RTC_ACME} += rtc-acme.o
rtc-acme-y := core.o
rtc-acme-$(CONFIG_RTC_ACME_SPI) += spi.o
//- drivers/rtc/core.c
{ .compatible = "acme,rtc" },
//- drivers/rtc/spi.c
{ .compatible = "acme,rtc-spi" },
//- arch/mips/platform.c
{ .compatible = "acme,rtc" },
//- scripts/dtc/include-prefixes/README
`;

function linux(node: string, config?: string, configPath = '.config', more = '') {
  const configFile =
    config === undefined ? '' : `//- ${configPath}\n# Linux/arm64 6.12 Kernel Configuration\n${config}\n`;
  return openFixture(
    `//- arch/arm64/boot/dts/board.dts\n/dts-v1/;\n/ { rtc { ${node} }; };\n${MAKEFILES}${configFile}${more}`,
  );
}

type Opening = ReturnType<typeof linux>;

async function hoverOf(opening: Opening) {
  const { support, file, offset } = await opening;
  return (await support.hover!(file, offset))?.markdown.replace(/\[(.*?)\]\(.*?\)/g, '$1').replace(/[`*\\]/g, '');
}

async function notesOf(opening: Opening) {
  return (await opening).findings.filter(({ code }) => code === 'driver-off').map(({ message }) => message);
}

const RTC = 'compatible = "acme,$0rtc";';
const ON = 'CONFIG_RTC=y\nCONFIG_RTC_ACME=m';

test('the hover names the option of a driver, and its value where there is a .config', async () => {
  assert.equal(await hoverOf(linux(RTC)), 'Driver: drivers/rtc/core.c, built by CONFIG_RTC_ACME');
  assert.match((await hoverOf(linux(RTC, ON)))!, /CONFIG_RTC_ACME, which is a module in .config$/);
  assert.match(
    (await hoverOf(linux(RTC, '', 'build/.config')))!,
    /is off in build\/.config; it also needs CONFIG_RTC, which is off$/,
  );
  assert.match((await hoverOf(linux('compatible = "acme,$0new", "acme,rtc";')))!, /^Driver, through acme,rtc: /);
  assert.match((await hoverOf(linux('compatible = "acme,$0rtc-spi";', ON)))!, /CONFIG_RTC_ACME_SPI, which is off/);
  assert.equal(await hoverOf(linux('compatible = "acme,$0other";')), undefined);
});

test('an enabled device gets a note only if no driver for any of its strings is built', async () => {
  assert.deepEqual(await notesOf(linux(RTC, 'CONFIG_RTC=y')), [
    'no driver for "acme,rtc" is built: .config has CONFIG_RTC_ACME off',
  ]);
  assert.deepEqual(await notesOf(linux(RTC, ON)), []);
  assert.deepEqual(await notesOf(linux(RTC)), []);
  assert.deepEqual(await notesOf(linux(`${RTC} status = "disabled";`, '')), []);
  assert.deepEqual(await notesOf(linux('compatible = "acme,rtc-spi", "acme,rtc";', ON)), []);
  assert.deepEqual(await notesOf(linux('compatible = "acme,other";', '')), []);
  const unlisted = '//- drivers/early.c\nof_find_compatible_node(NULL, NULL, "acme,rtc");';
  assert.deepEqual(await notesOf(linux(RTC, '', '.config', unlisted)), []);
});

test('a .config for another architecture or board gives no notes', async () => {
  assert.deepEqual(
    await notesOf(linux(RTC, undefined, '', '//- .config\n# Linux/x86_64 6.12 Kernel Configuration')),
    [],
  );
  assert.deepEqual(await notesOf(linux(RTC, 'CONFIG_DEFAULT_DEVICE_TREE="acme/other"')), []);
  assert.equal((await notesOf(linux(RTC, 'CONFIG_DEFAULT_DEVICE_TREE="acme/board"'))).length, 1);
});

test('the note goes when the option is turned on', async () => {
  const { root, file, service, support } = await linux(RTC, '');
  const isNoted = async () => (await support.check(file, ['lint'])).some(({ code }) => code === 'driver-off');
  assert.ok(await isNoted());
  writeFileSync(join(root, '.config'), ON);
  service.workspace.diskChanged([join(root, '.config')]);
  assert.ok(!(await isNoted()));
});

test('the cache of a large tree gives way to a changed driver, and may be damaged', async () => {
  const many = Array.from({ length: 100 }, (_, index) => `//- drivers/d${index}.c\n`).join('');
  const { root, file } = await linux(RTC, '', '.config', many);
  const isNoted = async () => {
    const { dts, workspace } = createService();
    return (await dts.check(workspace.files.read(file.path)!, ['lint'])).some(({ code }) => code === 'driver-off');
  };
  const folder = join(process.env.XDG_CACHE_HOME!, 'dtlens');
  const [cache] = readdirSync(folder).filter((name) => name.startsWith('drivers-'));
  assert.ok(await isNoted());
  writeFileSync(join(folder, cache), '[["/rtc/core.c"');
  assert.ok(await isNoted());
  writeFileSync(join(root, 'drivers/d1.c'), '{ .compatible = "acme,rtc" },');
  assert.ok(!(await isNoted()));
});
