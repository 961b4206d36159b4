import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of server/src. Each may import only those before it. */
const LAYERS = [
  'base',
  'text',
  'files',
  'findings',
  'syntax',
  'preprocess',
  'make',
  'devicetree',
  'bindings',
  'checks',
  'uboot',
  'project',
  'features',
  'lsp',
  'cli',
];

function importRule(layer, index) {
  const later = LAYERS.slice(index + 1);
  const patterns = [{ regex: '^vscode$|/client/', message: 'The server must work in any editor.' }];
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(src/)?(${later.join('|')})/`,
      message: `Imports run one way: ${layer}/ may use only the layers before it (docs/architecture.md).`,
    });
  }
  if (layer !== 'lsp') {
    patterns.push({ regex: '^vscode-(languageserver|jsonrpc)($|/)', message: 'Only lsp/ knows the protocol.' });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist/', 'grammars/tree-sitter-dts/src/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['client/**/*.ts', 'server/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-console': 'error',
    },
  },
  ...LAYERS.map(importRule),
);
