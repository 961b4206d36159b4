import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkFindings, checkFix, openFixture } from '../fixture';
import { assertShows, hoverIn, inTree, RECENT } from './trees';

const BOARD = '/dts-v1/;\n/ { uart: serial { }; };';
const withoutSchemas = { keep: ({ source, severity }) => source !== 'schema' && severity !== 'hint' };

test("CONFIG values come from the defconfig, Kconfig and the board's header, and an unknown one is no error", async () => {
  const source = `
    //- arch/arm/dts/wren.dts
    /dts-v1/;
    #include <config.h>
    / { a = <CONFIG_CMD_ECHO CFG_BASE>; b = CONFIG_DEFAULT_$0DEVICE_TREE; c = <CONFIG_NOWHERE>; };
    //- include/configs/wren.h
    #define CFG_BASE 7
  `;
  await checkFindings(inTree(RECENT, source));
  const { service, support, file, offset, placeOf } = await openFixture(inTree(RECENT, source));
  const { root } = service.workspace.analysisOf(file).compilation.tree;
  assert.deepEqual([root.get('a')!.cells.map(({ value }) => value), root.get('b')!.strings], [[1, 7], ['wren']]);
  assertShows((await support.hover!(file, offset))!.markdown, '= "wren" in wren_defconfig');
  assert.match(placeOf((await support.definition!(file, offset))[0].span), /^arch\/Kconfig:/);
});

test('only the first -u-boot.dtsi that exists is appended, and it is analysed in its board', () =>
  checkFindings(
    inTree(
      RECENT,
      `
      //- arch/arm/dts/wren-u-boot.dtsi
      &uart { bootph-all; };
         &spi { bootph-all; };
      // ^^^^ error: no node has the label spi
      //- arch/arm/dts/ak20-u-boot.dtsi
      &other { };
      //- arch/arm/dts/wren.dts
      /dts-v1/;
      / { uart: serial { }; };
      `,
    ),
  ));

test("with OF_UPSTREAM the board lies in the export, and gets its SoC's file and what that includes", async () => {
  const source = [
    '//- arch/arm/dts/shared.dtsi\n$0/ { };\n&uart { bootph-all; };',
    '//- arch/arm/dts/ak20-u-boot.dtsi\n#include "shared.dtsi"',
    `//- dts/upstream/src/arm64/acme/wren.dts\n${BOARD}`,
    '//- dts/upstream/include/dt-bindings/a.h\n//- dts/upstream/Bindings/README',
    '//- configs/wren_defconfig\nCONFIG_ARM64=y\nCONFIG_OF_UPSTREAM=y\nCONFIG_DEFAULT_DEVICE_TREE="acme/wren"',
  ].join('\n');
  const { service, support, file, offset, root, nameOf } = await openFixture(inTree(RECENT, source));
  const [{ span }] = await support.definition!(file, offset);
  assert.equal(nameOf(span), 'dts/upstream/src/arm64/acme/wren.dts');
  assert.equal(service.workspace.treeOf(span.file.path).root, root);
  assert.deepEqual(
    (await support.definition!(span.file, 2)).map((target) => nameOf(target.span)),
    ['arch/arm/dts/ak20-u-boot.dtsi'],
  );
});

const HIDDEN_HEADER = `
  //- include/dt-bindings/clock.h
  //- dts/upstream/include/dt-bindings/clock.h
  #define RATE 1`;

test("a source of Linux that no board builds gets Linux's headers, and not the additions to its namesake", () =>
  checkFindings(
    inTree(
      RECENT,
      `
  //- dts/upstream/src/arm/acme/wren.dts
  /dts-v1/;
  #include <dt-bindings/clock.h>
  / { rate = <RATE>; };
  //- arch/arm/dts/wren.dts
  //- arch/arm/dts/wren-u-boot.dtsi
  &uart { bootph-all; };${HIDDEN_HEADER}`,
    ),
  ));

test("a macro whose header is hidden by U-Boot's says so, and offers no #include", async () => {
  const [finding] = await checkFindings(
    inTree(
      RECENT,
      `
  //- arch/arm/dts/wren.dts
  /dts-v1/;
  #include <dt-bindings/clock.h>
  / { rate = <RATE>; };
  //          ^^^^ error: but the build reads include/dt-bindings/clock.h in its place${HIDDEN_HEADER}`,
    ),
  );
  assert.equal(finding.fixes, undefined);
});

test('the board tells of an error in the file that is appended to it', async () => {
  const { support, file } = await openFixture(
    inTree(RECENT, `//- arch/arm/dts/wren.dts\n${BOARD}\n//- arch/arm/dts/wren-u-boot.dtsi\n&spi { };`),
  );
  const errors = (await support.diagnostics(file)).filter(({ severity }) => severity === 'error');
  assert.match(
    errors.map(({ message }) => message).join(),
    /^1 finding in wren-u-boot.dtsi.*no node has the label spi$/,
  );
});

test('old and misspelt phase tags have fixes', async () => {
  const board = (tag: string) => `//- arch/arm/dts/wren.dts\n/dts-v1/;\n/ { a { ${tag}; }; };`;
  await checkFix(/bootph-pre-ram/, inTree(RECENT, board('u-boot,dm-spl')), board('bootph-pre-ram'));
  await checkFix(/bootph-all/, inTree(RECENT, board('bootph-pre-reloc')), board('bootph-all'));
  const older = '\n//- drivers/core/root.c\nget("u-boot,dm-pre-reloc");';
  await checkFindings(inTree(RECENT, board('u-boot,dm-pre-reloc') + older), withoutSchemas);
  await checkFix(/u-boot,dm-pre-reloc/, inTree(RECENT, board('bootph-all') + older), board('u-boot,dm-pre-reloc'));
});

test('phase tags have a hover and are offered once', async () => {
  assertShows(await hoverIn(RECENT, '//- arch/arm/dts/wren.dts\n/dts-v1/;\n/ { bootph-pre$0-ram; };'), 'SPL');
  const { support, file, offset } = await openFixture(
    inTree(RECENT, '//- arch/arm/dts/wren.dts\n/dts-v1/;\n/ { a { bootph-all; boot$0 }; };'),
  );
  const labels = (await support.completion!(file, offset)).items
    .map(({ label }) => label)
    .filter((label) => label.startsWith('bootph'));
  assert.deepEqual(labels.sort(), ['bootph-pre-ram', 'bootph-pre-sram', 'bootph-some-ram', 'bootph-verify']);
});

test('rules about hardware stop at a binman node', async () => {
  const codes = async (name: string) => {
    const source = `//- arch/arm/dts/wren.dts\n/dts-v1/;\n/ { ${name} { fit { @fdt-SEQ { status = "ok"; compatible = "NAME"; }; }; }; };`;
    return (await openFixture(inTree(RECENT, source))).findings
      .filter(({ node }) => node?.startsWith(`/${name}`))
      .map(({ code }) => code);
  };
  assert.deepEqual(await codes('binman'), []);
  assert.ok((await codes('other')).includes('status-value'));
});

const fit = (kernel: string, configuration: string) => `
  //- image.its
  /dts-v1/;
  / {
    images {
      fdt-1 { data = [01]; type = "flat_dt"; load = <0x1004>; };
      kernel-1 { description = "Linux"; type = "kernel"; ${kernel} };
    };
    configurations { default = "conf-1"; conf-1 { ${configuration} }; };
  };`;
const TABLE =
  '\n  //- boot/image.c\n  table_entry_t uimage_comp[] = { { IH_COMP_NONE, "none", "plain", }, { IH_COMP_OWN, "own", "packed", } };';

async function fitFindings(source: string) {
  return (await openFixture(source)).findings
    .filter(({ source }) => source === 'uboot')
    .map(({ severity, message }) => `${severity}: ${message}`);
}

test('an @ in a FIT is no mistake in a tree that is older than signatures', async () => {
  const source = fit('', '').replace('fdt-1', 'fdt@1');
  assert.equal((await fitFindings(source)).length, 1);
  assert.deepEqual(await fitFindings(inTree(RECENT, `${source}\n  //- common/image.c\n  int fit_check_format;`)), []);
});

test("a FIT's names, values and load addresses are checked", async () => {
  assert.deepEqual(
    await fitFindings(fit('data = <1>; load = <0x1000>; os = "Linux";', 'kernel = "kernel-1"; fdt = "fdt-1";')),
    [],
  );
  assert.deepEqual(await fitFindings(fit('', 'kernel = "kernel-2";')), [
    'error: there is no image "kernel-2"; did you mean "kernel-1"?',
  ]);
  assert.deepEqual(await fitFindings(fit('arch = "arm46";', '')), [
    'warning: "arm46" is no arch that is in common use; did you mean "arm64"?',
  ]);
  assert.deepEqual(await fitFindings(inTree(RECENT, fit('compression = "gzip";', '') + TABLE)), [
    'error: "gzip" is no compression that this U-Boot knows: none, own',
  ]);
  assert.deepEqual(await fitFindings(fit('data = <1 2>; load = <0x1000>;', 'kernel = "kernel-1"; fdt = "fdt-1";')), [
    'warning: fdt-1 at 0x00001004 overlaps kernel-1, which conf-1 loads from 0x00001000 to 0x00001008',
  ]);
  assert.deepEqual(await fitFindings(fit('data = <1 2>; load = <0x1000>;', 'kernel = "kernel-1";')), []);
});

test("a FIT's names are completed and followed", async () => {
  const offered = async (source: string) => {
    const { support, file, offset } = await openFixture(source);
    return (await support.completion!(file, offset)).items
      .filter(({ kind }) => kind === 'value')
      .map(({ text }) => text);
  };
  assert.deepEqual(await offered(fit('', 'kernel = "$0";')), ['kernel-1', 'fdt-1']);
  assert.deepEqual(await offered(fit('', 'loadables = "fdt-1", $0;')), ['"fdt-1"', '"kernel-1"']);
  assert.deepEqual(await offered(inTree(RECENT, fit('compression = "$0";', '') + TABLE)), ['none', 'own']);
  const { support, file, offset, placeOf } = await openFixture(fit('', 'kernel = "ker$0nel-1";'));
  assert.deepEqual(
    (await support.definition!(file, offset)).map(({ span }) => placeOf(span)),
    ['image.its:5:5+8'],
  );
  assertShows((await support.hover!(file, offset))!.markdown, 'Linux, kernel');
});

test('a file for /incbin/ that is not built yet is a warning in the editor, and an error for the command', async () => {
  const { service, support, file, root, findings } = await openFixture(fit('data = /incbin/("Image");', ''));
  const severities = (some: typeof findings) =>
    some.filter(({ code }) => code === 'incbin-not-found').map(({ severity }) => severity);
  assert.deepEqual([severities(await support.diagnostics(file)), severities(findings)], [['warning'], ['error']]);
  const board = service.workspace.open(join(root, 'board.dts'), file.text);
  assert.deepEqual(severities(await support.diagnostics(board)), ['error']);
});

test('a board that only a Makefile lists is built with a defconfig that passes its conditions', async () => {
  const source = (condition: string) =>
    `//- arch/arm/dts/lark.dts\n${BOARD}\n//- arch/arm/dts/ak20-u-boot.dtsi\n&spi { };\n` +
    `//- arch/arm/dts/Makefile\nifneq (${condition},)\ndtb-y += lark.dtb\nendif`;
  const getsSocFile = async (condition: string) =>
    (await openFixture(inTree(RECENT, source(condition)))).findings.some(({ code }) => code === 'unknown-target');
  assert.equal(await getsSocFile('$(CONFIG_OTHER)$(CONFIG_TARGET_WREN)'), true);
  assert.equal(await getsSocFile('$(CONFIG_OTHER)$(CONFIG_TARGET_LARK)'), false);
  assert.equal(await getsSocFile('$(shell true)'), false);
});

test('schemas apply only in a tree that has bindings', async () => {
  const hasSchemaFindings = async (files: string) =>
    (await openFixture(inTree(RECENT, `//- arch/arm/dts/wren.dts\n${BOARD}${files}`))).findings.some(
      ({ source }) => source === 'schema',
    );
  assert.deepEqual(
    [await hasSchemaFindings(''), await hasSchemaFindings('\n//- dts/upstream/Bindings/README')],
    [false, true],
  );
});

test('a file that CONFIG_DEVICE_TREE_INCLUDES names finds its board', async () => {
  const defconfig = 'CONFIG_DEFAULT_DEVICE_TREE="wren"\nCONFIG_DEVICE_TREE_INCLUDES="extra-u-boot.dtsi"';
  const source = `//- arch/arm/dts/extra-u-boot.dtsi\n&spi { };\n//- arch/arm/dts/wren.dts\n${BOARD}\n//- configs/wren_defconfig\n${defconfig}`;
  assert.deepEqual(
    (await openFixture(inTree(RECENT, source))).findings.map(({ code }) => code),
    ['unknown-target'],
  );
});

for (const key of ['incbin-not-found', 'syntax/incbin-not-found', 'syntax'])
  test(`a severity for ${key} holds for a FIT's missing file too`, async () => {
    const { support, file } = await openFixture(fit('data = /incbin/("Image");', ''), { severity: { [key]: 'error' } });
    const missing = (await support.diagnostics(file)).find(({ code }) => code === 'incbin-not-found');
    assert.equal(missing?.severity, 'error');
  });
