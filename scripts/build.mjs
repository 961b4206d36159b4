import { copyFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { installDependencies, root } from './dependencies.mjs';

installDependencies();
const { build } = await import('esbuild');

await build({
  absWorkingDir: root,
  entryPoints: {
    dtlens: 'server/src/cli/main.ts',
    extension: 'client/extension.ts',
    'index-worker': 'server/src/host/index-worker.ts',
    'layout-worker': 'server/src/host/layout-worker.ts',
    'revision-worker': 'server/src/host/revision-worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  // web-tree-sitter's ES module build needs import.meta, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': createRequire(import.meta.url).resolve('web-tree-sitter') },
  sourcemap: true,
  logLevel: 'warning',
});

await build({
  absWorkingDir: root,
  entryPoints: [
    'client/views/pages/graph-page.ts',
    'client/views/pages/address-map-page.ts',
    'client/views/pages/pins-page.ts',
    'client/views/pages/boot-page.ts',
  ],
  outdir: 'dist',
  bundle: true,
  target: 'es2022',
  logLevel: 'warning',
});

const wasmFiles = JSON.parse(readFileSync(join(root, 'server/src/syntax/wasm-files.json'), 'utf8'));
for (const path of [wasmFiles.runtime, ...Object.values(wasmFiles.languages)]) {
  copyFileSync(join(root, path), join(root, 'dist', basename(path)));
}
