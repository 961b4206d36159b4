import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from './dependencies.mjs';
import { startCodeServer } from './editor/code-server.mjs';
import { findProgram } from './editor/find-program.mjs';
import { packageExtension, unpackExtension } from './editor/package-extension.mjs';
import { runScript } from './run-script.mjs';

const USAGE = 'Usage: npm start [-- [--browser] [FOLDER]]';

await runScript(async () => {
  const options = { browser: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true, strict: false });
  if (values.help) return console.log(USAGE);
  if (positionals.length > 1 || Object.keys(values).some((name) => !(name in options))) throw new Error(USAGE);
  // npm runs scripts in the package's folder, and keeps the caller's in INIT_CWD.
  const folder = positionals[0] ? resolve(process.env.INIT_CWD ?? '.', positionals[0]) : join(root, 'examples');
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${folder} is not a folder.`);

  const vsix = await packageExtension();
  console.log(`Packaged ${vsix}\nTo keep it in your own VS Code: code --install-extension "${vsix}"\n`);
  const code = findProgram('code');
  if (values.browser) await serveInBrowser(vsix, folder);
  else if (code) await openInVsCode(code, vsix, folder);
  else showExampleFindings();
});

async function serveInBrowser(vsix, folder) {
  const { origin, password } = await startCodeServer({ vsix });
  console.log(`Open      ${origin}/?folder=${encodeURIComponent(folder)}\nPassword  ${password}\nCtrl+C stops it.`);
}

/** Opens an extension development window, which leaves the user's installed extensions as they are. */
async function openInVsCode(code, vsix, folder) {
  const extension = await unpackExtension(vsix, join(root, 'node_modules/.cache/dtlens-extension'));
  const args = ['--new-window', `--extensionDevelopmentPath=${extension}`, folder];
  // On Windows `code` is a batch file, which only a shell can run.
  const { status } =
    process.platform === 'win32'
      ? spawnSync([code, ...args].map((word) => `"${word}"`).join(' '), { shell: true, stdio: 'inherit' })
      : spawnSync(code, args, { stdio: 'inherit' });
  if (status !== 0) throw new Error(`${code} failed. "npm start -- --browser" serves the editor to a browser instead.`);
}

function showExampleFindings() {
  console.log('There is no "code" on the PATH, so here is "dtlens check examples" instead.\n');
  const { status } = spawnSync(process.execPath, ['dist/dtlens.js', 'check', 'examples'], {
    cwd: root,
    stdio: 'inherit',
  });
  // Exit status 1 means findings, which the example has on purpose.
  if (status !== 0 && status !== 1) throw new Error('dtlens check failed.');
  console.log('\nFor the editor itself, in a browser: npm start -- --browser');
}
