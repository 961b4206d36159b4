// Which features the server claims for which files.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { copyOf, writeFixture } from '../unit/fixture';
import { startEditor } from './client';

const EXAMPLES = copyOf('examples');
const IN_C = 'codeAction completion definition documentSymbol hover inlayHint references signatureHelp'.split(' ');
const IN_BINDINGS = [
  ...IN_C,
  ...'declaration documentHighlight documentLink foldingRange implementation semanticTokens'.split(' '),
];
const IN_DTS = [
  ...IN_BINDINGS,
  ...'callHierarchy codeLens formatting rangeFormatting rename selectionRange'.split(' '),
];

const registering = (names: string[]) => ({
  textDocument: Object.fromEntries(names.map((name) => [name, { dynamicRegistration: true }])),
});
const providers = (capabilities: object) => Object.keys(capabilities).filter((key) => key.endsWith('Provider'));
type Editor = Awaited<ReturnType<typeof startEditor>>;

/** The registrations whose selector mentions `word`, by feature. */
function claims({ registrations }: Editor, word: string) {
  return Object.fromEntries(
    [...registrations.values()]
      .filter(({ registerOptions }) => JSON.stringify(registerOptions.documentSelector).includes(word))
      .map(({ method, registerOptions }) => [method.split('/')[1].replace('prepareC', 'c'), registerOptions]),
  );
}

function assertClaims(editor: Editor, word: string, features: string[]) {
  assert.deepEqual(Object.keys(claims(editor, word)).sort(), features.toSorted());
}

test('a client that registers features gets each only for the files that have it', async (context) => {
  const editor = await startEditor(context, EXAMPLES, registering(IN_DTS));
  assert.deepEqual(providers(editor.declared), ['workspaceSymbolProvider', 'executeCommandProvider']);
  await editor.open('other.c', 'c', 'int a;\n');
  await editor.open('other.yaml', 'yaml', 'a: 1\n');
  await editor.open('u-boot/common/cmd_menu.c', 'c');
  await editor.open('bindings/acme,ldo.yaml', 'yaml');
  await editor.diagnostics('bindings/acme,ldo.yaml');
  assertClaims(editor, '"dts"', IN_DTS);
  assertClaims(editor, '/examples/bindings/acme,ldo.yaml', IN_BINDINGS);
  assertClaims(editor, '/examples/u-boot/common/cmd_menu.c', IN_C);
  assert.equal(editor.registrations.size, IN_DTS.length + IN_BINDINGS.length + IN_C.length);
  const { completion, signatureHelp } = claims(editor, 'cmd_menu.c');
  assert.deepEqual([completion.triggerCharacters, signatureHelp.triggerCharacters], [undefined, ['(', ',']]);
});

test('a YAML file is claimed while it is an open binding', async (context) => {
  const name = 'a[1].yaml';
  const declaration = '$id: http://devicetree.org/schemas/a.yaml#';
  const editor = await startEditor(context, writeFixture('//- board.dts\n').root, registering(IN_DTS));
  const claimed = (count: number) => editor.registered(() => editor.registrations.size === IN_DTS.length + count);
  await editor.open(name, 'yaml', 'a: 1\n');
  for (const release of [() => editor.replace(name, declaration, 'a: 1'), () => editor.close(name)]) {
    await editor.replace(name, 'a: 1', declaration);
    await claimed(IN_BINDINGS.length);
    assertClaims(editor, '/a?1?.yaml', IN_BINDINGS);
    await release();
    await claimed(0);
  }
});

test('a client that registers only some features gets formatting and rename for devicetrees alone', async (context) => {
  const scoped = ['formatting', 'rangeFormatting', 'rename'];
  const editor = await startEditor(context, EXAMPLES, registering([...scoped, 'hover', 'definition']));
  await editor.open('u-boot/common/cmd_menu.c', 'c');
  await editor.diagnostics('u-boot/common/cmd_menu.c');
  assertClaims(editor, '"dts"', scoped);
  assert.equal(editor.registrations.size, scoped.length);
  const { hoverProvider, documentRangeFormattingProvider } = editor.declared;
  assert.deepEqual([hoverProvider, documentRangeFormattingProvider], [true, undefined]);
});

test('a client that registers nothing gets every feature, and no answer where we have none', async (context) => {
  const editor = await startEditor(context, EXAMPLES);
  assert.equal(providers(editor.declared).length, IN_DTS.length + 2);
  const position = { line: 0, character: 4 };
  const methods = 'semanticTokens/full prepareCallHierarchy selectionRange formatting foldingRange documentHighlight';
  for (const name of ['other.c', 'u-boot/common/other.c']) {
    await editor.open(name, 'c', 'int a;\n');
    for (const method of methods.split(' ')) {
      const answer = await editor.ask(`textDocument/${method}`, name, 'a', { positions: [position] });
      assert.equal(answer, null, `${method} in ${name}`);
    }
  }
  assert.equal(editor.registrations.size, 0);
});

test('the option `languages` limits what is declared', async (context) => {
  const start = (languages: unknown) => startEditor(context, EXAMPLES, registering(IN_DTS), {}, { languages });
  const forC = await start(['c']);
  assert.deepEqual(
    providers(forC.declared).map((key) => key.replace('Provider', '')),
    [...IN_C.filter((name) => name !== 'documentSymbol'), 'workspaceSymbol', 'executeCommand'],
  );
  assert.equal(providers((await start(['dts', 'yaml'])).declared).length, IN_DTS.length + 2);
  await assert.rejects(start('c'), /"languages" must be a list of some of: dts, yaml, c/);
});
