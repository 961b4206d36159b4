import { installDependencies, root } from './dependencies.mjs';

installDependencies();
const { build } = await import('esbuild');

await build({
  absWorkingDir: root,
  entryPoints: { dtlens: 'server/src/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  sourcemap: true,
  logLevel: 'warning',
});
