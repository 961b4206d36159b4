// Regenerates the parser and its .wasm. tree-sitter's own .wasm build downloads a toolchain, so this calls clang.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { currentStamp, grammarFolder, stampPath } from './grammar-stamp.mjs';

const headers = process.env.WASI_INCLUDE ?? '/usr/include/wasm32-wasi';
const COMPILE_FLAGS = '--target=wasm32-unknown-emscripten -D__wasi__ -Os -fPIC -fvisibility=hidden -nostdlib';
const LINK_FLAGS = '--experimental-pic -shared --allow-undefined --strip-debug --export=tree_sitter_dts';

function run(program, ...args) {
  try {
    execFileSync(program, args, { cwd: grammarFolder, stdio: 'inherit' });
  } catch (error) {
    throw new Error(error.code === 'ENOENT' ? `${program} is not on the PATH.` : `${program} failed.`);
  }
}

const objectFolder = mkdtempSync(join(tmpdir(), 'dtlens-grammar-'));
try {
  if (!existsSync(headers)) throw new Error(`wasi-libc's headers are not in ${headers}. Set WASI_INCLUDE.`);
  // ABI 14 loads in Neovim 0.10 and Helix as well as in newer hosts.
  run('tree-sitter', 'generate', '--abi', '14');
  const objects = ['parser', 'scanner'].map((name) => {
    const object = join(objectFolder, `${name}.o`);
    run('clang', ...COMPILE_FLAGS.split(' '), '-isystem', headers, '-Isrc', '-c', `src/${name}.c`, '-o', object);
    return object;
  });
  run('wasm-ld', ...LINK_FLAGS.split(' '), ...objects, '-o', 'tree-sitter-dts.wasm');
  // The linker makes its output executable.
  chmodSync(join(grammarFolder, 'tree-sitter-dts.wasm'), 0o644);
  writeFileSync(stampPath, `${JSON.stringify(currentStamp(), null, 2)}\n`);
} catch (error) {
  console.error(`${error.message} docs/grammar.md lists the tools needed.`);
  process.exitCode = 1;
} finally {
  rmSync(objectFolder, { recursive: true });
}
