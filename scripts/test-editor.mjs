// Runs test/editor/*.test.ts inside a real VS Code, on the packaged extension and a copy of examples/.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { root } from './dependencies.mjs';
import { openInBrowser } from './editor/browser-editor.mjs';
import { attachToDesktop, serveClicks } from './editor/click-server.mjs';
import { cacheFolder } from './editor/install-code-server.mjs';
import { packageExtension, unpackExtension } from './editor/package-extension.mjs';
import { scratchFolder } from './editor/scratch-folder.mjs';
import { runScript } from './run-script.mjs';

const SUITE_TIMEOUT_MS = 8 * 60_000;

await runScript(async () => {
  const { values, positionals } = parseArgs({ options: { browser: { type: 'boolean' } }, allowPositionals: true });
  const files = testFiles(positionals);
  const scratch = scratchFolder();
  const run = {
    extensionDevelopmentPath: await unpackExtension(await packageExtension(scratch), join(scratch, 'extension')),
    extensionTestsPath: join(scratch, 'extension/editor-tests.js'),
    workspace: join(scratch, 'examples'),
    profile: join(scratch, 'profile'),
    resultsPath: join(scratch, 'results.json'),
    clicks: scratch,
  };
  cpSync(join(root, 'examples'), run.workspace, { recursive: true });
  await bundleTests(files, run);

  const desktop = values.browser ? undefined : await downloadDesktop();
  await (desktop ? runOnDesktop(desktop, run) : runInBrowser(run));
  report(run.resultsPath);
});

function testFiles(filters) {
  const files = readdirSync(join(root, 'test/editor'))
    .filter((name) => name.endsWith('.test.ts'))
    .filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
  if (files.length === 0) throw new Error(`No test file in test/editor matches ${filters.join(' or ')}.`);
  return files;
}

async function bundleTests(files, { extensionTestsPath, resultsPath, clicks }) {
  const { build } = await import('esbuild');
  const contents = [
    ...files.map((name) => `import './${name}';`),
    `import { runTests } from './runner';`,
    `import { useClickFolder } from './pointer';`,
    `useClickFolder(${JSON.stringify(clicks)});`,
    `export const run = () => runTests(${JSON.stringify(resultsPath)});`,
  ].join('\n');
  await build({
    stdin: { contents, resolveDir: join(root, 'test/editor') },
    outfile: extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    logLevel: 'warning',
  });
}

async function downloadDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    console.log('There is no display, so the tests run in code-server.');
    return undefined;
  }
  const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
  try {
    return await downloadAndUnzipVSCode({ cachePath: join(cacheFolder, 'vscode') });
  } catch (error) {
    console.log(`VS Code can't be downloaded (${error.message}), so the tests run in code-server.`);
    return undefined;
  }
}

async function runOnDesktop(vscodeExecutablePath, run) {
  const { runTests } = await import('@vscode/test-electron');
  const { extensionDevelopmentPath, extensionTestsPath } = run;
  const launchArgs = [run.workspace, `--user-data-dir=${run.profile}`, `--extensions-dir=${run.profile}/extensions`];
  launchArgs.push('--remote-debugging-port=0');
  const stopClicks = serveClicks(run.clicks, () => attachToDesktop(run.profile));
  await runTests({ vscodeExecutablePath, extensionDevelopmentPath, extensionTestsPath, launchArgs }).finally(
    stopClicks,
  );
}

async function runInBrowser({ extensionDevelopmentPath, extensionTestsPath, workspace, resultsPath, clicks }) {
  const editor = await openInBrowser({ folder: workspace, payload: { extensionDevelopmentPath, extensionTestsPath } });
  const stopClicks = serveClicks(clicks, () => [editor.page]);
  const errors = [];
  editor.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  try {
    for (const deadline = Date.now() + SUITE_TIMEOUT_MS; !existsSync(resultsPath); await sleep(200)) {
      if (Date.now() > deadline) throw new Error(`The tests did not finish. The editor logged:\n${errors.join('\n')}`);
    }
  } finally {
    stopClicks();
    await editor.close();
  }
}

function report(resultsPath) {
  if (!existsSync(resultsPath)) throw new Error('VS Code ended without running the tests.');
  const results = JSON.parse(readFileSync(resultsPath, 'utf8'));
  for (const { name, failure } of results) {
    console.log(failure ? `✖ ${name}\n${failure.replace(/^/gm, '    ')}` : `✔ ${name}`);
  }
  const failed = results.filter(({ failure }) => failure).length;
  if (results.length === 0) throw new Error('The test files define no test.');
  if (failed > 0) throw new Error(`${failed} of ${results.length} editor tests failed.`);
  console.log(`All ${results.length} editor tests passed.`);
}
