// The reference tools: a Linux tree, its own dtc, and cpp.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

export interface Run {
  linux: string;
  dtc: string;
  cacheFolder: string;
  /** All of `items`, or a seeded sample of them. */
  sample<T>(items: T[]): T[];
  seed: number;
  /** Print each finding that a U-Boot suite counts. */
  list: boolean;
}

export interface Outcome {
  passed: number;
  failures: string[];
}

const DEBIAN_SOURCE = '/usr/src/linux-source-6.12.tar.xz';
const NEEDED_PARTS = [
  'arch/*/boot/dts',
  'Documentation/devicetree',
  'include/dt-bindings',
  'include/uapi/linux/input-event-codes.h',
  'scripts',
  'Makefile',
];
const DTC_SOURCES = ['dtc', 'flattree', 'fstree', 'data', 'livetree', 'treesource', 'srcpos', 'checks', 'util'];

export const cacheFolder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'dtlens-conformance');

/** Fills a scratch folder and renames it, so that an interrupted run leaves nothing half made. */
function makeOnce(name: string, fill: (folder: string) => void): string {
  const folder = join(cacheFolder, name);
  if (existsSync(folder)) return folder;
  const scratch = `${folder}.${process.pid}`;
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true });
  fill(scratch);
  renameSync(scratch, folder);
  return folder;
}

export function findLinux(): string {
  if (process.env.LINUX_SRC) return process.env.LINUX_SRC;
  if (!existsSync(DEBIAN_SOURCE))
    throw new Error("Set LINUX_SRC to a Linux tree, or install Debian's linux-source-6.12.");
  return makeOnce('linux', (folder) => {
    const parts = NEEDED_PARTS.map((part) => `linux-source-6.12/${part}`);
    execFileSync('tar', ['-xf', DEBIAN_SOURCE, '-C', folder, '--strip-components=1', '--wildcards', ...parts]);
  });
}

export function findUboot(): string {
  if (!process.env.UBOOT_SRC) throw new Error('Set UBOOT_SRC to a U-Boot tree.');
  return process.env.UBOOT_SRC;
}

/** Builds the tree's dtc and fdtoverlay in one folder, and returns the path of dtc. */
export function buildDtc(linux: string): string {
  const source = join(linux, 'scripts/dtc');
  const folder = makeOnce(`dtc${linux.replace(/\W+/g, '-')}`, (cwd) => {
    const run = (program: string, ...options: string[]) => execFileSync(program, options, { cwd, stdio: 'inherit' });
    const inSource = (name: string) => join(source, `${name}.c`);
    const flags = ['-O2', '-w', '-DNO_YAML', '-I.', `-I${source}`, `-I${source}/libfdt`];
    const libfdt = readdirSync(join(source, 'libfdt')).filter((name) => name.endsWith('.c'));
    run('bison', '-d', '-o', 'dtc-parser.tab.c', join(source, 'dtc-parser.y'));
    run('flex', '-o', 'dtc-lexer.lex.c', join(source, 'dtc-lexer.l'));
    run('cc', ...flags, '-o', 'dtc', 'dtc-parser.tab.c', 'dtc-lexer.lex.c', ...DTC_SOURCES.map(inSource));
    run(
      'cc',
      ...flags,
      '-o',
      'fdtoverlay',
      ...['fdtoverlay', 'util'].map(inSource),
      ...libfdt.map((name) => join(source, 'libfdt', name)),
    );
  });
  return join(folder, 'dtc');
}

export function sourcesOf(linux: string, pattern: RegExp): string[] {
  return readdirSync(join(linux, 'arch'))
    .map((arch) => join(linux, 'arch', arch, 'boot/dts'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => pattern.test(path))
    .sort();
}

export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}

export function seededSample<T>(items: T[], count: number, seed: number): T[] {
  const random = seededRandom(seed);
  const chosen = new Set(
    items
      .map((_, index) => ({ index, key: random() }))
      .sort((a, b) => a.key - b.key)
      .slice(0, count)
      .map(({ index }) => index),
  );
  return items.filter((_, index) => chosen.has(index));
}

export interface Built {
  /** Undefined if the build failed. */
  dtb: Buffer | undefined;
  messages: string;
}

async function pipe(program: string, options: string[], input: string | Buffer) {
  const running = promisify(execFile)(program, options, { encoding: 'buffer', maxBuffer: 2 ** 28 });
  // A tool that fails early closes its input, and its exit status reports the failure.
  running.child.stdin!.on('error', () => {}).end(input);
  try {
    const { stdout, stderr } = await running;
    return { output: stdout, messages: stderr.toString() };
  } catch (error) {
    const { code, stderr } = error as { code: unknown; stderr: Buffer };
    if (code === 'ENOENT') throw error;
    return { output: undefined, messages: stderr.toString() };
  }
}

/** Runs cpp as the kernel does; with `text`, as though the file held that. The returned function runs dtc on the output. */
export async function referenceBuild(
  run: Run,
  path: string,
  text?: string,
): Promise<(...dtcFlags: string[]) => Promise<Built>> {
  const prefixes = join(run.linux, 'scripts/dtc/include-prefixes');
  const cppFlags = [
    '-nostdinc',
    '-iquote',
    dirname(path),
    '-I',
    prefixes,
    '-undef',
    '-D__DTS__',
    '-x',
    'assembler-with-cpp',
  ];
  const cpp = await pipe('cpp', [...cppFlags, text === undefined ? path : '-'], text ?? '');
  return async (...dtcFlags) => {
    if (!cpp.output) return { dtb: undefined, messages: cpp.messages };
    const dtc = await pipe(
      run.dtc,
      ['-I', 'dts', '-O', 'dtb', '-b', '0', '-i', dirname(path), '-i', prefixes, ...dtcFlags, '-'],
      cpp.output,
    );
    return { dtb: dtc.output, messages: cpp.messages + dtc.messages };
  };
}
