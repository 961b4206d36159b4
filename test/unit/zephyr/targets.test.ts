import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { runtime } from '../../../server/src/base/runtime';
import { queryAt } from '../../../server/src/features/dts/query';
import { boardStatus } from '../../../server/src/features/views/board-views';
import { SOURCES } from '../../../server/src/findings/finding';
import type { Settings } from '../../../server/src/project/settings';
import { checkFindings, dedent, openFixture } from '../fixture';
import { KESTREL_OVERLAY, WORKSPACE, ZEPHYR } from './workspace';

async function open(source: string, settings?: Partial<Settings>, rest = WORKSPACE) {
  const opened = await openFixture(dedent(source) + rest, settings);
  const { workspace } = opened.service;
  /** The files of the build, in order. */
  const built = () => {
    const { options, entry } = workspace.analysisOf(opened.file);
    return [...options.prepended!, entry, ...options.appended!].map(({ path }) => basename(path));
  };
  const said = opened.findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
  return { ...opened, workspace, built, said };
}

const check = (source: string) => checkFindings(dedent(source) + WORKSPACE);
const KESTREL = ['kestrel.dts', 'kestrel_2_0_0.overlay'];

test('an overlay follows its board, the default revision and the overlay for the SoC, and replaces app.overlay', async () => {
  const { built, said } = await open(`
    //- ${KESTREL_OVERLAY}
    &second_edition { rate = <RATE>; };
    //- app/socs/a100.overlay
    #define RATE 3
    //- app/app.overlay
    &nowhere { };`);
  assert.deepEqual([built(), said], [[...KESTREL, 'a100.overlay', 'kestrel.overlay'], []]);
});

test("a name may have the SoC, a revision or a FILE_SUFFIX, and the revision's overlay comes last", async () => {
  const builtFor = async (name: string) =>
    (await open(`//- app/boards/${name}.overlay\n//- app/boards/kestrel_a100.overlay`)).built();
  assert.deepEqual(await builtFor('kestrel_1_0_0'), ['kestrel.dts', 'kestrel_a100.overlay', 'kestrel_1_0_0.overlay']);
  assert.deepEqual(await builtFor('kestrel_a100_usb'), [...KESTREL, 'kestrel_a100_usb.overlay']);
  assert.deepEqual(await builtFor('osprey_a200_app'), ['osprey_a200_app.dts', 'osprey_a200_app.overlay']);
});

test("a board gets its revision's overlay, also where a script names the default", async () => {
  const { built, said } = await open(`
    //- app/boards/acme/wren/wren.dts
    /dts-v1/;
    #include <acme/a100.dtsi>
    #include <wren-pins.dtsi>
    &uart0 { status = "okay"; };
    //- app/boards/acme/wren/dts/wren-pins.dtsi
    //- app/boards/acme/wren/wren_blue.overlay
    &uart0 { current-speed = <9600>; };
    //- app/boards/acme/wren/revision.cmake
    set(BOARD_REVISIONS "blue" "black")
    if(NOT DEFINED BOARD_REVISION)
      set(BOARD_REVISION "blue")
    endif()
    //- app/boards/acme/wren/board.yml
    board: { name: wren, socs: [{ name: a100 }], revision: { format: custom } }`);
  assert.deepEqual([built(), said], [['wren.dts', 'wren_blue.overlay'], []]);
});

test('a board from before board.yml is found by its defconfig', async () => {
  const { built } = await open(`
    //- app/boards/robin.overlay
    //- zephyr/boards/arm/robin/Kconfig.board
    //- zephyr/boards/arm/robin/robin_defconfig
    //- zephyr/boards/arm/robin/robin.dts
    /dts-v1/; / { };`);
  assert.deepEqual(built(), ['robin.dts', 'robin.overlay']);
});

test('a .dts that is no target is a fragment', async () => {
  const { said } = await open('//- zephyr/boards/acme/kestrel/common.dts\n&uart0 { current-speed = <SPEED>; };');
  assert.deepEqual(said, []);
});

test('the settings name a board, a revision between two and shields', async () => {
  const { built, said } = await open(
    '//- app/app.overlay\n&weather { };\n//- zephyr/boards/shields/weather/boards/kestrel.overlay\n&i2c0 { status = "okay"; };',
    {
      board: 'kestrel@1.5',
      shields: ['weather'],
    },
  );
  assert.deepEqual([built(), said], [['kestrel.dts', 'weather.overlay', 'kestrel.overlay', 'app.overlay'], []]);
});

test('a board in the settings that does not exist is an error, with the targets that do', async () => {
  const { said } = await open('//- app/app.overlay\n&uart0 { };', { board: 'osprey' });
  assert.match(said.join('\n'), /^error no-board: the board osprey, .* did you mean osprey\/a200\/app\?$/);
});

test('CMakeLists.txt gives the board, shields, snippets and further roots', async () => {
  const { built, said } = await open(`
    //- other/app.overlay
    #include <shared.h>
    //- other/prj.conf
    //- other/CMakeLists.txt
    set(BOARD kestrel)
    set(SNIPPET quiet)
    if(WEATHER)
      set(SHIELD weather)
    endif()
    list(APPEND DTS_ROOT \${CMAKE_CURRENT_SOURCE_DIR}/../shared)
    //- shared/include/shared.h
    //- zephyr/snippets/quiet/snippet.yml
    name: quiet
    append: { EXTRA_DTC_OVERLAY_FILE: quiet.overlay }
    boards:
      /.*a100/: { append: { EXTRA_DTC_OVERLAY_FILE: soc.overlay } }
      osprey/a100: { append: { EXTRA_DTC_OVERLAY_FILE: osprey.overlay } }
    //- zephyr/snippets/quiet/quiet.overlay
    //- zephyr/snippets/quiet/soc.overlay`);
  assert.deepEqual([built(), said], [[...KESTREL, 'app.overlay', 'quiet.overlay', 'soc.overlay'], []]);
});

test('a build folder that appears gives its board and files', async () => {
  const { built, root, workspace } = await open('//- app/extra.overlay\n&uart0 { };\n//- app/build/CMakeCache.txt');
  assert.deepEqual(built(), ['extra.overlay']);
  const files = ['zephyr/boards/acme/osprey/osprey_a200_app.dts', 'app/extra.overlay'].map((name) => join(root, name));
  const cmake = {
    application: { 'source-dir': join(root, 'app') },
    board: { name: 'osprey', qualifiers: 'a200/app', revision: '' },
    devicetree: { files, 'include-dirs': [join(root, 'zephyr/dts/arm')], 'bindings-dirs': [] },
  };
  writeFileSync(join(root, 'app/build/build_info.yml'), JSON.stringify({ cmake }));
  workspace.diskChanged([join(root, 'app/build/build_info.yml')]);
  assert.deepEqual(built(), ['osprey_a200_app.dts', 'extra.overlay']);
});

test('without a board there is one note and what is wrong on any board, until the user chooses one', async () => {
  const { said, workspace, file, support } = await open(`
    //- app/app.overlay
    &uart9 { anything = <UNKNOWN>; };
    &i2c0 { sensor@1 { compatible = "acme,light"; reg = <1>; colour; }; };`);
  assert.deepEqual(said.map((each) => each.split(':')[0]).sort(), ['error additionalProperties', 'info no-board']);
  assert.deepEqual(workspace.treeOf(file.path).targets!.choicesFor(file.path), [
    'kestrel/a100',
    'kestrel@1.0.0/a100',
    'osprey/a200/app',
  ]);
  workspace.chooseBoard(file.path, 'kestrel/a100');
  const codes = (await support.check(file, SOURCES)).map(({ code }) => code);
  assert.ok(codes.includes('unknown-target') && !codes.includes('no-board'), codes.join());
  const { role, board } = boardStatus(queryAt(workspace, file));
  assert.deepEqual([role, board], ['target', 'kestrel/a100']);
});

test('a file that an overlay includes is checked in its target', () =>
  check(`
    //- app/boards/common.dtsi
    &uart0 { parity = "od"; };
    //                ^^^^ error: must be one of
    //- ${KESTREL_OVERLAY}
    #include "common.dtsi"`));

test('a name that resembles a target gets the right one, unless the application uses the file', async () => {
  const advice = async (name: string, more = '') =>
    (await open(`//- app/${name}.overlay\n${more}`)).said.flatMap(
      (each) => /overlay-name: .*call it (.*)/.exec(each)?.[1] ?? [],
    );
  assert.deepEqual(await advice('boards/osprey_a200'), ['osprey_a200_app.overlay']);
  assert.deepEqual(await advice('boards/kestrle_a100'), ['kestrel_a100.overlay']);
  assert.deepEqual(await advice('boards/kestrel-a100'), ['kestrel_a100.overlay']);
  assert.deepEqual(await advice('socs/a200'), ['a200_app.overlay']);
  assert.deepEqual(await advice('boards/heron'), []);
  assert.deepEqual(await advice('boards/kestrel_usb'), []);
  assert.deepEqual(
    await advice('boards/osprey', '//- app/sample.yaml\nextra_args: DTC_OVERLAY_FILE=boards/osprey.overlay'),
    [],
  );
});

test("what an overlay breaks in its board is shown in the overlay, and the board's own warnings are not", () =>
  check(`
    //- ${KESTREL_OVERLAY}
    &intc { #interrupt-cells = <3>; };
    //      ^^^^^^^^^^^^^^^^ error: a100.dtsi:9: &intc takes 3 cells
    //- app/socs/a100.overlay
    &uart0 { legacy-mode; };`));

test("the editor sums up an error in the target's other files on the first line", async () => {
  const { support, file } = await open(`//- ${KESTREL_OVERLAY}\n/ { };\n//- app/socs/a100.overlay\n&nowhere { };`);
  const shown = (await support.diagnostics(file)).map(({ severity, message }) => `${severity} ${message}`);
  assert.deepEqual(shown, ['error a100.overlay:1: no node has the label nowhere']);
});

test('a freestanding application finds Zephyr and its modules through ZEPHYR_BASE', async (context) => {
  const { root, workspace, file, built, said } = await open(
    '//- far/away/boards/kestrel.overlay\n&uart0 { };\n//- far/away/prj.conf',
    {},
    ZEPHYR,
  );
  assert.match(said.join('\n'), /^info no-board: Zephyr was not found/);
  const { environment } = runtime;
  context.after(() => (runtime.environment = environment));
  runtime.environment = { ZEPHYR_BASE: join(root, 'zephyr') };
  workspace.files.forgetAll();
  assert.deepEqual([built(), workspace.analysisOf(file).findings], [[...KESTREL, 'kestrel.overlay'], []]);
});

test("a manifest's imports and path prefixes lead to the modules", async () => {
  const { said } = await open(
    `
    //- app/boards/kestrel.overlay
    #include <fan.h>
    //- app/prj.conf
    //- app/west.yml
    manifest:
      self: { import: more }
      projects: [{ name: zephyr, import: true }]
    //- app/more/fans.yml
    manifest: { projects: [{ name: sdk, import: { file: deps.yml, path-prefix: third } }] }
    //- third/sdk/deps.yml
    manifest: { projects: [{ name: fans }] }
    //- third/fans/zephyr/module.yml
    build: { settings: { dts_root: hw } }
    //- third/fans/hw/include/fan.h
    //- .west/config
    [manifest]
    path = app`,
    {},
    ZEPHYR,
  );
  assert.deepEqual(said, []);
});

test('a workspace or a west.yml above a clone does not make it a Zephyr tree', async () => {
  const { workspace, file } = await open('//- clone/board.dts\n/dts-v1/; / { };\n//- clone/.git/HEAD\n//- west.yml');
  assert.equal(workspace.treeOf(file.path).kind, 'loose files');
});

test('malformed manifests and boards are passed over', async () => {
  const { built } = await open(`
    //- ${KESTREL_OVERLAY}
    //- zephyr/boards/acme/a/board.yml
    board: [
    //- zephyr/boards/acme/b/board.yml
    boards: [3, null, { name: [x], socs: 7, variants: { name: {} }, revision: [] }]
    //- zephyr/soc/b/soc.yml
    cpuclusters: cpuclusters`);
  assert.deepEqual(built(), [...KESTREL, 'kestrel.overlay']);
});
