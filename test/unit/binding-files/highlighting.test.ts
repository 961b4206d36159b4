import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, type IRawGrammar, Registry } from 'vscode-textmate';
import manifest from '../../../package.json';

const { grammars } = manifest.contributes;

// VS Code's own grammar for YAML isn't on npm, so the injection goes into an empty one.
const grammar = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  getInjections: (scope) => grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map((each) => each.scopeName),
  async loadGrammar(scopeName) {
    const path = grammars.find((each) => each.scopeName === scopeName)?.path;
    if (!path) return { scopeName, patterns: [] } as unknown as IRawGrammar;
    return JSON.parse(readFileSync(require.resolve(`../../../${path}`), 'utf8'));
  },
}).loadGrammar('source.yaml');

async function devicetreeLines(text: string) {
  let state = INITIAL;
  const yaml = (await grammar)!;
  return text.split('\n').filter((line) => {
    const { tokens, ruleStack } = yaml.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.some(({ scopes }) => scopes.at(-1)!.endsWith('.dts') && scopes.length > 3);
  });
}

test('only the blocks under examples that start as DTS are coloured as DTS', async () => {
  const text = `description: |
  a { b; };
examples:
  - |
    #include <a.h>
    dev { /* never closed
  - |
    name: other YAML
    not { this; };
  - |
    second { };
after:
  - |
    c { d; };`;
  assert.deepEqual(await devicetreeLines(text), ['    #include <a.h>', '    dev { /* never closed', '    second { };']);
});
