// One tree with a mistake in each kind of file, saved and reached in the ways that people save and reach files.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { test } from 'node:test';
import type { FindingRecord } from '../../server/src/cli/finding-record';
import { writeFixture } from '../unit/fixture';
import { dtlens, startEditor } from './client';

const TREE = `
  //- board.dts
  /dts-v1/; // NOTE
  #include <soc.dtsi>
  / { sensor { compatible = "acme,sensor"; /* NOTE */ rate = <RATE>; }; };
  //- vendor/headers/soc.dtsi
  #define RATE \\
    3 /* NOTE */
  / { compatible = "acme,board"; model = "NOTE"; #address-cells = <1>; #size-cells = <1>; };
  //- bindings/acme,sensor.yaml
  # NOTE
  %YAML 1.2
  ---
  $id: http://devicetree.org/schemas/acme,sensor.yaml#
  $schema: http://devicetree.org/meta-schemas/core.yaml#
  title: A sensor
  maintainers:
    - Acme <acme@example.com>
  properties:
    compatible:
      const: acme,sensor
    rate:
      $ref: /schemas/types.yaml#/definitions/uint32
      maximum: 2
    reg: {description: NOTE, maxitems: 1}
  additionalProperties: false
  //- u-boot/common/cmd_hello.c
  // NOTE
  static int do_hello(cmd_tbl_t *cmdtp, int flag, int argc, char *argv[]) { return 0; }
  U_BOOT_CMD(hello, /* NOTE */ 0, 1, do_hello, "greet", "");
  //- .dtlens.json
  { "note": "NOTE", "includePaths": ["vendor\\\\headers"], "schemas": "builtin" }
`;
const [BOARD, BINDING, COMMAND] = ['board.dts', 'bindings/acme,sensor.yaml', 'u-boot/common/cmd_hello.c'];
const LANGUAGES = { [BOARD]: 'dts', [BINDING]: 'yaml', [COMMAND]: 'c' };
/** Each with the text that it underlines. */
const MISTAKES = [`${BINDING} unknown-keyword maxitems`, `${BOARD} maximum RATE`, `${COMMAND} maxargs 0`];

interface Form {
  /** The text as an editor shows it. */
  retype?(text: string): string;
  save?(text: string): Buffer;
}

const withNote = (note: string) => (text: string) => text.replaceAll('NOTE', note);
/** dtlens can't know the code page, so it counts the bytes. */
const inCodePage = (hex: string): Form => ({
  retype: withNote(Buffer.from(hex, 'hex').toString('latin1')),
  save: (text) => Buffer.from(text, 'latin1'),
});
const inUtf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

const FORMS: Record<string, Form> = {
  'a byte-order mark': { save: (text) => Buffer.from(`\ufeff${text}`) },
  CRLF: { retype: (text) => text.replaceAll('\n', '\r\n') },
  'no final newline': { retype: (text) => text.trimEnd() },
  'characters outside the BMP': { retype: withNote('𠮷 📷 é') },
  'Latin-1': inCodePage('6772f6df65'),
  'Windows-1252 quotes': inCodePage('93688594'),
  GBK: inCodePage('d6d0cec4e946b887'),
};

function saveTree({ retype = (text) => text, save = (text) => Buffer.from(text) }: Form = {}) {
  const { root, files } = writeFixture(TREE);
  cpSync(join(__dirname, '../../examples/u-boot/include'), join(root, 'u-boot/include'), { recursive: true });
  const texts = new Map([...files].map(([name, text]) => [name, retype(text)]));
  for (const [name, text] of texts) writeFileSync(join(root, name), save(text));
  return { root, texts };
}

function recordsIn(folder: string): FindingRecord[] {
  return JSON.parse(dtlens(folder, 'check --format json').stdout)
    .filter(({ severity }: FindingRecord) => severity === 'error' || severity === 'warning')
    .map((record: FindingRecord) => ({ ...record, file: record.file.replaceAll(sep, '/') }));
}

function underlined(records: FindingRecord[], texts: Map<string, string>) {
  const textAt = ({ file, line, column, endColumn }: FindingRecord) => {
    const lines = texts.get(file)!.split('\n');
    return lines[line - 1].slice(column - 1, endColumn - 1);
  };
  return records.map((record) => `${record.file} ${record.code} ${textAt(record)}`).sort();
}

async function underlinedInEditor(editor: Awaited<ReturnType<typeof startEditor>>, texts: Map<string, string>) {
  const found: string[] = [];
  for (const [name, language] of Object.entries(LANGUAGES)) {
    await editor.open(name, language, texts.get(name));
    const wanted = MISTAKES.filter((mistake) => mistake.startsWith(name));
    const all = await editor.diagnostics(name, (list) =>
      wanted.every((mistake) => list.some(({ code }) => mistake.includes(` ${code} `))),
    );
    for (const { code, range } of all.filter(({ severity }) => severity! <= 2)) {
      const line = texts.get(name)!.split('\n')[range.start.line];
      found.push(`${name} ${code} ${line.slice(range.start.character, range.end.character)}`);
    }
  }
  return found.sort();
}

for (const [name, form] of Object.entries(FORMS)) {
  test(`files with ${name} give the same findings in the same places`, async (context) => {
    const { root, texts } = saveTree(form);
    assert.deepEqual(underlined(recordsIn(root), texts), MISTAKES);
    // An editor knows the code page, and sends characters.
    const shown = form.retype && form.save ? saveTree({ retype: withNote('中文') }).texts : texts;
    assert.deepEqual(await underlinedInEditor(await startEditor(context, root), shown), MISTAKES);
  });
}

test('a string keeps its bytes in any code page, through compile and through fmt', () => {
  const { root } = saveTree();
  const bytes = Buffer.from(Array.from({ length: 128 }, (_, index) => 0x80 + index));
  const path = join(root, 'bytes.dts');
  writeFileSync(path, Buffer.concat([Buffer.from('/dts-v1/;\n/ { model="'), bytes, Buffer.from('"; };\n')]));
  assert.equal(dtlens(root, 'fmt bytes.dts').status, 0);
  assert.match(readFileSync(path, 'latin1'), /\tmodel = "/);
  assert.equal(dtlens(root, 'compile bytes.dts -o bytes.dtb').status, 0);
  assert.ok(readFileSync(join(root, 'bytes.dtb')).includes(bytes));
});

test('a tree may lie under any name, and be reached through a link', async (context) => {
  const { root, texts } = saveTree();
  const outside = writeFixture('//- empty').root;
  const [moved, link] = [join(outside, "José's $& 板 #1 50% [a]"), join(outside, 'a link')];
  renameSync(root, moved);
  // A junction is the one kind of link that Windows lets any user make.
  symlinkSync(moved, link, 'junction');
  mkdirSync(join(outside, 'shared'));
  renameSync(join(moved, 'vendor'), join(outside, 'shared/vendor'));
  symlinkSync(join(outside, 'shared/vendor'), join(moved, 'vendor'), 'junction');
  symlinkSync(moved, join(moved, 'loop'), 'junction');
  for (const folder of [moved, link]) {
    assert.deepEqual(underlined(recordsIn(folder), texts), MISTAKES);
    const editor = await startEditor(context, folder, {}, { bindings: ['${workspaceFolder}/bindings'] });
    assert.deepEqual(await underlinedInEditor(editor, texts), MISTAKES);
    assert.deepEqual(editor.messages, []);
  }
});

test('a source that is linked into the tree is checked where the link lies', async (context) => {
  const { root, texts } = saveTree();
  const own = writeFixture('//- empty').root;
  for (const name of [BOARD, 'vendor/headers/soc.dtsi']) {
    renameSync(join(root, name), join(own, basename(name)));
    symlinkSync(join(own, basename(name)), join(root, name));
  }
  assert.deepEqual(underlined(recordsIn(root), texts), MISTAKES);
  assert.deepEqual(await underlinedInEditor(await startEditor(context, root), texts), MISTAKES);
  assert.match(dtlens(own, `compile ${relative(own, join(root, BOARD))} -o ${BOARD}`).stderr, /would overwrite/);
});

for (const name of [BOARD, 'vendor/headers/soc.dtsi', BINDING, COMMAND, '.dtlens.json']) {
  test(`${name} in UTF-16 is read, and gets one error that says so`, () => {
    const { root, texts } = saveTree();
    for (const bytes of [inUtf16(texts.get(name)!), inUtf16(texts.get(name)!).swap16()]) {
      writeFileSync(join(root, name), bytes);
      const records = recordsIn(root);
      const named = records.filter(({ message }) => message.includes('UTF-16'));
      assert.deepEqual(
        named.map(({ file, severity }) => [file, severity]),
        [[name, 'error']],
      );
      const others = records.filter((record) => !named.includes(record));
      assert.deepEqual(underlined(others, texts), MISTAKES);
    }
  });
}

test('an editor is told of each file in UTF-16 once, until it is saved as UTF-8', async (context) => {
  const { root, texts } = saveTree();
  for (const name of [...Object.keys(LANGUAGES), '.dtlens.json'])
    writeFileSync(join(root, name), inUtf16(texts.get(name)!));
  const editor = await startEditor(context, root);
  const named = (list: { message: string }[]) => list.filter(({ message }) => message.includes('UTF-16'));
  for (const [name, language] of Object.entries(LANGUAGES)) {
    await editor.open(name, language, texts.get(name));
    assert.equal(named(await editor.diagnostics(name)).length, 1, name);
    writeFileSync(join(root, name), texts.get(name)!);
    await editor.connection.sendNotification('textDocument/didSave', { textDocument: { uri: editor.uriOf(name) } });
    await editor.diagnostics(name, (list) => named(list).length === 0);
  }
  assert.deepEqual(
    editor.messages.map((message) => /^\.dtlens\.json is saved as UTF-16/.test(message)),
    [true],
  );
});

test('a malformed .dtlens.json is refused with the place and the cause', () => {
  const { root } = saveTree();
  for (const [text, reason] of [
    ['{\n  "url": "a//b",\n  // old\n}', /\.dtlens\.json: line 3 has a comment/],
    ['{\n  "defines": ["A",],\n}', /\.dtlens\.json: line 2 has a trailing comma/],
    ['{ "severity": { "lint": "off", "dtc": "Hint" } }', /"dtc" is "Hint"/],
  ] as const) {
    writeFileSync(join(root, '.dtlens.json'), text);
    const { status, stderr } = dtlens(root, 'check board.dts');
    assert.equal(status, 2);
    assert.match(stderr, reason);
  }
});
