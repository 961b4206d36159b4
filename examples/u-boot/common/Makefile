COBJS-$(CONFIG_BOOT_MENU) += cmd_menu.o
COBJS-$(CONFIG_CMD_MEMINFO) += cmd_meminfo.o
