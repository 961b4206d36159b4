import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textOf } from '../../../server/src/text/source-file';
import { openFixture } from '../fixture';
import { ENV_FILE, inBootingTree } from './trees';

const script = (text: string) => `//- boot.cmd\n${text}`;

async function at(source: string) {
  const { support, file, offset, nameOf } = await openFixture(source);
  const places = (spans: Parameters<typeof nameOf>[0][]) => spans.map((span) => `${nameOf(span)} ${textOf(span)}`);
  return {
    hover: async () => (await support.hover!(file, offset))?.markdown ?? '',
    items: async () => (await support.completion!(file, offset)).items,
    labels: async () => (await support.completion!(file, offset)).items.map(({ label }) => label),
    definitions: async () => places((await support.definition!(file, offset)).map(({ span }) => span)),
    references: async () => places(await support.references!(file, offset, true)),
    outline: async () => (await support.outline!(file)).map(({ kind, name }) => `${kind} ${name}`),
  };
}

const BOARD = String.raw`
  ${ENV_FILE}
  console=ttyS0
  args=console=${'$'}{console} quiet
  from_disk=setenv bootargs ${'$'}{args}; load mmc 0 ${'$'}{kernel_addr_r} zImage;
    load mmc 0 ${'$'}{fdt_addr_r} wren.dtb; bootz ${'$'}{kernel_addr_r} - ${'$'}{fdt_addr_r}
  //- include/configs/wren.h
  #define CFG_SYS_SDRAM_BASE 0x80000000
  #define CFG_EXTRA_ENV_SETTINGS \
    "kernel_addr_r=0x81000000\0" \
    "fdt_addr_r=0x82000000\0" \
    "rescue=run from_disk\0"
  //- configs/wren_defconfig
  CONFIG_BOOTCOMMAND="run from_disk"
`;

/** `marked` is text of the board with `|` for the cursor. */
const inBoard = (marked: string) =>
  at(inBootingTree(BOARD.replace(marked.replace('|', ''), () => marked.replace('|', '$$0'))));

test('a variable leads to where it is set, across the defconfig, the .env and the header', async () => {
  const definition = 'board/acme/wren/wren.env from_disk';
  assert.deepEqual(await (await inBoard('"run from|_disk"')).definitions(), [definition]);
  assert.deepEqual(await (await inBoard('rescue=run from|_disk')).definitions(), [definition]);
  assert.deepEqual(await (await inBoard('0 ${fdt|_addr_r}')).definitions(), ['include/configs/wren.h fdt_addr_r']);
  assert.deepEqual((await (await inBoard('from|_disk=')).references()).sort(), [
    definition,
    'configs/wren_defconfig from_disk',
    'include/configs/wren.h from_disk',
  ]);
});

test("a command leads to its U_BOOT_CMD, and shows the tree's help or else the standard one", async () => {
  const load = await inBoard('; lo|ad mmc');
  assert.deepEqual(await load.definitions(), ['cmd/basics.c U_BOOT_CMD']);
  assert.match(await load.hover(), /`help load` prints:[^]*load - load a file/);
  assert.match(await (await at(script('fat$0load mmc 0'))).hover(), /fatload INTERFACE/);
});

test("a variable's hover has its expanded value and its place, and a script's the room of each image", async () => {
  assert.match(
    await (await inBoard('bootargs ${ar|gs}')).hover(),
    /Expands to `console=ttyS0 quiet`\n\nSet in \[wren\.env\\:2\]/,
  );
  const hover = await (await inBoard('"run from|_disk"')).hover();
  assert.match(hover, /\| `0x81000000` \| kernel zImage at `kernel_addr_r` \| 16 MiB \|/);
  assert.match(hover, /bootz 0x81000000 - 0x82000000/);
});

test('in a script a variable has the value that it has at that line, or each that it may have', async () => {
  assert.match(await (await at(script('setenv a 1\necho ${$0a}\nsetenv a 2'))).hover(), /a=1\n/);
  const either = await at(script('if mmc dev 1; then setenv a 1; else setenv a 2; fi\necho ${$0a}'));
  assert.match(await either.hover(), /only the board can decide[^]*a=1[^]*a=2/);
});

test('commands, subcommands and variables are completed where each belongs', async () => {
  const labels = async (text: string) => (await at(script(`setenv flash_all "echo"\n${text}`))).labels();
  for (const start of ['', 'if ', 'true && ', 'if true; then '])
    assert.ok((await labels(`${start}bo$0`)).includes('booti'));
  assert.ok((await labels('nand $0')).includes('erase'));
  assert.deepEqual(await labels('run $0'), ['flash_all']);
  assert.deepEqual(await labels('echo hello wor$0'), []);
  assert.deepEqual(await labels('# bo$0'), []);
  const texts = async (text: string) => (await (await at(script(text))).items()).map((item) => item.text);
  assert.ok((await texts('echo ${ker$0')).includes('kernel_addr_r}'));
  assert.ok((await texts('echo ${ker$0}')).includes('kernel_addr_r'));
});

test("a board's commands are those that it builds, and C outside a string gets none", async () => {
  const commands = await (await inBoard('rescue=r|un')).labels();
  assert.deepEqual(
    ['load', 'sf', 'booti'].map((name) => commands.includes(name)),
    [true, false, false],
  );
  assert.ok(!(await (await inBoard('#define CFG_SYS|_SDRAM')).labels()).includes('load'));
  assert.ok((await (await inBoard('  cons|ole=')).labels()).includes('bootdelay'));
});

test('every snippet is a script without a mistake', async () => {
  const snippets = (await (await at(script('$0'))).items()).filter(({ isSnippet }) => isSnippet);
  assert.ok(snippets.length > 5);
  for (const { text } of snippets) {
    const values = new Map<string, string>();
    const filled = text
      .replace(/\$\{(\d)(?::((?:\\.|[^\\}])*)|\|(\w+)[^}]*)\}/g, (_, stop, given, choice) =>
        values.set(stop, given ?? choice).get(stop)!,
      )
      .replace(/\$(\d)/g, (_, stop) => values.get(stop)!)
      .replace(/\\([$}])/g, '$1');
    assert.deepEqual(
      (await openFixture(script(filled))).findings.map(({ message }) => message),
      [],
      filled,
    );
  }
});

test('the outline lists the variables of the file', async () => {
  assert.deepEqual(await (await inBoard('cons|ole=')).outline(), [
    'property console',
    'property args',
    'command from_disk',
  ]);
  assert.deepEqual(await (await at(script('setenv a 1\nsetenv b "echo"\nsetenv a 2\nrun b'))).outline(), [
    'property a',
    'command b',
  ]);
});
