import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { test } from 'node:test';
import { SourceFile, textOf } from '../../../server/src/text/source-file';
import { applyEdits, createService, openFixture, writeFixture } from '../fixture';
import { assertShows, EARLY, hoverIn, inTree, MIDDLE, RECENT } from './trees';

const handler = (name: string) =>
  `static int ${name}(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[]) { return 0; }`;
const open = (code: string) =>
  openFixture(inTree(RECENT, `//- cmd/test.c\n${handler('do_a')}\n${handler('do_x')}\n${code}`));

test('C outside U-Boot is not ours', () => {
  const { root } = writeFixture(
    '//- include/command.h\n#define BAREBOX_CMD_START(name)\n//- include/configs/a.h\n//- board/a.c',
  );
  assert.equal(createService().supportFor(new SourceFile(join(root, 'board/a.c'), 'U_BOOT_CMD(x);'), 'c'), undefined);
});

test('signature help follows the cursor in a call that is still open', async () => {
  const { support, file, offset } = await open('U_BOOT_CMD(x, f(1, 2), $0');
  const signature = (await support.signature!(file, offset))!;
  assert.deepEqual(
    signature.parameters.map(({ label }) => label),
    ['name', 'maxargs', 'rep', 'cmd', 'usage', 'help'],
  );
  assert.equal(signature.active, 2);
  assert.equal(await support.signature!(file, 10), undefined);
});

test('inlay hints name each argument', async () => {
  const { support, file } = await open('U_BOOT_CMD(x, 1, 0, do_x, "u", "h");');
  const hints = await support.inlayHints!({ file, start: 0, end: file.text.length });
  assert.equal(
    hints.map(({ label, offset }) => label + file.text[offset]).join(' '),
    'name:x maxargs:1 rep:0 cmd:d usage:" help:"',
  );
});

// The output is what `help greet` printed in U-Boot's sandbox for the same command.
test('the hover shows what help prints, and how the command is built', async () => {
  const source =
    '//- cmd/test.c\nU_BOOT_$0CMD(greet, 2, 0, do_greet, "print a greeting", "[text]\\n" "    - print a greeting");';
  assertShows(
    await hoverIn(RECENT, source),
    'text\ngreet - print a greeting\n\nUsage:\ngreet [text]\n    - print a greeting\n\n',
    'greet     - print a greeting',
    'At most 1 argument',
    'in this tree: g\n',
    'Symbol _u_boot_list_2_cmd_2_greet in section __u_boot_list_2_cmd_2_greet',
    'Built with CONFIG_CMD_TEST',
  );
});

test("the symbol, the section and the abbreviation are the tree's own", async () => {
  const markdown = await hoverIn(EARLY, '//- common/cmd_test.c\nU_BOOT_CMD(ec$0lipse, 1, 0, do_x, "u", NULL);');
  assertShows(
    markdown,
    'eclipse - No additional help',
    'eclipse - u',
    'in this tree: ecl\n',
    '__u_boot_cmd_eclipse in section .u_boot_cmd',
  );
});

test('the help text is followed through names, macros and the branches of the configured board', async () => {
  const source = `
    //- cmd/test.c
    #define MOST 8
    U_BOOT_LONGHELP(x, "up to " __stringify(MOST) UNKNOWN
    #ifdef CONFIG_A
      " with a"
    #else
      " without a"
    #endif
    );
    U_BOOT_CMD($0x, 1, 0, do_x, "u", x_help_text);`;
  assertShows(await hoverIn(RECENT, source), 'x up to 8‹UNKNOWN› with a', 'first branch');
  assertShows(
    await hoverIn(RECENT, `${source}\n    //- .config\n    CONFIG_SYS_LONGHELP=y`),
    'x up to 8‹UNKNOWN› without a',
  );
});

test('a text with Markdown in it stays text', async () => {
  const markdown = await hoverIn(
    RECENT,
    '//- cmd/test.c\nU_BOOT_CMD($0x, 1, 0, do_x, "u", "\\n```\\n[a](command:b)");',
  );
  assert.match(markdown!, /````text\n[^]*\[a\]\(command:b\)\n````/);
});

test("handlers are offered with the command's own first, and snippets in the tree's style", async () => {
  const inCall = await open('U_BOOT_CMD(x, 1, 0, do$0');
  const { items } = await inCall.support.completion!(inCall.file, inCall.offset);
  assert.deepEqual(
    items.map(({ label }) => label),
    ['do_x', 'do_a'],
  );
  const early = await openFixture(inTree(EARLY, '//- common/cmd_test.c\nub$0'));
  const snippets = (await early.support.completion!(early.file, early.offset)).items;
  assert.deepEqual(
    snippets.map(({ label }) => label),
    ['U_BOOT_CMD', 'ubootcmd', 'uboothandler'],
  );
  assert.match(snippets[1].text, /\(cmd_tbl_t \*cmdtp, int flag, int argc, char \*argv\[\]\)[^]*return 0;/);
});

test('the jump goes from the macro to its handler and back, across files too', async () => {
  const { support, file, offset, placeOf } = await open(
    'U_BOOT_CMD(x, 1, 0, do$0_x, "u", "h");\nU_BOOT_CMD(e, 1, 0, do_echo, "u", "h");',
  );
  const jump = async (at: number) => (await support.definition!(file, at)).map(({ span }) => placeOf(span));
  assert.deepEqual(await jump(offset), ['cmd/test.c:2:12+4']);
  assert.deepEqual(await jump(file.text.indexOf('do_x')), ['cmd/test.c:3:12+1']);
  assert.deepEqual(await jump(file.text.indexOf('do_echo')), ['cmd/echo.c:1:5+7']);
  assert.deepEqual((await support.references!(file, offset, true)).map(placeOf), [
    'cmd/test.c:2:12+4',
    'cmd/test.c:3:21+4',
  ]);
});

test('commands are symbols of the document and of the workspace, with unsaved ones', async () => {
  const { service, support, file, root } = await open(
    'U_BOOT_CMD_WITH_SUBCMDS(y, "does y", "h", U_BOOT_SUBCMD_MKENT(each, 1, 0, do_x));',
  );
  const [{ name, detail, children }] = await support.outline!(file);
  assert.deepEqual([name, detail, children.map((child) => child.name)], ['y', 'does y', ['each']]);
  const found = async () => (await support.workspaceSymbols!('eh', [root])).map(({ span }) => textOf(span));
  assert.deepEqual(await found(), ['echo', 'each']);
  service.workspace.edit(file.path, file.text.replace('each', 'eighth'));
  assert.deepEqual(await found(), ['echo', 'eighth']);
});

test('every truncation of a file answers every request', async () => {
  const { service, support, file } = await open(
    '#if A\nU_BOOT_CMD(x, 1, 0,\n#else\ndo_x, "u\\n",\n#endif\n"h");\nint f() { gd->bd->bi_boot_params = (A + 1); }',
  );
  for (let end = file.text.indexOf('#if'); end <= file.text.length; end++) {
    const cut = service.workspace.edit(file.path, file.text.slice(0, end));
    for (const { span } of await support.diagnostics(cut)) assert.ok(span.start <= span.end && span.end <= end);
    await Promise.all([
      support.hover!(cut, end),
      support.signature!(cut, end),
      support.completion!(cut, end),
      support.definition!(cut, end),
      support.outline!(cut),
    ]);
  }
});

async function create(tree: string, name: string) {
  const { root } = writeFixture(tree);
  const { file, edits } = await createService().uboot.newCommand(root, name);
  const texts = applyEdits(edits).set(file.path, file.text);
  for (const [path, text] of texts) writeFileSync(path, text);
  const service = createService();
  assert.deepEqual(await service.uboot.check(service.workspace.files.read(file.path)!, ['uboot']), []);
  return Object.fromEntries([...texts].map(([path, text]) => [relative(root, path).replaceAll(sep, '/'), text]));
}

test('a new command before Kconfig gets a cmd_ file and an option in the header', async () => {
  const made = await create(EARLY, 'menu');
  assert.match(made['common/Makefile'], /cmd_echo.o\nCOBJS-\$\(CONFIG_CMD_MENU\) \+= cmd_menu.o\nCOBJS/);
  assert.equal(
    made['include/configs/wren.h'],
    '#define CONFIG_CMD_ECHO\n#define CONFIG_CMD_MENU\n#define CONFIG_SYS_LONGHELP\n',
  );
  assert.match(made['common/cmd_menu.c'], /^#include <common.h>\n[^]*cmd_tbl_t \*cmdtp[^]*return 0;/);
});

test('a new command with Kconfig gets an entry there', async () => {
  const made = await create(RECENT, 'menu');
  assert.match(made['cmd/Makefile'], /echo.o\nobj-\$\(CONFIG_CMD_MENU\) \+= menu.o\n/);
  assert.match(made['cmd/Kconfig'], /"Misc commands"\n\nconfig CMD_MENU\n\tbool "menu"\n\tdefault y\n/);
  assert.match(
    made['cmd/menu.c'],
    /^\/\/ SPDX-License-Identifier: MIT\n\n#include <command.h>[^]*struct cmd_tbl \*[^]*CMD_RET_SUCCESS/,
  );
  assert.match(
    (await create(MIDDLE, 'menu'))['cmd/menu.c'],
    /common.h[^]*cmd_tbl_t \*cmdtp, int flag, int argc, char \*const argv/,
  );
});

test('a name that is taken or no name is refused', async () => {
  await assert.rejects(create(RECENT, 'echo'), /cmd\/echo.c already has a command echo/);
  await assert.rejects(create(RECENT, 'test'), /already uses the option CONFIG_CMD_TEST/);
  await assert.rejects(create(RECENT, '../x'), /letters, digits and underscores/);
});
