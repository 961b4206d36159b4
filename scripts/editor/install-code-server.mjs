import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { nodeGypEnvironment } from '../node-gyp-environment.mjs';
import { findProgram } from './find-program.mjs';

/** VS Code 1.100, the last that runs on Node 20. */
const VERSION = '4.100.3';

export const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'dtlens-dev');

/** Installs code-server in the cache, once, from npm alone. Returns its entry script. */
export function installCodeServer() {
  // Native modules belong to one Node ABI.
  const folder = join(cacheFolder, `code-server-${VERSION}-abi${process.versions.modules}`);
  const server = join(folder, 'node_modules/code-server');
  const vscode = join(server, 'lib/vscode');
  const finishedMark = join(folder, 'installed');

  if (!existsSync(finishedMark)) {
    console.log(`Installing code-server ${VERSION} in ${folder}. This takes about two minutes, once.`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    // Its own install script downloads from GitHub, which a closed network refuses.
    const install = 'install --omit=dev --ignore-scripts --no-audit --no-fund';
    npm(`${install} code-server@${VERSION}`, folder);
    npm(install, vscode);
    npm(install, join(vscode, 'extensions'));
    npm('rebuild argon2', folder);
    npm('rebuild @vscode/spdlog native-watchdog @parcel/watcher', vscode);
    writeFileSync(finishedMark, '');
  }
  linkRipgrep(vscode);
  return join(server, 'out/node/entry.js');
}

function npm(command, cwd) {
  try {
    execSync(`npm ${command} --loglevel=error`, { cwd, env: nodeGypEnvironment(), stdio: 'inherit' });
  } catch {
    throw new Error(`"npm ${command}" failed in ${cwd}. code-server needs python3, make and a C++ compiler.`);
  }
}

function linkRipgrep(vscode) {
  const link = join(vscode, 'node_modules/@vscode/ripgrep/bin/rg');
  if (existsSync(link)) return;
  const ripgrep = findProgram('rg');
  if (!ripgrep) {
    console.warn('There is no rg on the PATH, so the editor cannot search for files. Install ripgrep to mend that.');
    return;
  }
  mkdirSync(dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}
