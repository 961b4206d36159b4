// Repositories of no known kind.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { runtime } from '../../../server/src/base/runtime';
import { writeDtb } from '../../../server/src/devicetree/blob/dtb-writer';
import { readSettings } from '../../../server/src/project/settings';
import { createService, writeFixture } from '../fixture';
import { verdict } from './small-trees';

/** Two headers have the name, so only the build can tell which is meant. */
const SOURCE = `
    //- src/arm/wren.dts
    /dts-v1/;
    #include <rate.h>
    / { rate = <(RATE + EXTRA)>; a@1 { }; };
    //- fast/rate.h
    #define RATE 40
    //- slow/rate.h
    #define RATE 10`;

const BUILDS = {
  'a pattern rule': `
    //- Makefile
    CPPFLAGS = -nostdinc -I $(CURDIR)/fast -DEXTRA=2
    %.dtb: %.dts
    \t@echo "running dtc on $<"
    \t@$(CC) -E $(CPPFLAGS) -x assembler-with-cpp $< | $(DTC) -W no-unit_address_vs_reg -o $@ -`,
  'the rule that names the source': `
    //- Makefile
    other.dtb: src/arm/other.dts
    \tcpp -Islow -DEXTRA=1 $< | dtc -o $@
    wren.dtb: src/arm/wren.dts
    \tcpp -Ifast -DEXTRA=2 $< | dtc -Wno-unit_address_vs_reg -o $@`,
  'two rules with a file between them': `
    //- src/Makefile
    TOP := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))..
    %.pre.dts: %.dts ; $(CPP) -I$(TOP)/fast -DEXTRA=2 -o $@ $<
    $(BLOBS): %.dtb: %.pre.dts ; dtc -Wno-unit_address_vs_reg -o $@ $<`,
  "a command in Kbuild's style, for one architecture": `
    //- Makefile
    ifneq ($(ARCH),)
    cmd_dtc = $(CPP) -Ifast -DEXTRA=$(if $(filter arm,$(ARCH)),2,3) -o $(tmp) $< ; \\
      $(DTC) -Wno-unit_address_vs_reg -o $@ $(tmp)
    endif`,
  'a script': `
    //- scripts/build.sh
    HERE=$(cd "$(dirname "$BASH_SOURCE")" && pwd)
    export FLAGS=(-I "$HERE/../fast" -nostdinc)
    FLAGS+=" -DEXTRA=\${EXTRA:-2}"
    for name in $(ls src/arm); do
      if [ -n "$name" ]; then
        \${CROSS_COMPILE}cpp $FLAGS "$name" > pre.tmp
        sudo dtc -Wno-unit_address_vs_reg -I dts -O dtb pre.tmp
      fi
    done
    dtc -I dtb -O dts check.dtb`,
  "Kbuild's record, which wins over the Makefile": `
    //- Makefile
    %.dtb: %.dts ; cpp -Islow -DEXTRA=1 $< | dtc -o $@
    //- src/arm/.wren.dtb.cmd
    savedcmd_src/arm/wren.dtb := gcc -E -I ./fast -DEXTRA=2 -x assembler-with-cpp -o x src/arm/wren.dts ; ./dtc -o src/arm/wren.dtb -Wno-unit_address_vs_reg x`,
};

for (const [name, build] of Object.entries(BUILDS))
  test(`the options come from ${name}`, async () => {
    const { codes, rate } = await verdict(SOURCE + build);
    assert.deepEqual([codes, rate], [[], 42]);
  });

test("dtc's warnings are those that the build gives", async () => {
  const withFlags = async (flags: string) =>
    (await verdict(`${SOURCE}\n    //- Makefile\n    %.dtb: %.dts ; cpp -Ifast -DEXTRA $< | dtc ${flags} -o $@`)).codes;
  assert.deepEqual(await withFlags(''), ['warning unit_address_vs_reg']);
  assert.deepEqual(await withFlags('-E unit_address_vs_reg'), ['error unit_address_vs_reg']);
  assert.deepEqual(await withFlags('-q'), []);
});

test('the blob is laid out as the build asks', async () => {
  const blobWith = async (flags: string) => {
    const { analysis } = await verdict(
      `/dts-v1/;\n/ { cpus { cpu@7 { reg = <7>; }; }; };\n//- Makefile\n%.dtb: %.dts ; dtc ${flags} -o $@ $<`,
    );
    const blob = writeDtb(analysis.compilation.tree, analysis.options.blob);
    assert.equal(blob.readUInt32BE(4), blob.length);
    return { size: blob.length, bootCpu: blob.readUInt32BE(28) };
  };
  const plain = await blobWith('');
  assert.equal(plain.bootCpu, 7);
  assert.deepEqual(await blobWith('-b 0 -p 100 -R 2'), { size: plain.size + 132, bootCpu: 0 });
  assert.equal((await blobWith('--space 0x400')).size, 1024);
  assert.equal((await blobWith('-a 256')).size, 256);
});

test('a missing include is taken by its ending, unless two would do', async () => {
  const board = '//- boards/wren/wren.dts\n/dts-v1/;\n#include <soc/rate.h>\n/ { rate = <RATE>; };';
  const header = (folder: string, rate: number) => `\n//- ${folder}/soc/rate.h\n#define RATE ${rate}`;
  assert.equal((await verdict(board + header('a', 1) + header('a/mysoc', 2).replace('/soc/', '/'))).rate, 1);
  assert.equal((await verdict(board + header('a', 1) + header('b', 1))).rate, 1);
  assert.equal((await verdict(board + header('a', 1) + header('boards/wren/inc', 3))).rate, 3);
  const { codes, failing } = await verdict(board + header('a', 1) + header('b', 2));
  assert.deepEqual(codes, ['error include-not-found']);
  assert.deepEqual(
    failing[0].fixes?.map(({ setting }) => setting?.value),
    ['a', 'b'],
  );
});

const SELECTS = `
    /dts-v1/;
    #if SOC == 15
    / { uart: serial { rate = <15>; }; };
    #elif defined(SOC_B)
    / { uart: serial { rate = <2>; }; };
    #else
    / { };`;

test('a define that selects the platform is asked for in one warning', async () => {
  for (const ending of ['\n    #error "choose a SoC"\n    #endif', '\n    #endif']) {
    const source = `${SELECTS}${ending}\n    &uart { status = "okay"; };`;
    const { codes, failing } = await verdict(source);
    assert.deepEqual(codes, ['warning missing-define']);
    assert.deepEqual(failing[0].fixes?.map(({ setting }) => setting?.value).sort(), ['SOC=15', 'SOC_B=1', undefined]);
    const chosen = await verdict(source, { defines: ['SOC=15'] });
    assert.deepEqual([chosen.codes, chosen.rate], [[], 15]);
  }
  assert.deepEqual((await verdict('/dts-v1/;\n#include BOARD_FILE\n&uart { };')).codes, ['warning missing-define']);
});

test('a mistake that no define mends stays an error', async () => {
  assert.deepEqual((await verdict(`${SELECTS}\n    #endif\n    &uatr { };`)).codes, ['error unknown-target']);
  const leftOut = '/dts-v1/;\n/ { };\n#ifndef SMALL\n&uatr { };\n#endif';
  assert.deepEqual((await verdict(leftOut)).codes, ['error unknown-target']);
  const both = await verdict(`${SELECTS}\n    #endif\n    &uart { };\n    &spi { };`);
  assert.deepEqual(both.codes.toSorted(), ['error unknown-target', 'warning missing-define']);
});

test('paths in the settings may have ~, variables and globs, and a missing folder is named', () => {
  const { root } = writeFixture('//- a/include/a.h\n//- b/include/b.h\n//- c/deep/er/c.h');
  const { workspace } = createService();
  Object.assign(runtime, { homeFolder: join(root, 'a'), environment: { SDK: join(root, 'b') } });
  const warnings: string[] = [];
  workspace.host.warn = (message) => warnings.push(message);
  const foldersOf = (...includePaths: string[]) => {
    workspace.settings.setOverrides(new Map([['', readSettings({ includePaths }, root)]]));
    return workspace
      .settingsOf(join(root, 'x.dts'))
      .includePaths.map((path) => path.slice(root.length + 1).replaceAll('\\', '/'));
  };
  assert.deepEqual(foldersOf('~/include', '${env:SDK}/include', '${userHome}'), ['a/include', 'b/include', 'a']);
  assert.deepEqual(foldersOf('*/include'), ['a/include', 'b/include']);
  assert.deepEqual(foldersOf('${workspaceFolder}/c/**'), ['c', 'c/deep', 'c/deep/er']);
  assert.deepEqual(warnings, []);
  foldersOf('nowhere');
  assert.deepEqual(warnings, [`includePaths: there is no folder ${join(root, 'nowhere')}`]);
});

test("dtc's options are read from CMake", async () => {
  const board = '/dts-v1/;\n/ { a@1 { }; };\n//- CMakeLists.txt\n';
  const call = (flags: string) =>
    `execute_process(COMMAND \${DTC_TOOL} ${flags} -O dtb\n -o \${OUT} \${IN} RESULT_VARIABLE failed)`;
  assert.deepEqual((await verdict(board + call(''))).codes, ['warning unit_address_vs_reg']);
  assert.deepEqual((await verdict(board + call('-q'))).codes, []);
});

test('an include that a Makefile generates is a note until it is built', async () => {
  const { codes, findings } = await verdict(
    '/dts-v1/;\n#include "ports-v2.dtsi"\n//- Makefile\nports-v2.dtsi:\n\t./generate > $@',
  );
  assert.deepEqual(codes, []);
  assert.match(findings[0].message, /^ports-v2.dtsi is made by Makefile/);
});

test('where several .dts files have no header, they are pieces that the build joins', async () => {
  const piece = (name: string) => `//- ${name}/extra.dts\n/ { chosen { timer = &{/soc/timer}; }; };\n`;
  assert.ok((await verdict(piece('a') + piece('b'))).codes.includes('error missing-header'));
  assert.deepEqual((await verdict(piece('a') + piece('b') + piece('c'))).codes, []);
});

test('a check that a branch of the Makefile turns on stays off, even if its name starts with "no"', async () => {
  const makefile = '//- Makefile\nifdef STRICT\nDTC_FLAGS += -Wnode_name_chars_strict\nendif';
  assert.deepEqual((await verdict(`/dts-v1/;\n/ { a_b { }; };\n${makefile}`)).codes, []);
});

test('a board with a stray fragment is no overlay', async () => {
  const stray = 'fragment { target-path = "/"; __overlay__ { }; };';
  assert.deepEqual(
    (await verdict(`/dts-v1/;\n/ { cpus { }; ${stray} keys { compatible = "gpio-keys"; }; };`)).codes,
    [],
  );
});
