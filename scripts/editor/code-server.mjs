import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installCodeServer } from './install-code-server.mjs';
import { scratchFolder } from './scratch-folder.mjs';

const START_TIMEOUT_MS = 60_000;

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  // Built-in extensions ignore --disable-telemetry.
  'telemetry.telemetryLevel': 'off',
  'extensions.ignoreRecommendations': true,
  'chat.commandCenter.enabled': false,
  'git.openRepositoryInParentFolders': 'never',
  // code-server saves as you type by default, which would write every experiment to disk.
  'files.autoSave': 'off',
};

/**
 * Serves VS Code on a free loopback port behind a new password, with a fresh profile.
 * `vsix` is installed first, and `settings` are the user's settings.
 */
export async function startCodeServer({ vsix, settings = {} } = {}) {
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows. Use VS Code itself.');
  const entry = installCodeServer();
  const profile = scratchFolder();
  const password = randomBytes(16).toString('hex');
  mkdirSync(join(profile, 'User'));
  writeFileSync(join(profile, 'User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  writeFileSync(join(profile, 'config.yaml'), `auth: password\npassword: "${password}"\n`);

  const command = [entry, '--config', join(profile, 'config.yaml'), '--user-data-dir', profile];
  command.push('--extensions-dir', join(profile, 'extensions'));
  const env = serverEnvironment(profile);
  if (vsix) execFileSync(process.execPath, [...command, '--install-extension', vsix], { env, stdio: 'pipe' });

  command.push('--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy');
  command.push('--disable-getting-started-override');
  if (!settings['security.workspace.trust.enabled']) command.push('--disable-workspace-trust');
  // In a process group of its own, so that stopping it also stops its extension hosts.
  const server = spawn(process.execPath, command, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = () => {
    process.off('exit', stop);
    killGroup(server.pid);
  };
  process.prependOnceListener('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(130));
  try {
    return { origin: await listeningOrigin(server), password, profile, stop };
  } catch (error) {
    stop();
    throw error;
  }
}

function serverEnvironment(profile) {
  // These would override the password or the port, or hand the call to the editor that this terminal runs in.
  const overriding = /^((HASHED_)?PASSWORD|PORT|CODE_SERVER_.*|VSCODE_.*)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: profile };
}

function listeningOrigin(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const fail = () => reject(new Error(`code-server did not start.\n${log}`));
    setTimeout(fail, START_TIMEOUT_MS).unref();
    server.on('error', reject).on('exit', fail);
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        log = (log + chunk).slice(-4000);
        const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
        if (origin) resolve(origin);
      });
    }
  });
}

function killGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
