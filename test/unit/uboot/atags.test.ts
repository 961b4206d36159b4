import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openFixture } from '../fixture';
import { assertShows, EARLY, hoverIn, inTree, MIDDLE, RECENT } from './trees';
import { bootReports } from '../../../server/src/uboot/atags/boot-reports';

const BANKS = 'gd->bd->bi_dram[0].start = PHYS_SDRAM_1; gd->bd->bi_dram[0].size = PHYS_SDRAM_1_SIZE;';
const HEADER = [
  'CONFIG_NR_DRAM_BANKS 1',
  'PHYS_SDRAM_1 0x30000000',
  'PHYS_SDRAM_1_SIZE (64 << 20)',
  'CONFIG_SETUP_MEMORY_TAGS',
];

function board({ value = 'PHYS_SDRAM_1 + $00x100', banks = BANKS, defines = [] as string[], files = '' }) {
  return [
    '//- board/acme/wren/wren.c',
    '#include <asm/mach-types.h>',
    'int board_init(void)\n{',
    `\tgd->bd->bi_arch_number = MACH_TYPE_WREN;\n\tgd->bd->bi_boot_params = ${value};\n}`,
    `int dram_init(void)\n{\n\t${banks}\n}`,
    '//- include/asm/mach-types.h\n#define MACH_TYPE_WREN 1999',
    '//- include/configs/wren.h',
    ...[...HEADER, ...defines].map((define) => (define.startsWith('#') ? define : `#define ${define}`)),
    files,
  ].join('\n');
}

/** Walks the words as Linux does, and compares each tag's place, id and size. */
async function assertLayout(tree: string, source: string, dump: string, hasRamdisk = true) {
  const words = dump
    .trim()
    .split(/\s+/)
    .map((word) => parseInt(word, 16));
  const real = [];
  for (let at = 0; ; at += words[at]) {
    real.push([4 * at, words[at + 1], words[at] || 2]);
    if (words[at] === 0) break;
  }
  const { service, file } = await openFixture(inTree(tree, source));
  const subject = service.uboot.subjectOf(file);
  const [{ tags }] = await bootReports(subject.source, await subject.boards());
  const ours = tags.map(({ offset, id, words: size }) => [Number(offset), Number(id), size!]);
  if (!hasRamdisk) ours.splice(-2, 2, [ours.at(-2)![0], 0, 2]);
  assert.deepEqual(ours, real);
}

const TWO_BANKS = ['CONFIG_NR_DRAM_BANKS 2', 'CONFIG_CMDLINE_TAG', 'CONFIG_INITRD_TAG', 'CONFIG_REVISION_TAG'];

test('the layout is the one that U-Boot 2017.01 left in the RAM of a vexpress-a9 under QEMU', async () => {
  await assertLayout(
    MIDDLE,
    board({ defines: [...TWO_BANKS, 'CONFIG_BOOTARGS "console=ttyAMA0,38400n8"'] }),
    `5 54410001 0 0 0  9 54410009 736e6f63 3d656c6f 41797474 2c30414d 30343833 00386e30 0  3 54410007 1190f500
     4 54410002 10000000 60000000  4 54410002 4 80000000  4 54420005 62000040 1000  0 0`,
  );
  await assertLayout(
    MIDDLE,
    board({ defines: [...TWO_BANKS, 'CONFIG_BOOTARGS "root=/dev/ram0"'] }),
    `5 54410001 0 0 0  6 54410009 746f6f72 65642f3d 61722f76 306d  3 54410007 1190f500
     4 54410002 10000000 60000000  4 54410002 4 80000000  0 0`,
    false,
  );
});

test('the layout is the one that the tag code of 2009.11 wrote when compiled for the host', () =>
  assertLayout(
    EARLY,
    board({ defines: [...TWO_BANKS, 'CONFIG_SERIAL_TAG', 'CONFIG_LCD', 'CONFIG_BOOTARGS "  console=ttySAC0"'] }),
    `5 54410001 0 0 0  4 54410006 1 2  3 54410007 7  4 54410002 04000000 30000000  4 54410002 02000000 38000000
     7 54410009 736e6f63 3d656c6f 53797474 00304341 0  4 54420005 31000000 1000  8 54410008 0 0 33f00000 9 0 0 0  0 0`,
  ));

test('the hover gives the address, its bank, each tag, the end and the registers', async () =>
  assertShows(
    await hoverIn(EARLY, board({ defines: ['CONFIG_CMDLINE_TAG', 'CONFIG_BOOTARGS "a|b"'] })),
    'bi_boot_params = 0x30000100',
    'wren_config',
    'RAM base 0x30000000 + 0x100, in bank 0 (64 MiB)',
    'r0 = 0',
    'r1 = MACH_TYPE_WREN = 1999',
    'r2 = 0x30000100',
    '| 0x30000100 | ATAG_CORE | 0x54410001 | 5 |',
    '| 0x30000114 | ATAG_MEM | 0x54410002 | 4 | bank 0: size 0x04000000 (64 MiB), start 0x30000000 |',
    '| 0x30000124 | ATAG_CMDLINE | 0x54410009 | 4 | "a\\|b" |',
    '| 0x30000134 | ATAG_NONE',
    'ends at 0x3000013c (60 bytes)',
  ));

test("the order and the switches come from the tree's own bootm", async () => {
  const files =
    '//- lib_arm/bootm.c\n#ifdef CONFIG_OWN\nsetup_start_tag(bd); setup_logo_tag(bd); setup_memory_tags(bd); setup_end_tag(bd);\n#endif';
  assertShows(
    await hoverIn(EARLY, board({ files })),
    'No tag list is built, because CONFIG_OWN is not set',
    'Nothing is written',
  );
  assertShows(
    await hoverIn(EARLY, board({ files, defines: ['CONFIG_OWN'] })),
    'ATAG_CORE',
    'logo tags',
    '0x30000114 + 4n | ATAG_MEM',
  );
});

test('what is known only at run time is never given a number', async () => {
  assertShows(
    await hoverIn(EARLY, board({ value: 'sdram_bar(0) + $00x100' })),
    'known only at run time',
    '| start + 0x14 | ATAG_MEM',
  );
  assertShows(await hoverIn(EARLY, board({ value: '$0MISSING' })), 'no header of this board defines MISSING');
  const probed =
    'gd->bd->bi_dram[0].start = PHYS_SDRAM_1; gd->bd->bi_dram[0].size = get_ram_size(0, PHYS_SDRAM_1_SIZE);';
  assertShows(await hoverIn(EARLY, board({ banks: probed })), 'size known only at run time (at most 64 MiB)');
  assertShows(await hoverIn(EARLY, board({ banks: `if (big) { ${BANKS} }` })), 'size and start known only at run time');
  const defines = [
    'CONFIG_CMDLINE_TAG',
    'CONFIG_BOOTARGS "a"',
    'CONFIG_BOOTCOMMAND "run args; bootm"',
    'CONFIG_EXTRA_ENV_SETTINGS "args=setenv bootargs b\\0"',
  ];
  assertShows(await hoverIn(EARLY, board({ defines })), 'bootargs, known only at run time', '+ 4n | ATAG_NONE');
});

test('with Kconfig, one option switches the list and implies its memory tags', async () => {
  const kconfig =
    '//- cmd/Kconfig\nconfig SUPPORT_PASSING_ATAGS\n\tbool "a"\n\timply SETUP_MEMORY_TAGS\nconfig SETUP_MEMORY_TAGS\n\tbool "m"\nconfig OF_LIBFDT\n\tdef_bool y';
  const source = (value: string, line: string) =>
    board({ value, files: `${kconfig}\n//- configs/wren_defconfig\n${line}` }).replace(
      '#define CONFIG_SETUP_MEMORY_TAGS\n',
      '',
    );
  assertShows(
    await hoverIn(RECENT, source('$00x100', '')),
    "r2 = the devicetree's address",
    'CONFIG_SUPPORT_PASSING_ATAGS is not set',
    'A devicetree takes its place',
  );
  assertShows(
    await hoverIn(RECENT, source('0x30000100', 'CONFIG_SUPPORT_$0PASSING_ATAGS=y')),
    '0x30000114 | ATAG_MEM',
    'If bootm is given a devicetree',
  );
  assertShows(
    await hoverIn(RECENT, source('$00x100', 'CONFIG_SUPPORT_PASSING_ATAGS=y\nCONFIG_ARM64=y')),
    'an arm64 kernel gets only a devicetree',
  );
});

test('a file of several boards shows each answer, until one is chosen or configured', async () => {
  const files =
    '//- configs/lark_defconfig\nCONFIG_TARGET_LARK=y\n//- include/configs/lark.h\n#include <asm/arch/ram.h>\n//- arch/arm/mach-ak20/include/mach/ram.h\n#define PHYS_SDRAM_1 ((ulong)0x80000000UL)';
  const { service, support, file, offset, root } = await openFixture(inTree(MIDDLE, board({ files })));
  const hover = async () => (await support.hover!(file, offset))!.markdown;
  assertShows(await hover(), '2 boards give 2 answers', '0x80000100', 'lark_defconfig', '0x30000100', 'wren_defconfig');
  service.uboot.chooseBoard(service.uboot.sourceOf(root)!, 'wren');
  assert.doesNotMatch(await hover(), /lark/);
  const configured = await hoverIn(MIDDLE, board({ files: `${files}\n//- .config\nCONFIG_TARGET_LARK=y` }));
  assertShows(configured, '0x80000100', '.config');
  assert.doesNotMatch(configured!, /0x30000100/);
});

test('an unsaved change to the header shows at once', async () => {
  const { service, support, file, offset, root, files } = await openFixture(inTree(EARLY, board({})));
  await support.hover!(file, offset);
  service.workspace.open(
    `${root}/include/configs/wren.h`,
    files.get('include/configs/wren.h')!.replace('0x30000000', '0x50000000'),
  );
  assertShows((await support.hover!(file, offset))!.markdown, 'bi_boot_params = 0x50000100');
});

test('the words of a board header have hovers of their own', async () => {
  const hover = (word: string) =>
    hoverIn(
      EARLY,
      board({
        value: 'PHYS_SDRAM_1 + 0x100',
        defines: [
          'CONFIG_SYS_LOAD_ADDR 0x30800000',
          'CONFIG_SYS_MALLOC_LEN 0x1000',
          'UART_BASE 0x50000000',
          `#if ${word}\n#endif`,
        ],
        files:
          '//- board/acme/wren/config.mk\nTEXT_BASE = 0x33f80000\n//- include/asm-arm/mach-types.h\n#define MACH_TYPE_LARK 7',
      }),
    );
  assertShows(await hover('$0PHYS_SDRAM_1'), 'PHYS_SDRAM_1 = 0x30000000', 'bi_boot_params = 0x30000100');
  assertShows(
    await hover('$0CONFIG_SYS_LOAD_ADDR'),
    '+ 0x800000, in bank 0',
    'the tag list',
    "0x33f7f000 | U-Boot's heap",
    "0x33f80000 | U-Boot's code",
  );
  assertShows(await hover('$0CONFIG_SETUP_MEMORY_TAGS'), 'adds ATAG_MEM', '0x30000114');
  assertShows(await hover('$0ATAG_MEM'), '0x54410002', 'At 0x30000114');
  assertShows(await hover('$0MACH_TYPE_LARK'), 'MACH_TYPE_LARK = 7', 'r1');
  assert.equal(await hover('$0UART_BASE'), undefined);
});

for (const [value, expected] of [
  ['0x30000100', undefined],
  ['0x20000100', /^warning atags-outside-ram: .* is outside/],
  ['0x33fffff0', /^warning atags-outside-ram: .* runs past the end/],
  ['0x30000102', /^warning atags-unaligned/],
  ['0x30003ff0', /^warning atags-overlap: .* page tables/],
  ['0x30800100', /^warning atags-overlap: .* load address/],
  ['0x33f80100', /^warning atags-overlap: .* U-Boot's code/],
  ['0x33f7f100', /^warning atags-overlap: .* U-Boot's heap/],
] as const)
  test(`a list at ${value} gets ${expected?.source ?? 'no finding'}, and none where no list is built`, async () => {
    const source = board({
      value,
      defines: ['CONFIG_SYS_LOAD_ADDR 0x30800000', 'CONFIG_SYS_MALLOC_LEN 0x1000'],
      files: '//- board/acme/wren/config.mk\nTEXT_BASE = 0x33f80000',
    });
    const { findings } = await openFixture(inTree(EARLY, source));
    assert.equal(findings.length, expected ? 1 : 0);
    if (expected) assert.match(`${findings[0].severity} ${findings[0].code}: ${findings[0].message}`, expected);
    assert.deepEqual(
      (await openFixture(inTree(EARLY, source.replace('#define CONFIG_SETUP_MEMORY_TAGS', '')))).findings,
      [],
    );
  });

/** The address of the list for each of two boards, of which only the second can skip the file's headers. */
async function addressesWith(code: string, files = '') {
  const source = `
    //- board/acme/wren/wren.c
    #include "own.h"
    ${code.replaceAll('\n', '\n    ')}
    //- configs/lark_defconfig
    CONFIG_TARGET_LARK=y
    //- include/configs/lark.h
    #include <ram.h>
    //- include/configs/wren.h
    #include <ram.h>
    #define WREN
    //- include/ram.h
    #ifndef RAM_H
    #define RAM_H
    #undef BASE
    #ifdef CONFIG_TARGET_LARK
    #define BASE 0x100
    #else
    #define BASE 0x200
    #endif
    #endif
    //- board/acme/wren/own.h
    #include <ram.h>
    ${files.replaceAll('\n', '\n    ')}
  `;
  const { service, file } = await openFixture(inTree(MIDDLE, source));
  const subject = service.uboot.subjectOf(file);
  return (await bootReports(subject.source, await subject.boards())).map(({ address }) => Number(address));
}

const setTo = (value: string) => `bd->bi_boot_params = ${value};`;
const choice = (condition: string) => `#if 0\n#elif ${condition}\n${setTo('1')}\n#else\n${setTo('2')}\n#endif`;

for (const [name, expected, code, files] of [
  ['a macro of the configuration', [0x100, 0x200], setTo('BASE')],
  ['one that a header defines anew', [0x100, 8], setTo('BASE'), '#ifdef WREN\n#undef BASE\n#define BASE 8\n#endif'],
  [
    'one of a header that a macro names',
    [8, 8],
    setTo('OWN'),
    '#define H <h.h>\n#include H\n//- include/h.h\n#define OWN 8',
  ],
  [
    'a header that is read again',
    [0x200, 0x200],
    setTo('BASE'),
    '#undef RAM_H\n#undef CONFIG_TARGET_LARK\n#include <ram.h>',
  ],
  ['a branch by the configuration', [2, 1], choice('defined(WREN) && BASE > 1')],
  ["a branch by a header's macro", [1, 1], choice('OWN'), '#define OWN 1'],
] as const)
  test(`each board of a file gets its own answer from ${name}`, async () =>
    assert.deepEqual(await addressesWith(code, files), expected));

test('a report lasts while other code is typed, and no longer', async () => {
  const { service, file } = await openFixture(inTree(EARLY, board({})));
  const reportAfter = async (from: string, to: string) => {
    const subject = service.uboot.subjectOf(service.workspace.edit(file.path, file.text.replace(from, to)));
    return (await bootReports(subject.source, await subject.boards()))[0];
  };
  assert.equal(await reportAfter('{', '{ int a;'), await reportAfter('{', '{ int ab;'));
  assert.equal((await reportAfter('0x100', '0x200')).address, 0x30000200n);
  assert.equal((await reportAfter('gd->bd->bi_dram[0].size', 'if (a) $&')).memory.banks[0].size, undefined);
});

async function severitiesOf(value: string, defines: string[]) {
  const { findings } = await openFixture(inTree(EARLY, board({ value, defines })));
  return findings.map(({ severity, code }) => `${severity} ${code}`);
}

test('a list outside banks that it does not pass on gets only a hint', async () => {
  const defines = ['#undef CONFIG_SETUP_MEMORY_TAGS', 'CONFIG_CMDLINE_TAG'];
  assert.deepEqual(await severitiesOf('0xa0000100', defines), ['hint atags-outside-ram']);
});

test('where the number of banks is unknown, a list above the first may be in another', async () => {
  const defines = ['#undef CONFIG_NR_DRAM_BANKS', 'CONFIG_NR_DRAM_BANKS FROM_A_MISSING_HEADER'];
  assert.deepEqual(await severitiesOf('0xa0000100', defines), []);
});
