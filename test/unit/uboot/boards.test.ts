import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { atOnce } from '../../../server/src/base/steps';
import { Tracked } from '../../../server/src/files/tracked';
import { createService, writeFixture } from '../fixture';
import { EARLY, inTree, RECENT } from './trees';

function catalogOf(tree: string, source: string) {
  const { root } = writeFixture(inTree(tree, source));
  const service = createService();
  return { root, service, boards: service.uboot.sourceOf(root)!.boards };
}

const described = (source: string) =>
  catalogOf(EARLY, source).boards.all.map(({ name, place, defines }) =>
    [
      name,
      ...Object.entries(place)
        .sort()
        .map(([, value]) => value),
      ...defines,
    ].join(' '),
  );

test("a Makefile's rule is followed through its conditions, and nothing is run", () => {
  const source = `
    //- Makefile
    stem = $(subst _big,,$(subst _config,,$1))
    wren_config \\
    wren_big_config: unconfig
    \t@mkdir -p $(obj)include
    \t@if [ "$(findstring _big,$@)" ] ; then \\
    \t\techo "#define CONFIG_RAM 128" >> $(obj)include/config.h ; \\
    \telse \\
    \t\techo "#define CONFIG_RAM 64" >> $(obj)include/config.h ; \\
    \tfi
    \t@[ -z "$(findstring _big,$@)" ] || { echo "TEXT_BASE = 0x200" > board/wren/config.tmp ; }
    \t@$(MKCONFIG) -a $(call stem,$@) arm arm920t wren NULL ak20

    lark_config: unconfig
    \t@board/lark/variant.sh $@
    //- board/wren/config.mk
    TEXT_BASE = 0x100
    //- board/lark/variant.sh
    case "$1" in
    other_config) cpu=none ;;
    lark*|swift*) cpu=arm7 ;;
    esac
    $MKCONFIG -t fast $1 arm $cpu lark acme -
  `;
  assert.deepEqual(described(source), [
    'wren_config arm wren arm920t wren ak20  TEXT_BASE=0x100 CONFIG_RAM=64',
    'wren_big_config arm wren arm920t wren ak20  TEXT_BASE=0x200 CONFIG_RAM=128',
    'lark_config arm lark arm7 lark  acme CONFIG_MK_fast',
  ]);
});

test('both layouts of boards.cfg are read', () => {
  const source = `
    //- Makefile
    //- boards.cfg
    # Target Arch CPU Board Vendor SoC Options
    wren arm armv7 - acme ak20
    Active arm armv7:arm720t ak30 acme birds lark birds:BIG,RAM=64 A Name <a@example.com>
  `;
  assert.deepEqual(described(source), [
    'wren_config arm wren armv7 wren ak20 acme',
    'lark_config arm birds armv7 birds ak30 acme CONFIG_BIG CONFIG_RAM=64',
  ]);
});

test('a port that no rule names is known by its header and its folder', () => {
  assert.deepEqual(described('//- Makefile\n//- board/acme/wren/wren.c\nbd->bi_arch_number = 1;'), [
    'wren arm wren  wren  acme',
  ]);
});

test('targets may be computed, and so may the commands of a recipe', () => {
  const source = `
    //- Makefile
    BOARDS = wren lark_66
    $(BOARDS:%=%_config):
    \t$(if $(findstring _66,$@), @echo "#define CONFIG_PLL $(word 2,$(subst _, ,$@))" > include/config.h)
    \t@$(MKCONFIG) -a wren arm arm7 wren
  `;
  assert.deepEqual(described(source), [
    'wren_config arm wren arm7 wren  ',
    'lark_66_config arm wren arm7 wren   CONFIG_PLL=66',
  ]);
});

test('runaway Makefiles and Kconfig files end', () => {
  assert.deepEqual(described(`//- Makefile\nA = $(A)$(A)\nx_config:\n\t@$(A) ${'{ '.repeat(50_000)}`), []);
  const kconfig = `source "Kconfig"\nconfig A\n\tdef_bool B\nconfig B\n\tdef_bool A\nconfig C\n\tdef_bool ${'('.repeat(50_000)}`;
  assert.equal(catalogOf(RECENT, `//- Kconfig\n${kconfig}`).boards.all[0].option('A'), undefined);
});

test('Kconfig gives defaults, selections, implications and choices as make does', () => {
  const source = `
    //- Kconfig
    config A
      bool "a"
      select SELECTED
      imply IMPLIED
      imply REFUSED
      help
        config IN_HELP
          def_bool y
    config SELECTED
      bool
    config IMPLIED
      bool "i"
    config REFUSED
      bool "r"
    config HIDDEN
      bool "h"
      depends on !A
    choice
      prompt "c"
      default SECOND
    config FIRST
      bool "1"
    config SECOND
      bool "2"
    endchoice
    menu "m"
      depends on A && (SECOND || HIDDEN)
    config BASE
      hex "b"
      default 0x10 if NAME = "other"
      default 20
    endmenu
    config NAME
      string "n"
    config COPY
      string
      default NAME
    //- configs/wren_defconfig
    #include <configs/common.config>
    # CONFIG_REFUSED is not set
    CONFIG_HIDDEN=y
    CONFIG_NAME="a \\"b\\""
    //- configs/common.config
    CONFIG_A=y
    CONFIG_NAME="other"
  `;
  assert.deepEqual(catalogOf(RECENT, source).boards.all[0].defines, [
    'CONFIG_A=1',
    'CONFIG_SELECTED=1',
    'CONFIG_IMPLIED=1',
    'CONFIG_SECOND=1',
    'CONFIG_BASE=0x20',
    'CONFIG_NAME="a \\"b\\""',
    'CONFIG_COPY="a \\"b\\""',
  ]);
});

test('a file serves the boards that build or include it, and an unsaved defconfig counts', async () => {
  const source = `
    //- configs/lark_defconfig
    CONFIG_TARGET_LARK=y
    //- include/configs/lark.h
    #include "birds.h"
    //- include/configs/birds.h
  `;
  const { boards, root, service } = catalogOf(RECENT, source);
  const using = async (path: string) => (await boards.using(join(root, path)))?.map(({ name }) => name);
  assert.deepEqual(await using('board/acme/wren/wren.c'), ['lark_defconfig', 'wren_defconfig']);
  assert.deepEqual(await using('arch/arm/mach-ak20/soc.c'), ['lark_defconfig', 'wren_defconfig']);
  assert.deepEqual(await using('include/configs/birds.h'), ['lark_defconfig']);
  assert.deepEqual(await using('board/acme/other/other.c'), []);
  assert.equal(await using('cmd/echo.c'), undefined);
  service.workspace.open(join(root, 'configs/lark_defconfig'), 'CONFIG_TARGET_WREN=y');
  assert.deepEqual(await using('include/configs/birds.h'), []);
});

test('a Kconfig file that two boards source applies to both', () => {
  const sourced = (target: string) => `if ${target}\nsource "common/Kconfig"\nendif`;
  const source = `//- cmd/Kconfig\n${sourced('TARGET_LARK')}\n${sourced('TARGET_WREN')}\n//- common/Kconfig\nconfig SIZE\n\tint\n\tdefault 4`;
  assert.equal(catalogOf(RECENT, source).boards.all[0].option('SIZE'), '4');
});

test('those who ask while a value is being made get the same one', () => {
  const { boards, root } = catalogOf(RECENT, '//- configs/lark_defconfig\nCONFIG_TARGET_LARK=y');
  const tracked = new Tracked(boards.files, function* (read) {
    const text = read(join(root, 'configs/lark_defconfig'))!.text;
    yield;
    return { text };
  });
  const first = tracked.current();
  assert.equal(first.next().done, false);
  assert.equal(tracked.value, atOnce(first));
});

test('a backslash in a Kconfig string stays one in C', () => {
  const source = String.raw`
    //- Kconfig
    //- configs/wren_defconfig
    CONFIG_BOOTARGS="a\\0b\\"
  `;
  assert.deepEqual(catalogOf(RECENT, source).boards.all[0].defines, [String.raw`CONFIG_BOOTARGS="a\\0b\\"`]);
});

test('a pattern of patsubst with no % matches only the whole word', () => {
  const rule = 'wren_config:\n\t@$(MKCONFIG) wren arm $(patsubst arm,thumb,arm7) $(patsubst lark,wren,lark)';
  assert.deepEqual(described(`//- Makefile\n${rule}`).slice(0, 1), ['wren_config arm wren arm7 wren  ']);
});
