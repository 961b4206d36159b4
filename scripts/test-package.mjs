// Installs dtlens outside the checkout in each way that a user would, and checks the examples with each copy.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './dependencies.mjs';
import { packageExtension, unpackExtension } from './editor/package-extension.mjs';
import { scratchFolder } from './editor/scratch-folder.mjs';
import { LICENCES_FILE } from './licences.mjs';
import { runScript } from './run-script.mjs';

const MAX_VSIX_BYTES = 5_000_000;
const SHIPPED_IN_VSIX = /^(package\.json|readme\.md|LICENSE\.txt|(dist|grammars|media|schemas|snippets)\/.*)$/;
const PLANTED_MISTAKE = /the binding wants 0x36/;
const PATIENCE_MS = 60_000;

const scratch = scratchFolder();
const examples = join(scratch, 'examples');
const env = { ...process.env, XDG_CACHE_HOME: join(scratch, 'cache') };

await runScript(async () => {
  cpSync(join(root, 'examples'), examples, { recursive: true });
  for (const [name, install] of [
    ['the .vsix', unpackVsix],
    ['the command from npm pack', () => installGlobally('packed', pack())],
    ['the command from a git URL', () => installGlobally('cloned', commitWorkingTree())],
  ]) {
    const { folder, command } = await install();
    checkLicences(folder);
    checkCommand(command);
    await checkServer(command);
    console.log(`✔ ${name}`);
  }
});

async function unpackVsix() {
  const vsix = await packageExtension(scratch);
  assert.ok(statSync(vsix).size < MAX_VSIX_BYTES, `The .vsix has ${statSync(vsix).size} bytes.`);
  const folder = await unpackExtension(vsix, join(scratch, 'extension'));
  const strays = readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => !SHIPPED_IN_VSIX.test(name) || /\.(map|ts|c)$/.test(name));
  assert.deepEqual(strays, []);
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  for (const [, path] of manifest.matchAll(/"(?:\.\/)?((?:dist|grammars|media|snippets)\/[^"]+)"/g))
    assert.ok(existsSync(join(folder, path)), `The manifest names ${path}, which the .vsix lacks.`);
  return { folder, command: `"${process.execPath}" "${join(folder, 'dist/dtlens.js')}"` };
}

function pack() {
  const [{ filename }] = JSON.parse(npm(`pack --json --pack-destination "${scratch}"`, root));
  return join(scratch, filename);
}

/** A new repository, so that changes that aren't committed yet are tested too. */
function commitWorkingTree() {
  const repository = join(scratch, 'repository');
  const filter = (path) => !['.git', 'node_modules', 'dist', 'test'].includes(relative(root, path));
  cpSync(root, repository, { recursive: true, filter });
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgSign=false'];
  for (const step of ['init', 'add .', 'commit --message=Test'])
    execFileSync('git', [...identity, ...step.split(' ')], { cwd: repository, stdio: 'pipe' });
  return `git+${pathToFileURL(repository)}`;
}

function installGlobally(name, source) {
  const prefix = join(scratch, name);
  npm(`install --global --prefer-offline --no-audit --no-fund --prefix "${prefix}" "${source}"`, scratch);
  const [programs, packages] = process.platform === 'win32' ? ['', ''] : ['bin', 'lib'];
  const folder = join(prefix, packages, 'node_modules/dtlens');
  assert.ok(existsSync(folder), `Installing ${source} left no package.`);
  return { folder, command: `"${join(prefix, programs, 'dtlens')}"` };
}

/** Through a shell, here and below, because npm and the commands that it installs are batch files on Windows. */
function npm(line, cwd) {
  return execSync(`npm ${line}`, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

function checkLicences(folder) {
  const notices = readFileSync(join(folder, LICENCES_FILE), 'utf8');
  for (const library of ['commander', 'elkjs', 'tree-sitter-c', 'vscode-languageserver', 'web-tree-sitter'])
    assert.match(notices, new RegExp(`^${library} \\d`, 'm'), `The notice of ${library} is missing.`);
  assert.match(
    notices,
    /^dt-schema .*\n(.+\n)+\nCopyright .* Linaro Ltd\.\nCopyright .* Arm Ltd\.\n\nRedistribution and use/m,
    'The notice of dt-schema is missing.',
  );
}

/** Together, these commands exercise the core schemas, the workers and the grammars. */
function checkCommand(command) {
  for (const [line, wantedStatus, wantedOutput] of [
    ['check --schemas builtin .', 1, PLANTED_MISTAKE],
    ['check --schemas builtin kestrel.dts bindings', 0, /^No findings/],
    ['graph kestrel.dts', 0, /<svg/],
    ['atags u-boot/board/acme/wren/wren.c', 0, /ATAG_CORE/],
  ]) {
    const { status, stdout, stderr } = spawnSync(`${command} ${line}`, { cwd: examples, env, shell: true });
    assert.equal(status, wantedStatus, `dtlens ${line} exited with ${status}.\n${stdout}${stderr}`);
    assert.match(String(stdout), wantedOutput);
  }
}

async function checkServer(command) {
  const { createMessageConnection } = await import('vscode-languageserver/node.js');
  const server = spawn(`${command} lsp --stdio`, { env, shell: true, stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  const connection = createMessageConnection(server.stdout, server.stdin);
  const found = new Promise((resolve, reject) => {
    connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
      if (diagnostics.some(({ message }) => PLANTED_MISTAKE.test(message))) resolve();
    });
    setTimeout(() => reject(new Error('The server did not report the mistake in the example.')), PATIENCE_MS).unref();
  });
  const path = join(examples, 'kestrel-mistakes.dts');
  const textDocument = {
    uri: `${pathToFileURL(path)}`,
    languageId: 'dts',
    version: 1,
    text: readFileSync(path, 'utf8'),
  };
  const converse = async () => {
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
    await connection.sendNotification('initialized', {});
    await connection.sendNotification('textDocument/didOpen', { textDocument });
  };
  connection.listen();
  try {
    await Promise.all([found, converse()]);
    assert.notDeepEqual(await connection.sendRequest('textDocument/documentSymbol', { textDocument }), []);
  } finally {
    // The server exits when its standard input closes.
    server.stdin.end();
    await exited;
    connection.dispose();
  }
}
