import { inTree, RECENT } from '../uboot/trees';

/** A recent tree with one board, which has RAM at 0x80000000, hush, and every command here but `sf`. */
const BOOTING = String.raw`
  //- include/configs/wren.h
  #define CFG_SYS_SDRAM_BASE 0x80000000
  //- cmd/Makefile
  obj-y += echo.o basics.o
  obj-$(CONFIG_CMD_SF) += sf.o
  //- cmd/basics.c
  U_BOOT_CMD(setenv, 6, 0, do_setenv, "set a variable", "name value");
  U_BOOT_CMD(run, 9, 0, do_run, "run variables", "name...");
  U_BOOT_CMD(help, 9, 0, do_help, "explain", "");
  U_BOOT_CMD(test, 9, 0, do_test, "compare", "");
  U_BOOT_CMD(load, 7, 0, do_load, "load a file", "interface device address file");
  U_BOOT_CMD(bootz, 9, 0, do_bootz, "start a zImage", "");
  U_BOOT_CMD(nand, 9, 0, do_nand, "use NAND", "");
  //- cmd/sf.c
  U_BOOT_CMD(sf, 5, 0, do_sf, "use SPI flash", "");
`;

export const ENV_FILE = '//- board/acme/wren/wren.env';

/** A defconfig among the files gets the lines that choose the board. */
export function inBootingTree(files: string) {
  const chosen = files.replace(
    /^( *)\/\/- configs\/wren_defconfig\n/m,
    '$&$1CONFIG_TARGET_WREN=y\n$1CONFIG_DEFAULT_DEVICE_TREE="wren"\n',
  );
  return inTree(RECENT, inTree(BOOTING, chosen));
}
