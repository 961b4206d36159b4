#ifndef WREN_COMMON_H
#define WREN_COMMON_H

#include <config.h>
#include <asm/mach-types.h>

typedef struct {
	unsigned long bi_arch_number;
	unsigned long bi_boot_params;
	struct {
		unsigned long start;
		unsigned long size;
	} bi_dram[CONFIG_NR_DRAM_BANKS];
} bd_t;

extern struct {
	bd_t *bd;
} *gd;

int printf(const char *format, ...);
int run_command(const char *line, int flag);

#endif
