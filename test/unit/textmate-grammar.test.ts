import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import manifest from '../../package.json';

const readFromManifest = (path: string) => JSON.parse(readFileSync(require.resolve(`../../${path}`), 'utf8'));

const configuration = readFromManifest(manifest.contributes.languages[0].configuration);

const grammar = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  loadGrammar: async () => readFromManifest(manifest.contributes.grammars[0].path),
}).loadGrammar(manifest.contributes.grammars[0].scopeName);

/** Each key must be one whole token, whose innermost scope starts with the value. */
async function checkScopes(source: string, expected: Record<string, string>) {
  const scopes = new Map<string, string>();
  let state = INITIAL;
  for (const line of source.split('\n')) {
    const { tokens, ruleStack } = (await grammar)!.tokenizeLine(line, state);
    for (const token of tokens) scopes.set(line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)!);
    state = ruleStack;
  }
  for (const [text, scope] of Object.entries(expected)) {
    assert.equal(scopes.get(text)?.slice(0, scope.length), scope, `the scope of ${text}`);
  }
}

const PROPERTY = 'variable.other.property';
const NODE = 'entity.name.type.node';
const MACRO = 'variable.other.constant';
const NUMBER = 'constant.numeric';
const DIRECTIVE = 'keyword.control.directive';

test('a property that starts with # is one token, and no directive', () =>
  checkScopes('#address-cells = <1>;\n#iface-cells = <0>;\n#if A\n# endif\nacme,flag;', {
    '#address-cells': PROPERTY,
    '#iface-cells': PROPERTY,
    '#if': DIRECTIVE,
    '# endif': DIRECTIVE,
    'acme,flag': PROPERTY,
  }));

test('nodes, labels and references', () =>
  checkScopes('/ { cam: sensor@36 { a = <&far &{/b@1}>; }; @fdt-SEQ { }; };\n&cam { /delete-node/ old@1; };', {
    '/': NODE,
    cam: 'entity.name.tag.label',
    sensor: NODE,
    '36': NUMBER,
    'fdt-SEQ': NUMBER,
    '&far': 'entity.name.tag.reference',
    '&{/b@1}': 'entity.name.tag.reference',
    '&cam': 'entity.name.tag.reference',
    '/delete-node/': 'keyword.other',
    'old@1': NODE,
  }));

test('values', () =>
  checkScopes(`a = /bits/ 64 <0x10 (B?C:D >> 2) PIN(1) 'c'>, [ab], "x\\n"; // note`, {
    '/bits/': 'keyword.other',
    '0x10': NUMBER,
    C: MACRO,
    '>': 'punctuation.definition.cells',
    '?': 'keyword.operator',
    PIN: 'entity.name.function',
    "'c'": 'string',
    ab: NUMBER,
    '\\n': 'constant.character.escape',
    '// note': 'comment.line',
  }));

test('a directive ends with its line, unless a backslash continues it', () =>
  checkScopes('#include <a/b.h>\nfirst;\n#define TWO \\\n  inner\n#endif\nsecond;', {
    '<a/b.h>': 'string',
    first: PROPERTY,
    TWO: 'entity.name.function',
    inner: MACRO,
    '#endif': DIRECTIVE,
    second: PROPERTY,
  }));

test('an open quote or a missing semicolon leaves later lines alone', () =>
  checkScopes('a = "ok;\nsecond = <1>\nthird = <&\nchild { };', { second: PROPERTY, third: PROPERTY, child: NODE }));

test('properties inside the arguments of a macro', () =>
  checkScopes('BEHAVIOR(hm,\n  flavor = "x";\n)\nCOMMON\n', {
    BEHAVIOR: 'entity.name.function',
    flavor: PROPERTY,
    COMMON: MACRO,
  }));

test('names with punctuation are single words', () => {
  const words = '#address-cells = <&gpio 1>, acme,rate-hz port@1, x;'.match(new RegExp(configuration.wordPattern, 'g'));
  assert.deepEqual(words, ['#address-cells', 'gpio', '1', 'acme,rate-hz', 'port@1', 'x']);
  assert.doesNotMatch(manifest.contributes.configurationDefaults['[dts]']['editor.wordSeparators'], /[#-]/);
});

test('a line that opens a node indents the next', () => {
  const opens = new RegExp(configuration.indentationRules.increaseIndentPattern);
  for (const line of ['/ {', '\tport@0 { /* in */', '&{/a} { // b']) assert.match(line, opens);
  for (const line of ['a { };', '// a {', ' * a {']) assert.doesNotMatch(line, opens);
});
