#ifndef WREN_COMMAND_H
#define WREN_COMMAND_H

typedef struct cmd_tbl_s cmd_tbl_t;

struct cmd_tbl_s {
	const char *name;
	int maxargs, repeatable;
	int (*cmd)(cmd_tbl_t *self, int flag, int argc, char *argv[]);
	const char *usage, *help;
};

/* The linker gathers the entries of all files into one table. */
#define U_BOOT_CMD(name, maxargs, rep, cmd, usage, help)	\
	__attribute__((section(".u_boot_cmd")))			\
	cmd_tbl_t __u_boot_cmd_##name = { #name, maxargs, rep, cmd, usage, help }

#endif
