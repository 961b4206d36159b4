import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { failsCheck } from '../../server/src/findings/finding';
import { textOf } from '../../server/src/text/source-file';
import { checkFindings, createService, openFixture, writeFixture } from './fixture';

const LINUX = `
    //- scripts/dtc/include-prefixes/dt-bindings
    ../../../include/dt-bindings
    //- include/dt-bindings/rate.h
    #define RATE 4
    //- scripts/Makefile.dtbs
    ifeq ($(findstring 1,$(KBUILD_EXTRA_WARN)),)
    DTC_FLAGS += -Wno-unit_address_vs_reg \\
      -Wno-alias_paths # noisy
    endif`;

async function editorView(source: string) {
  const fixture = await openFixture(source);
  const findings = (await fixture.support.diagnostics(fixture.file)).filter(
    ({ source, code }) => source !== 'schema' || code === 'included-findings',
  );
  return { ...fixture, shown: findings.map(({ span, severity, code }) => `${severity} ${code}: ${textOf(span)}`) };
}

test("Linux is found from a subfolder, and its Makefiles choose dtc's checks", async () => {
  const board = (name: string, carets: string) => `
    //- arch/arm/boot/dts/acme/${name}.dts
    /dts-v1/;
    #include <dt-bindings/rate.h>
    / { a@1 { rate = <RATE>; }; b { #interrupt-cells = <1>; }; };
    ${carets}
    //- arch/arm/boot/dts/acme/Makefile
    DTC_FLAGS_quiet := -Wno-interrupt_provider${LINUX}`;
  await checkFindings(
    board('loud', '//                              ^^^^^^^^^^^^^^^^ warning: needs interrupt-controller'),
  );
  await checkFindings(board('quiet', ''));
  await checkFindings(board('quiet', '//  ^^^ warning: has a unit address, but no reg'), {
    settings: { warningLevel: 1 },
  });
});

test('the flags in the command for overlays hold for overlays alone', async () => {
  const source = (header: string, carets: string) => `
    //- arch/arm/boot/dts/a.dts
    ${header}
    / { panel-setting { label = <1>; }; };
    ${carets}
    //- scripts/Makefile.lib
    cmd_dtco = $(CPP) -Wp,-MMD $< ; $(DTC) $(DTC_FLAGS) \\
      -Wno-label_is_string${LINUX}`;
  await checkFindings(source('/dts-v1/; /plugin/;', ''));
  await checkFindings(source('/dts-v1/;', '//                          ^^^ warning: label must be one string'));
});

test('a Makefile above loose files turns checks off', async () => {
  const board = (carets: string) => `//- src/a.dts\n/dts-v1/;\n/ { label = <1>; };\n${carets}`;
  await checkFindings(board('//          ^^^ warning: label must be one string'));
  await checkFindings(`${board('')}\n//- Makefile\nDTC_FLAGS += -Wno-label_is_string`);
});

test("what an overlay keeps under its root for the loader is no lost device, and isn't held to schemas", () =>
  checkFindings(
    `
    //- a.dtso
    /dts-v1/; /plugin/;
    / {
      metadata { title = "Camera"; compatible = "acme,board"; model = "a", "b"; };
      __overrides__ { compatible = <0>, ""; };
      leds { compatible = "acme,leds"; status = "okay"; };
    //^^^^ warning: leds is left out
    };`,
    { keep: (finding) => failsCheck(finding) && finding.source !== 'dtc' },
  ));

test('the devicetree export is found', async () => {
  const { service, file } = await openFixture('//- src/arm/a.dts\n//- include/dt-bindings/a.h\n//- Bindings/a.txt');
  assert.equal(service.workspace.treeOf(file.path).kind, 'devicetree export');
});

const SHARED = `
    //- soc.dtsi
    &bus { speed = <SPEED>; $0owner = <&led>; };
    //- a.dts
    /dts-v1/;
    #define SPEED 1
    / { bus: bus { }; led: led { }; };
    #include "soc.dtsi"
    //- b.dts
    /dts-v1/;
    #define SPEED 2
    / { bus: bus { }; };
    #include "soc.dtsi"`;

test('an include file is analysed in the first board, the one opened last, or the one chosen', async () => {
  const { service, file, root, files, support } = await openFixture(SHARED);
  const { workspace } = service;
  const seen = async () => [
    basename(workspace.analysisOf(file).entry.path),
    ...(await support.diagnostics(file)).filter(({ source }) => source === 'dtc').map(({ message }) => message),
  ];
  assert.deepEqual(await seen(), ['a.dts']);
  workspace.open(join(root, 'b.dts'), files.get('b.dts')!);
  assert.deepEqual(await seen(), ['b.dts', 'no node has the label led']);
  assert.deepEqual(
    workspace.boards.allFor(file.path).map((path) => basename(path)),
    ['a.dts', 'b.dts'],
  );
  workspace.chooseBoard(file.path, join(root, 'a.dts'));
  assert.deepEqual(await seen(), ['a.dts']);
});

test('with no board, only what is certain is reported', () =>
  checkFindings(`
    //- soc.dtsi
    #ifndef MODEL
    #error the board must name a model
    #endif
    bare-property = <1>;
    &bus { reg = <1>; clocks = <&clk CLK>; twice; twice; };
    / {
      NAME(x): node@ADDRESS(y) { };
      pasted { base = <0xCP_BASE>; };
      uart { status = "ok"; };
      //              ^^^^ warning: not a status
    };
  `));

const BASE = `
    //- base.dts
    /dts-v1/;
    / { gpio: gpio { #gpio-cells = <2>; }; i2c0: bus { status = "ok"; }; };`;

test("an overlay is checked on the base that the Makefile gives it, and doesn't answer for the base", () =>
  checkFindings(`
    //- hat.dtso
    /dts-v1/;
    /plugin/;
    &i2c0 { reset-gpios = <&gpio 1>; };
    //                     ^^^^^^^ warning: needs 2 cells
    &first { };
    //- first.dtso
    /dts-v1/;
    /plugin/;
    &{/} { first: first { }; };
    //- Makefile
    step-dtbs := base.dtb first.dtbo
    all-dtbs := step.dtb hat.dtbo${BASE}`));

test('a typo in an overlay is an error on a listed base, a warning on a guessed one, and silent on none', async () => {
  const overlay = (name: string, carets: string) => `
    //- ${name}.dtso
    /dts-v1/;
    /plugin/;
       &i2cO { };
    ${carets}
    //- Makefile
    all-dtbs := base.dtb listed.dtbo${BASE}`;
  await checkFindings(overlay('listed', '// ^^^^^ error: did you mean i2c0'));
  await checkFindings(overlay('base-hat', '// ^^^^^ warning: did you mean i2c0'));
  await checkFindings(overlay('other', ''));
});

test('findings in files that are not open are summed up on the #include', async () => {
  const board = (body: string) =>
    `//- board.dts\n/dts-v1/;\n#include "a.dtsi"\n//- a.dtsi\n#include "b.dtsi"\n//- b.dtsi\n/ { ${body} };`;
  assert.deepEqual((await editorView(board('a = <1>'))).shown, ['error included-findings: "a.dtsi"']);
  assert.deepEqual((await editorView(board('n { status = <1>; };'))).shown, ['info included-findings: "a.dtsi"']);
});

test('an inactive branch is dimmed, and an include guard is not', async () => {
  const { shown } = await editorView(
    '//- a.dtsi\n#ifndef GUARD\n#define GUARD\n#ifdef B\nb;\n#endif\n/ { };\n#endif\n//- a.dts\n/dts-v1/;\n#include "a.dtsi"\n#include "a.dtsi"',
  );
  assert.deepEqual(shown, ['hint inactive-code: b;']);
});

test('a keymap without ZMK gets one note and no false alarm', async () => {
  const { shown } = await editorView(`
    //- config/corne.keymap
    #include <behaviors.dtsi>
    #include <dt-bindings/zmk/keys.h>
    &mt { tapping-term-ms = <200>; };
    ZMK_COMBO(esc, &kp ESC, 1 2)
    / { keymap { compatible = "zmk,keymap"; base { bindings = <&kp LS(A) &mo 1 &trans>; }; }; };
    //- config/west.yml
  `);
  assert.deepEqual(shown, ['info missing-dependency: <behaviors.dtsi>']);
});

test('a comment silences a code on its line, the next line or in the file', () =>
  checkFindings(`
    /dts-v1/;
    /* dtlens-ignore-file endianness */
    / {
      a { status = "ok"; }; // dtlens-ignore status-value
      /* dtlens-ignore other, lint/status-value */
      b { status = "ok"; };
      c { status = "ok"; big-endian; little-endian; };
      //           ^^^^ warning: not a status
    };
  `));

test('.dtlens.json gives include paths, macros and severities', () =>
  checkFindings(`
    //- boards/a.dts
    /dts-v1/;
    #include <soc.dtsi>
    / { a { rate = <RATE>; status = "ok"; big-endian; little-endian; }; };
    //                              ^^^^ error: not a status
    //- vendor/soc.dtsi
    //- .dtlens.json
    { "includePaths": ["vendor"], "defines": ["RATE=4"], "severity": { "lint": "off", "status-value": "error" }, "later": 1 }
  `));

test('near misses that are real names get no warning', () =>
  checkFindings(`
    /dts-v1/;
    / { b { buswidth = <8>; }; };
    / { a { states = <1>; data-lines = <8>; spfi-max-frequency = <1>; reset = <1>; #ssize-cells = <0>; compatable = "a"; }; };
    //                                                                                                 ^^^^^^^^^^ warning: slip for compatible
  `));

test('closing a file lets go of large texts that no open board reads, and keeps the open board as it is', () => {
  const { root, files } = writeFixture(`
    //- board.dts
    /dts-v1/;
    #include "soc.dtsi"
    //- soc.dtsi
    / { };
    //- other.dts
    /dts-v1/;
    #include "large.dtsi"
    //- large.dtsi
    / { }; /* ${'x'.repeat(3 * 2 ** 20)} */
  `);
  const { workspace } = createService();
  const [board, other] = ['board.dts', 'other.dts'].map((name) => workspace.open(join(root, name), files.get(name)!));
  const kept = workspace.analysisOf(board);
  workspace.analysisOf(other);
  const large = workspace.files.read(join(root, 'large.dtsi'));
  workspace.close(other.path);
  assert.ok(workspace.files.read(join(root, 'large.dtsi')) !== large);
  assert.ok(workspace.analysisOf(board) === kept);
});

test('settings that are announced again unchanged cost no analysis', () => {
  const { root, files } = writeFixture('/dts-v1/;\n/ { };');
  const { workspace } = createService();
  const board = workspace.open(join(root, 'board.dts'), files.get('board.dts')!);
  const analysisWith = (define: string) => {
    workspace.settings.setOverrides(new Map([['', { defines: [define] }]]));
    return workspace.analysisOf(board);
  };
  assert.ok(analysisWith('A') === analysisWith('A'));
  assert.ok(analysisWith('A') !== analysisWith('B'));
});
