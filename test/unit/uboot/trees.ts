// Small trees with the conventions of three ages of U-Boot. A test's own files come first, and replace these.
import assert from 'node:assert/strict';
import { dedent, openFixture } from '../fixture';

/** Like 2009: boards in the Makefile, options in headers. */
export const EARLY = String.raw`
  //- Makefile
  wren_config: unconfig
  ${'\t'}@$(MKCONFIG) $(@:_config=) arm arm920t wren acme ak20
  //- include/command.h
  struct cmd_tbl_s { int (*cmd)(struct cmd_tbl_s *, int, int, char *[]); };
  typedef struct cmd_tbl_s cmd_tbl_t;
  #define U_BOOT_CMD(name,maxargs,rep,cmd,usage,help) \
    cmd_tbl_t __u_boot_cmd_##name __attribute__((section(".u_boot_cmd"))) = {#name, maxargs, rep, cmd, usage, help}
  #define U_BOOT_CMD_MKENT(name,maxargs,rep,cmd,usage,help) {#name, maxargs, rep, cmd, usage, help}
  //- include/common.h
  #include <config.h>
  //- include/configs/wren.h
  #define CONFIG_CMD_ECHO
  #define CONFIG_SYS_LONGHELP
  //- common/Makefile
  COBJS-$(CONFIG_CMD_ECHO) += cmd_echo.o
  COBJS-$(CONFIG_CMD_TEST) += cmd_test.o
  //- common/cmd_echo.c
  int do_echo(cmd_tbl_t *cmdtp, int flag, int argc, char *argv[]) { return 0; }
  U_BOOT_CMD(echo, 9, 1, do_echo, "print", "");
`;

const KCONFIG_BOARD = String.raw`
  //- Kconfig
  source "arch/Kconfig"
  source "cmd/Kconfig"
  //- arch/Kconfig
  config SYS_ARCH
    string
    default "arm"
  config SYS_SOC
    string
    default "ak20"
  config SYS_VENDOR
    string
  config SYS_BOARD
    string
  config SYS_CONFIG_NAME
    string
  config DEFAULT_DEVICE_TREE
    string "tree"
  choice
    prompt "board"
  config TARGET_WREN
    bool "wren"
  config TARGET_LARK
    bool "lark"
  endchoice
  source "board/acme/wren/Kconfig"
  //- board/acme/wren/Kconfig
  if TARGET_WREN || TARGET_LARK
  config SYS_VENDOR
    default "acme"
  config SYS_BOARD
    default "wren"
  config SYS_CONFIG_NAME
    default "lark" if TARGET_LARK
    default "wren"
  endif
  //- configs/wren_defconfig
  CONFIG_TARGET_WREN=y
  CONFIG_DEFAULT_DEVICE_TREE="wren"
  //- include/configs/wren.h
  //- cmd/Kconfig
  menu "Misc commands"

  config CMD_ECHO
    bool "echo"
    default y

  endmenu
  //- cmd/Makefile
  # SPDX-License-Identifier: MIT
  obj-$(CONFIG_CMD_ECHO) += echo.o
  obj-$(CONFIG_CMD_TEST) += test.o
  //- include/linker_lists.h
  #define ll_entry_declare(type, name, list) type _u_boot_list_2_##list##_2_##name __section("__u_boot_list_2_" #list "_2_" #name)
`;

/** Like 2017: Kconfig finds the board, whose header has most options. The macro brings its semicolon. */
export const MIDDLE = String.raw`${KCONFIG_BOARD}
  //- include/common.h
  #include <config.h>
  //- include/command.h
  #include <linker_lists.h>
  struct cmd_tbl_s { int (*cmd)(struct cmd_tbl_s *, int, int, char * const []); };
  typedef struct cmd_tbl_s cmd_tbl_t;
  enum { CMD_RET_USAGE = -1 };
  #define U_BOOT_CMD(_name, _maxargs, _rep, _cmd, _usage, _help) ll_entry_declare(cmd_tbl_t, _name, cmd) = { #_name };
`;

export const RECENT = String.raw`${KCONFIG_BOARD}
  //- include/command.h
  #include <linker_lists.h>
  #define CFG_SYS_HELP_CMD_WIDTH 10
  struct cmd_tbl { int (*cmd)(struct cmd_tbl *cmd, int flags, int argc, char *const argv[]); };
  enum { CMD_RET_USAGE = -1 };
  #define U_BOOT_CMD_COMPLETE(_name, _maxargs, _rep, _cmd, _usage, _help, _comp) ll_entry_declare(struct cmd_tbl, _name, cmd) = { #_name }
  #define U_BOOT_CMD(_name, _maxargs, _rep, _cmd, _usage, _help) U_BOOT_CMD_COMPLETE(_name, _maxargs, _rep, _cmd, _usage, _help, NULL)
  #define U_BOOT_CMD_MKENT(_name, _maxargs, _rep, _cmd, _usage, _help) { #_name }
  #define U_BOOT_SUBCMD_MKENT(_name, _maxargs, _rep, _do_cmd) { #_name }
  #define U_BOOT_CMD_WITH_SUBCMDS(_name, _usage, _help, ...) U_BOOT_CMD(_name, 64, 0, do_##_name, _usage, _help)
  #define U_BOOT_LONGHELP(_cmdname, text) static const char _cmdname##_help_text[] = text
  //- cmd/echo.c
  int do_echo(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[]) { return 0; }
  U_BOOT_CMD(echo, 9, 1, do_echo, "print", "");
`;

export function inTree(tree: string, source: string) {
  const own = dedent(source);
  const others = dedent(tree).split(/^(?=\/\/- )/m);
  return own + others.filter((file) => !own.includes(file.slice(0, file.indexOf('\n') + 1))).join('');
}

export async function hoverIn(tree: string, source: string) {
  const { support, file, offset } = await openFixture(inTree(tree, source));
  return (await support.hover!(file, offset))?.markdown;
}

/** Each piece must be in the hover, in this order. Code marks are left out of the comparison. */
export function assertShows(markdown: string | undefined, ...pieces: string[]) {
  const text = markdown?.replaceAll('`', '') ?? '';
  let position = 0;
  for (const piece of pieces) {
    position = text.indexOf(piece, position);
    assert.ok(position >= 0, `"${piece}" is missing or out of order in:\n${text}`);
  }
}
