import { builtinModules } from 'node:module';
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
  'host',
  'cli',
];

/** Only host/ and cli/ may use more of Node than these, which do no I/O. */
const PORTABLE_MODULES = ['buffer', 'crypto', 'path', 'path/posix', 'timers/promises', 'url', 'util'];
const OTHER_NODE_MODULES = builtinModules.filter((name) => !PORTABLE_MODULES.includes(name));
const THROUGH_THE_HOST = 'Go through FileStore or base/runtime.ts, which host/ implements.';

function layerRules(layer, files = `${layer}/**`, extraPatterns = []) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [{ regex: '^vscode$|/client/', message: 'The server must work in any editor.' }, ...extraPatterns];
  const globals = [];
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(src/)?(${later.join('|')})/`,
      message: `Imports run one way: ${layer}/ may use only the layers before it (docs/architecture.md).`,
    });
  }
  if (layer !== 'lsp') {
    patterns.push({ regex: '^vscode-(languageserver|jsonrpc)($|/)', message: 'Only lsp/ knows the protocol.' });
  }
  if (later.includes('host')) {
    patterns.push({ regex: `^(node:)?(${OTHER_NODE_MODULES.join('|')})$`, message: THROUGH_THE_HOST });
    // lsp/ speaks over the process's standard streams.
    const names = ['require', '__dirname', '__filename', ...(layer === 'lsp' ? [] : ['process'])];
    globals.push(...names.map((name) => ({ name, message: THROUGH_THE_HOST })));
  }
  return {
    files: [`server/src/${files}`],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...globals] },
  };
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
  ...LAYERS.map((layer) => layerRules(layer)),
  {
    ...layerRules('features', 'features/**', [{ regex: '/dt-schema/', message: 'Use the Bindings interface.' }]),
    ignores: ['server/src/features/binding-files/**'],
  },
);
