#include <common.h>

/* dtlens takes the order of the tags from these calls. The functions themselves are left out. */
void start_linux(void (*kernel)(int, int, unsigned long), const char *bootargs)
{
	bd_t *bd = gd->bd;

#if defined(CONFIG_SETUP_MEMORY_TAGS) || defined(CONFIG_CMDLINE_TAG) || defined(CONFIG_INITRD_TAG)
	setup_start_tag(bd);
	setup_memory_tags(bd);
	setup_commandline_tag(bd, bootargs);
	setup_initrd_tag(bd);
	setup_end_tag(bd);
#endif
	kernel(0, bd->bi_arch_number, bd->bi_boot_params);
}
