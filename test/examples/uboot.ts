// Mistakes in U-Boot's commands, tag lists, devicetrees and FIT sources, each in a small tree of U-Boot.
import { dedent } from '../unit/fixture';
import { EARLY, inTree, MIDDLE, RECENT } from '../unit/uboot/trees';
import type { Example, Examples } from './example';

const HANDLER = 'static int do_led(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])';
const COMMAND_FILE = '//- cmd/test.c\n';
const LED = 'U_BOOT_CMD(led, 2, 0, do_led, "switch the LED", "on|off");';

const inRecentTree = (shown: string): Example => ({ shown, scaffold: (files) => inTree(RECENT, files) });

/** A C file of commands. It gets a handler, unless it shows its own. */
function command(shown: string): Example {
  const handler = shown.includes('argc') ? '' : `${HANDLER} { return 0; }\n`;
  return { shown, scaffold: (files) => inTree(RECENT, COMMAND_FILE + handler + files.replace(COMMAND_FILE, '')) };
}

const twoEchoCommands = (defconfig: string) =>
  command(`${COMMAND_FILE}U_BOOT_CMD(«echo→led», 2, 0, do_led, "switch the LED", "on|off");
//- cmd/echo.c
U_BOOT_CMD(echo, 9, 1, do_echo, "print", "");
//- configs/wren_defconfig
CONFIG_CMD_ECHO=y
${defconfig}`);

const DRAM_INIT = `int dram_init(void)
{
  gd->bd->bi_dram[0].start = PHYS_SDRAM_1;
  gd->bd->bi_dram[0].size = PHYS_SDRAM_1_SIZE;
}
`;
const HEADER_FILE = '//- include/configs/wren.h\n';
const TAG_OPTIONS = '#define CONFIG_NR_DRAM_BANKS 1\n#define CONFIG_SETUP_MEMORY_TAGS\n';

function tagListAt(address: string, define = ''): Example {
  return {
    shown: `//- board/acme/wren/wren.c
int board_init(void)
{
  gd->bd->bi_boot_params = ${address};
}
${HEADER_FILE}#define PHYS_SDRAM_1 0x30000000
#define PHYS_SDRAM_1_SIZE (64 << 20)
${define}`,
    scaffold: (files) => inTree(EARLY, files.replace(HEADER_FILE, DRAM_INIT + HEADER_FILE + TAG_OPTIONS)),
  };
}

const phaseTag = (tag: string) => inRecentTree(`//- arch/arm/dts/wren.dts\n/dts-v1/;\n/ { serial { ${tag}; }; };`);

/** The nodes below a FIT source's root, in a tree whose boot/image.c knows two kinds of compression. */
function fit(nodes: string): Example {
  const table = '{ { IH_COMP_NONE, "none", "plain", }, { IH_COMP_GZIP, "gzip", "packed", } }';
  const tree = `//- boot/image.c\ntable_entry_t uimage_comp[] = ${table};\n`;
  return { shown: dedent(nodes), scaffold: (body) => inTree(RECENT, `//- image.its\n/dts-v1/;\n/ {\n${body}};\n${tree}`) };
}

export const UBOOT_EXAMPLES: Examples = {
  'command-arguments': command('U_BOOT_CMD(led, 2, «→0, »do_led, "switch the LED", "on|off");'),
  'command-name': command('U_BOOT_CMD(«"led"→led», 2, 0, do_led, "switch the LED", "on|off");'),
  'command-semicolon': command('U_BOOT_CMD(led, 2, 0, do_led, "switch the LED", "on|off")«→;»'),
  'command-macro': {
    shown: '/* In U-Boot 2009.11 */\n«U_BOOT_LONGHELP(led, "on|off");→static char led_help_text[] = "on|off";»',
    scaffold: (code) => inTree(EARLY, `//- common/cmd_test.c\n${code}`),
  },
  'handler-undeclared': command(`${HANDLER};\nU_BOOT_CMD(led, 2, 0, «do_lde→do_led», "switch the LED", "on|off");`),
  'handler-signature': {
    shown: `/* In U-Boot 2017.01 */
static int do_led(cmd_tbl_t *cmdtp, int flag, int argc, char *«→const »argv[]) { return 0; }
${LED}`,
    scaffold: (code) => inTree(MIDDLE, COMMAND_FILE + code),
  },
  maxargs: command(`${HANDLER}\n{\n  return set_led(argv[1]);\n}\n${LED.replace('2', '«1→2»')}`),
  repeatable: command('U_BOOT_CMD(led, 2, «2→1», do_led, "switch the LED", "on|off");'),
  'duplicate-command': twoEchoCommands('CONFIG_CMD_TEST=y'),
  'command-name-taken': twoEchoCommands('# CONFIG_CMD_TEST is not set'),
  'usage-newline': command('U_BOOT_CMD(led, 2, 0, do_led, "switch the LED«\\n→»", "on|off");'),
  'usage-name': command('U_BOOT_CMD(led, 2, 0, do_led, "«led - →»switch the LED", "on|off");'),
  'help-name': command('U_BOOT_CMD(led, 2, 0, do_led, "switch the LED", "«led →»on|off");'),
  'help-newline': command('U_BOOT_CMD(led, 2, 0, do_led, "switch the LED", "on|off«\\n→»");'),

  'atags-outside-ram': tagListAt('«0x20000100→PHYS_SDRAM_1 + 0x100»'),
  'atags-unaligned': tagListAt('PHYS_SDRAM_1 + «0x102→0x100»'),
  'atags-overlap': tagListAt('«0x30800100→0x30000100»', '#define CONFIG_SYS_LOAD_ADDR 0x30800000'),

  'old-phase-tag': phaseTag('«u-boot,dm-spl→bootph-pre-ram»'),
  'unknown-phase-tag': phaseTag('«bootph-pre-reloc→bootph-all»'),
  'fit-reference': fit(`
    images {
      kernel-1 { type = "kernel"; };
    };
    configurations {
      conf-1 { kernel = "«kernel-2→kernel-1»"; };
    };`),
  'fit-value': fit(`
    images {
      kernel-1 { type = "kernel"; compression = "«gz→gzip»"; };
    };`),
  'fit-overlap': fit(`
    images {
      kernel-1 { type = "kernel"; data = <1 2>; load = <0x1000>; };
      fdt-1 { type = "flat_dt"; data = <3>; load = <«0x1004→0x2000»>; };
    };
    configurations {
      conf-1 { kernel = "kernel-1"; fdt = "fdt-1"; };
    };`),
};
