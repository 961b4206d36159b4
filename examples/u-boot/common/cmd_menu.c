#include <common.h>
#include <command.h>

static int do_menu(cmd_tbl_t *cmdtp, int flag, int argc, char *argv[])
{
	if (argc == 1) {
		printf("[b] boot Linux\n[m] show the memory\n");
		return 0;
	}
	if (argc == 3)
		printf("%s\n", argv[2]);

	return run_command(argv[1][0] == 'b' ? CONFIG_BOOTCOMMAND : "meminfo", flag);
}

/* The usage text has the two slips that old tutorials teach. Each has a quick fix. */
U_BOOT_CMD(
	menu, 3, 0, do_menu,
	"menu - choose what to do\n",
	"[key [message]]\n"
	"    - list the choices, or print the message and take one"
);
