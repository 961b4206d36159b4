#ifndef WREN_CONFIG_H
#define WREN_CONFIG_H

/* Memory */
#define CONFIG_NR_DRAM_BANKS		1
#define PHYS_SDRAM_1			0x30000000
#define PHYS_SDRAM_1_SIZE		0x04000000
#define CONFIG_SYS_LOAD_ADDR		(PHYS_SDRAM_1 + 0x00800000)

/* What lies below U-Boot's code */
#define CONFIG_SYS_MALLOC_LEN		(256 * 1024)
#define CONFIG_SYS_GBL_DATA_SIZE	128
#define CONFIG_USE_IRQ
#define CONFIG_STACKSIZE_IRQ		(4 * 1024)
#define CONFIG_STACKSIZE_FIQ		(4 * 1024)
#define CONFIG_STACKSIZE		(128 * 1024)

/* Booting Linux */
#define CONFIG_SETUP_MEMORY_TAGS
#define CONFIG_CMDLINE_TAG
#define CONFIG_INITRD_TAG
#define CONFIG_BOOTARGS			"console=ttyAK0,115200 root=/dev/ram0"
#define CONFIG_BOOTCOMMAND		"run from_card"

/* The default environment */
#define MTDPARTS_DEFAULT \
	"ak20-nand:512k(loader),1920k(u-boot),128k(env),5m(kernel),-(root)"
#define CONFIG_EXTRA_ENV_SETTINGS \
	"kernel_addr=0x30800000\0" \
	"ramdisk_addr=0x31600000\0" \
	"mtdparts=" MTDPARTS_DEFAULT "\0" \
	"from_card=" \
		"fatload mmc 0:1 ${kernel_addr} uImage; " \
		"fatload mmc 0:1 ${ramdisk_addr} uRamdisk; " \
		"bootm ${kernel_addr} ${ramdisk_addr}\0" \
	"from_nand=" \
		"nand read ${kernel_addr} 280000 500000; " \
		"bootm ${kernel_addr}\0"

#define CONFIG_ENV_IS_IN_NAND
#define CONFIG_ENV_OFFSET		0x260000
#define CONFIG_ENV_SIZE			0x20000

/* The shell */
#define CONFIG_SYS_LONGHELP
#define CONFIG_SYS_MAXARGS		16
#define CONFIG_CMD_MEMINFO
#define CONFIG_BOOT_MENU

#endif
