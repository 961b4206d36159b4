import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type { Finding } from '../../../server/src/findings/finding';
import { applyEdits, checkFindings, createService, openFixture, writeFixture } from '../fixture';
import { EARLY, inTree, MIDDLE, RECENT } from './trees';

const HEAD = 'static int do_x(struct cmd_tbl *cmdtp, int flag, int argc, char *const argv[])';
const HANDLER = `${HEAD} { return 0; }`;

const findingsOf = async (code: string, tree = RECENT) =>
  (await openFixture(inTree(tree, `//- ${tree === EARLY ? 'common/cmd_' : 'cmd/'}test.c\n${code}`))).findings;

/** `«wrong→right»` marks the one mistake. Its first fix must give the right text, which must be clean. */
async function checkSlip(expected: string, marked: string, tree = RECENT) {
  const [wrong, right] = ['$1', '$2'].map((side) => marked.replace(/«([^→]*)→([^»]*)»/g, side));
  const findings = await findingsOf(wrong, tree);
  assert.deepEqual(
    findings.map(({ severity, code }) => `${severity} ${code}`),
    [expected],
  );
  assert.deepEqual([...applyEdits(findings[0].fixes![0].edits).values()], [`${right}\n`]);
  assert.deepEqual(await findingsOf(right, tree), []);
}

for (const [expected, call] of [
  ['error command-arguments', 'U_BOOT_CMD(x, 1, 0, do_x, "u"«→, ""»);'],
  ['error command-arguments', 'U_BOOT_CMD(x, 1, 0, do_x, "u"«→,» "h");'],
  ['error command-arguments', 'U_BOOT_CMD(x, 1, «→0, »do_x, "u", "h");'],
  ['error command-arguments', 'U_BOOT_CMD(x, 1, 0, do_x, "u", "h\\n"«,→» "i");'],
  ['error command-arguments', '«U_BOOT_CMD→U_BOOT_CMD_COMPLETE»(x, 1, 0, do_x, "u", "h", complete_x);'],
  ['error command-arguments', 'U_BOOT_CMD(x, 1, 0, do_x, "u", "h"«→)»;'],
  ['error command-name', 'U_BOOT_CMD(«"x"→x», 1, 0, do_x, "u", "h");'],
  ['error command-name', 'U_BOOT_CMD(«x-y→x_y», 1, 0, do_x, "u", "h");'],
  ['error command-semicolon', 'U_BOOT_CMD(x, 1, 0, do_x, "u", "h")«→;»'],
  ['error handler-undeclared', 'U_BOOT_CMD(x, 1, 0, «do_y→do_x», "u", "h");'],
  ['warning maxargs', 'U_BOOT_CMD(x, «0→1», 0, do_x, "u", "h");'],
  ['warning repeatable', 'U_BOOT_CMD(x, 1, «2→1», do_x, "u", "h");'],
  ['warning usage-newline', 'U_BOOT_CMD(x, 1, 0, do_x, "u«\\n→»", "h");'],
  ['warning usage-name', 'U_BOOT_CMD(x, 1, 0, do_x, "«x   - →»u", "h");'],
  ['warning help-name', 'U_BOOT_CMD(x, 1, 0, do_x, "u", "«x →»[a]");'],
  ['warning help-name', 'U_BOOT_LONGHELP(x, "«x →»[a]");\nU_BOOT_CMD(x, 1, 0, do_x, "u", x_help_text);'],
  ['hint help-newline', 'U_BOOT_CMD(x, 1, 0, do_x, "u", "h«\\n→»");'],
])
  test(`${expected}: ${call}`, () => checkSlip(expected, `${HANDLER}\n${call}`));

test("a handler's signature is judged by the tree's own header", async () => {
  const rest = ' { return 0; }\nU_BOOT_CMD(x, 1, 0, do_x, "u", "h");';
  await checkSlip(
    'error handler-signature',
    `int do_x(«cmd_tbl_t→struct cmd_tbl» *t, int f, int n, char *const v[])${rest}`,
  );
  await checkSlip(
    'warning handler-signature',
    `int do_x(cmd_tbl_t *t, int f, int n, char *«→const »v[])${rest}`,
    MIDDLE,
  );
  await checkSlip(
    'warning handler-signature',
    `int do_x(cmd_tbl_t *t, int f, int n, char *«const →»v[])${rest}`,
    EARLY,
  );
  await checkSlip('warning handler-signature', `«void→int» do_x(cmd_tbl_t *t, int f, int n, char *v[])${rest}`, EARLY);
  assert.deepEqual(await findingsOf(`int do_x(struct cmd_tbl_s *t, const int f, int n, char **v)${rest}`, EARLY), []);
});

for (const body of [
  'return puts(argv[2]);',
  'if (argc == 3) go(); return 0;',
  'if (argc < 3) return CMD_RET_USAGE; return 0;',
  'if (3 != argc) return CMD_RET_USAGE; return 0;',
  'if (argc > 2) go(); return 0;',
  'switch (argc) { case 3: go(); break; } return 0;',
  'if (a) { go(); }\n#ifdef B\nelse if (same(argv[1], "b")) { go(argv[2]); }\n#endif\nreturn 0;',
])
  test(`maxargs is too small for: ${body}`, () =>
    checkSlip('warning maxargs', `${HEAD} { ${body} }\nU_BOOT_CMD(x, «2→3», 0, do_x, "u", "h");`));

for (const [name, code] of Object.entries({
  'a guard against too many words': `${HEAD} { if (argc > 2) return CMD_RET_USAGE; return 0; }\nU_BOOT_CMD(x, 2, 0, do_x, "u", "h");`,
  'a handler that a longer command shares': `${HEAD} { return go(argv[2]); }\nU_BOOT_CMD(x, 1, 0, do_x, "u", "h");\nU_BOOT_CMD(y, 3, 0, do_x, "u", "h");`,
  'argv given another value': `${HEAD} { argv = defaults; return go(argv[5]); }\nU_BOOT_CMD(x, 1, 0, do_x, "u", "h");`,
  'a plain table of subcommands': `${HEAD} { return go(argv[2]); }\nstruct cmd_tbl t[] = { U_BOOT_CMD_MKENT(a-b, 0, 0, do_x, "", ""), U_BOOT_CMD_MKENT(c, 0, 0, (void *)4, "", "") };`,
  'directives among the arguments': `${HANDLER}\nU_BOOT_CMD(x, 1, 0, do_x,\n#ifdef A\n"u", "a"\n#else\n"u", "b"\n#endif\n);`,
  'two heads with one tail': `${HANDLER}\n#ifdef A\nU_BOOT_CMD(x, 2, 0, do_x,\n#else\nU_BOOT_CMD(x, 1, 0, do_x,\n#endif\n"u", "h");`,
  'odd but legal spellings': `${HANDLER}\nU_BOOT_CMD\n(2048, 1, 0, /* a, b */ do_x, "u, (\\\nv", );\nU_BOOT_LONGHELP(y, "h";);`,
  'a use inside a macro': '#define CMD(n) U_BOOT_CMD(n, 1, 0, do_##n, "u", "h")',
  'dead code and comments': '#if 0\nU_BOOT_CMD(x);\n#endif\n/* U_BOOT_CMD(x); */\nchar *s = "U_BOOT_CMD(x);";',
  'a usage text that merely starts with the same word': `${HANDLER}\nU_BOOT_CMD(x, 1, 0, do_x, "x marks it", "xy");`,
}))
  test(`nothing is wrong with ${name}`, async () => assert.deepEqual(await findingsOf(code), []));

test('a tree whose macro brings the semicolon needs none', async () => {
  const code =
    'int do_x(cmd_tbl_t *t, int f, int n, char *const v[]) { return 0; }\nU_BOOT_CMD(x, 1, 0, do_x, "u", "h")';
  assert.deepEqual(await findingsOf(code, MIDDLE), []);
});

test('a tree that prints the usage as it is wants the name and the newline', async () => {
  const tree = `${EARLY}  //- common/command.c\n  void list(void) { puts(cmdtp->usage); }\n`;
  const source = (usage: string) =>
    inTree(
      tree,
      `//- common/cmd_test.c\nint do_x(cmd_tbl_t *t, int f, int n, char *v[]);\nU_BOOT_CMD(x, 1, 0, do_x, "${usage}", "h\\n");`,
    );
  assert.deepEqual((await openFixture(source('x - u\\n'))).findings, []);
  assert.match((await openFixture(source('x - u'))).findings[0].message, /must end in a newline/);
});

test("a subcommand's maxargs counts from its own word", () =>
  checkSlip(
    'warning maxargs',
    `${HEAD} { return go(argv[1]); }\nU_BOOT_CMD_WITH_SUBCMDS(y, "u", "h", U_BOOT_SUBCMD_MKENT(x, «1→2», 0, do_x));`,
  ));

test('a macro of a later U-Boot is an error', () =>
  checkFindings(
    inTree(
      EARLY,
      `
      //- common/cmd_test.c
         U_BOOT_LONGHELP(x, "h");
      // ^^^^^^^^^^^^^^^ error: this tree's command.h has no U_BOOT_LONGHELP
      `,
    ),
  ));

test('a name twice in a file is an error only where both are compiled', () =>
  checkFindings(
    inTree(
      RECENT,
      `
      //- cmd/test.c
      ${HANDLER}
      #ifdef A
      U_BOOT_CMD(x, 1, 0, do_x, "u", "h");
      #else
      U_BOOT_CMD(x, 2, 0, do_x, "u", "h");
      U_BOOT_CMD(x, 3, 0, do_x, "u", "h");
      //         ^ error: defined twice in this file
      #endif
      `,
    ),
  ));

test('a name in two files is an error only if a board builds both', async () => {
  const codes = async (defconfig: string) => {
    const source = `//- cmd/test.c\n${HANDLER}\nU_BOOT_CMD(echo, 1, 0, do_x, "u", "h");\n//- configs/wren_defconfig\n${defconfig}`;
    return (await openFixture(inTree(RECENT, source))).findings.map(({ severity, code }) => `${severity} ${code}`);
  };
  assert.deepEqual(await codes('CONFIG_CMD_TEST=y'), ['error duplicate-command']);
  assert.deepEqual(await codes('# CONFIG_CMD_TEST is not set'), ['info command-name-taken']);
  assert.deepEqual(await codes('CONFIG_CMD_TEST=y\n# CONFIG_CMD_ECHO is not set'), []);
});

test('severities and silencing comments apply', async () => {
  const code = `${HANDLER}\nU_BOOT_CMD(x, 1, 2, do_x, "u", "h");`;
  assert.deepEqual(await findingsOf(`${code} /* dtlens-ignore repeatable */`), []);
  const { findings } = await openFixture(inTree(RECENT, `//- cmd/test.c\n${code}`), { severity: { uboot: 'hint' } });
  assert.deepEqual(
    findings.map(({ severity }) => severity),
    ['hint'],
  );
});

test("a file's own findings don't wait for the tree to be read, and the others follow", async (context) => {
  const source =
    `//- cmd/test.c\nU_BOOT_CMD(x, 1, 2, do_far, "u", "h");\nU_BOOT_CMD(y, 1, 0, do_none, "u", "h");\n` +
    '//- include/far.h\nint do_far(struct cmd_tbl *t, int f, int n, char *const v[]);';
  const { root, files } = writeFixture(inTree(RECENT, source));
  const { workspace, uboot } = createService();
  const file = workspace.open(join(root, 'cmd/test.c'), files.get('cmd/test.c')!);
  const index = uboot.sourceOf(root)!.commands;
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  const update = index.update.bind(index);
  context.mock.method(index, 'update', () => held.then(update));
  const askedAgain = new Promise<void>((resolve) => (workspace.host.findingsOutdated = resolve));
  const codesOf = (findings: Finding[]) => findings.map(({ code }) => code);

  assert.deepEqual(codesOf(await uboot.diagnostics(file)), ['repeatable']);
  release();
  await askedAgain;
  assert.deepEqual(codesOf(await uboot.diagnostics(file)), ['repeatable', 'handler-undeclared']);
});

test('a handler that comes to a closed file on the disk is found', async () => {
  const source = '//- cmd/test.c\nU_BOOT_CMD(x, 1, 0, do_x, "u", "h");\n//- include/far.h\nint other(void);';
  const { root, service, support, file, findings } = await openFixture(inTree(RECENT, source));
  assert.equal(findings.length, 1);
  writeFileSync(join(root, 'include/far.h'), `${HEAD.replace('static ', '')};\n`);
  service.workspace.diskChanged([join(root, 'include/far.h')]);
  assert.deepEqual(await support.check(file, ['uboot']), []);
});
