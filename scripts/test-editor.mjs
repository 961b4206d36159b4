// Runs the tests of test/editor inside a real VS Code, on the packaged extension and a copy of examples/.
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

const TESTS = join(root, 'test/editor');
const SUITE_TIMEOUT_MS = 8 * 60_000;

await runScript(async () => {
  const { values, positionals } = parseArgs({ options: { browser: { type: 'boolean' } }, allowPositionals: true });
  const suites = findSuites(positionals);
  const vsix = await packageExtension(scratchFolder());
  const desktop = values.browser ? undefined : await downloadDesktop();
  const results = [];
  for (const suite of suites) {
    const run = await prepare(suite, vsix);
    await (desktop ? runOnDesktop(desktop, run) : runInBrowser(run));
    if (!existsSync(run.resultsPath)) throw new Error('VS Code ended without running the tests.');
    results.push(...JSON.parse(readFileSync(run.resultsPath, 'utf8')));
  }
  report(results);
});

/** Each folder of test/editor/beside is another extension, whose tests get an editor of their own with both in it. */
function findSuites(filters) {
  const neighbours = readdirSync(join(TESTS, 'beside')).map((name) => join(TESTS, 'beside', name));
  const isWanted = (name) =>
    name.endsWith('.test.ts') && (filters.length === 0 || filters.some((filter) => name.includes(filter)));
  const suites = [TESTS, ...neighbours]
    .map((folder) => ({ folder, files: readdirSync(folder).filter(isWanted) }))
    .filter(({ files }) => files.length > 0);
  if (suites.length === 0) throw new Error(`No test file in test/editor matches ${filters.join(' or ')}.`);
  return suites;
}

async function prepare({ folder, files }, vsix) {
  const scratch = scratchFolder();
  // VS Code loads every extension that it finds in this folder.
  const extensions = join(scratch, 'extensions');
  const dtlens = await unpackExtension(vsix, join(extensions, 'dtlens'));
  const run = {
    extensionDevelopmentPath: extensions,
    extensionTestsPath: join(dtlens, 'editor-tests.js'),
    workspace: join(scratch, 'examples'),
    profile: join(scratch, 'profile'),
    resultsPath: join(scratch, 'results.json'),
    clicks: scratch,
  };
  cpSync(join(root, 'examples'), run.workspace, { recursive: true });
  await bundleTests(
    files.map((name) => join(folder, name)),
    run,
  );
  if (folder !== TESTS) await buildNeighbour(folder, join(extensions, 'neighbour'));
  return run;
}

async function buildNeighbour(source, target) {
  cpSync(join(source, 'package.json'), join(target, 'package.json'));
  const entry = join(source, 'extension.ts');
  if (existsSync(entry)) await bundle({ entryPoints: [entry], outdir: target });
}

async function bundle(options) {
  const { build } = await import('esbuild');
  await build({ ...options, bundle: true, platform: 'node', external: ['vscode'], logLevel: 'warning' });
}

async function bundleTests(files, { extensionTestsPath, resultsPath, clicks }) {
  const contents = [
    ...files.map((path) => `import ${JSON.stringify(path)};`),
    `import { runTests } from './runner';`,
    `import { useClickFolder } from './pointer';`,
    `useClickFolder(${JSON.stringify(clicks)});`,
    `export const run = () => runTests(${JSON.stringify(resultsPath)});`,
  ].join('\n');
  await bundle({ stdin: { contents, resolveDir: TESTS }, outfile: extensionTestsPath });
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

function report(results) {
  for (const { name, failure } of results) {
    console.log(failure ? `✖ ${name}\n${failure.replace(/^/gm, '    ')}` : `✔ ${name}`);
  }
  const failed = results.filter(({ failure }) => failure).length;
  if (results.length === 0) throw new Error('The test files define no test.');
  if (failed > 0) throw new Error(`${failed} of ${results.length} editor tests failed.`);
  console.log(`All ${results.length} editor tests passed.`);
}
