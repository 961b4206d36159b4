#include <common.h>
#include <command.h>

static int do_meminfo(cmd_tbl_t *cmdtp, int flag, int argc, char *argv[])
{
	printf("%lu MiB at %#lx\n", gd->bd->bi_dram[0].size >> 20, gd->bd->bi_dram[0].start);

	return 0;
}

U_BOOT_CMD(
	meminfo, 1, 1, do_meminfo,
	"show where the RAM is",
	""
);
