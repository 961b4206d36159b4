// Benchmarks dtlens and comparable tools in one run, on the Linux tree: npm run bench -- [--boards N] [PART…]
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import {
  buildDtc,
  cacheFolder,
  findLinux,
  referenceBuild,
  type Run,
  seededSample,
  sourcesOf,
} from '../conformance/rig';
import {
  launch,
  timeFirstDiagnostic,
  timeKeys,
  timePlantedMistake,
  timeRequests,
  withSchemaMistake,
} from './editing-session';
import { measureEndurance, measureScale, measureTree } from './growth';
import type { ServerUnderTest } from './timed-editor';

const PEER = 'devicetree-language-server';
const BOARDS = [
  'arm64/boot/dts/qcom/x1e80100-crd.dts',
  'arm64/boot/dts/rockchip/rk3588-rock-5b.dts',
  'arm/boot/dts/ti/omap/am335x-boneblack.dts',
];
const LARGEST_BOARD = 'arm/boot/dts/ti/omap/am572x-idk.dts';
const DTLENS = join(__dirname, '../../dist/dtlens.js');

const { values, positionals } = parseArgs({
  options: { boards: { type: 'string', default: '300' } },
  allowPositionals: true,
});
const linux = findLinux();
const run: Run = { linux, dtc: buildDtc(linux), cacheFolder, sample: (items) => items, seed: 1, list: false };
const bindings = join(linux, 'Documentation/devicetree/bindings');
const boards = BOARDS.map((board) => join(linux, 'arch', board));
const scratch = mkdtempSync(join(tmpdir(), 'dtlens-bench-'));
const processedSchema = join(scratch, 'schema.json');

const dtlens = (cache: string): ServerUnderTest => ({
  command: [DTLENS, 'lsp', '--stdio'],
  env: { XDG_CACHE_HOME: join(scratch, cache) },
  settings: {},
});

function peer(): ServerUnderTest {
  const folder = join(cacheFolder, 'peer');
  const manifest = join(folder, 'node_modules', PEER, 'package.json');
  mkdirSync(folder, { recursive: true });
  if (!existsSync(manifest))
    execFileSync('npm', ['install', '--ignore-scripts', '--prefix', folder, `${PEER}@0.14.4`], { stdio: 'inherit' });
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8'));
  const python =
    readFileSync(execFileSync('which', ['dt-validate'], { encoding: 'utf8' }).trim(), 'utf8').match(
      /^#!(\S*python\S*)/,
    )?.[1] ?? 'python3';
  const dtschema = execFileSync(python, ['-c', 'import dtschema; print(dtschema.__path__[0])'], {
    encoding: 'utf8',
  }).trim();
  const devicetree = {
    cwd: linux,
    defaultIncludePaths: [join(linux, 'scripts/dtc/include-prefixes')],
    allowAdhocContexts: true,
    defaultBindingType: 'DevicetreeOrg',
    defaultDeviceOrgTreeBindings: [bindings, join(dtschema, 'schemas')],
    defaultDeviceOrgBindingsMetaSchema: [join(dtschema, 'meta-schemas')],
  };
  return {
    command: [join(dirname(manifest), typeof bin === 'string' ? bin : (Object.values(bin)[0] as string)), '--stdio'],
    settings: { devicetree },
    placeholder: 'File not in active context',
  };
}

async function timed(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function runTool(program: string, options: string[], env = {}) {
  const { status, stderr, error } = spawnSync(program, options, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 2 ** 30,
  });
  if (error || status === null || status > 1) throw new Error(`${program} failed: ${error ?? stderr}`);
}

let schemaTime: number | undefined;
async function makeSchema() {
  return (schemaTime ??= await timed(() => runTool('dt-mk-schema', ['-j', '-o', processedSchema, bindings])));
}

async function writeReferenceDtb(path: string, index: number, text?: string) {
  const dtb = join(scratch, `${index}.dtb`);
  writeFileSync(dtb, (await (await referenceBuild(run, path, text))('-q')).dtb!);
  return dtb;
}

/** Each pair is dtlens's figure and the other's. */
function report(what: string, unit: string, target: number, pairs: number[][]) {
  const ratio = Math.exp(pairs.reduce((sum, [ours, other]) => sum + Math.log(other / ours), 0) / pairs.length);
  const figures = pairs.map(([ours, other]) => `${ours.toFixed(ours < 100 ? 1 : 0)} / ${other.toFixed(0)}`).join(', ');
  console.log(
    `| ${what} | ${figures} ${unit} | ${ratio.toFixed(2)} | ${target} | ${ratio >= target ? 'met' : 'missed'} |`,
  );
}

async function measureOurs(board: string, index: number) {
  const server = dtlens(`cache-${index}`);
  const cold = await launch(server, linux, board);
  let emptyCache = NaN;
  const indexed = timePlantedMistake(cold, board).then((time) => (emptyCache = time));
  await cold.diagnosed(board, () => true);
  const whileIndexing = await timeRequests(cold, board, () => Number.isNaN(emptyCache));
  await indexed;
  await cold.stop();

  const editor = await launch(server, linux, board);
  const firstDiagnostic = await timeFirstDiagnostic(editor, board);
  const withCache = await timePlantedMistake(editor, board);
  const key = await timeKeys(editor, board, 60);
  const requests = await timeRequests(editor, board, (round) => round < 40);
  const memory = editor.memory('VmHWM');
  let keyInInclude = NaN;
  if (index === 0) {
    const include = join(dirname(board), 'x1e80100.dtsi');
    await editor.open(include, readFileSync(include, 'utf8'));
    await editor.diagnosed(include, () => true);
    keyInInclude = await timeKeys(editor, include, 60);
  }
  await editor.stop();
  return { firstDiagnostic, emptyCache, withCache, key, keyInInclude, requests, whileIndexing, memory };
}

const ours: Awaited<ReturnType<typeof measureOurs>>[] = [];

const PARTS: Record<string, () => Promise<void>> = {
  async own() {
    report('Key to diagnostics in x1e80100.dtsi, against the board file', 'ms', 0.5, [
      [ours[0].keyInInclude, ours[0].key],
    ]);
    report(
      'Requests, 95th percentile, against a keystroke',
      'ms',
      1,
      ours.map(({ requests, key }) => [requests, key]),
    );
    report(
      'The same while indexing',
      'ms',
      1,
      ours.map(({ whileIndexing, key }) => [whileIndexing, key]),
    );
  },

  async peer() {
    const theirs: { firstDiagnostic: number; key: number; memory: number }[] = [];
    for (const board of boards) {
      const editor = await launch(peer(), linux, board);
      const firstDiagnostic = await timeFirstDiagnostic(editor, board);
      theirs.push({ firstDiagnostic, key: await timeKeys(editor, board, 20), memory: editor.memory('VmHWM') });
      await editor.stop();
    }
    const pairs = (field: keyof (typeof theirs)[number]) =>
      ours.map((figures, index) => [figures[field], theirs[index][field]]);
    report(`Key to all diagnostics, against ${PEER}`, 'ms', 30, pairs('key'));
    report('Launch to first diagnostic, against the same', 'ms', 10, pairs('firstDiagnostic'));
    report('Peak memory, against the same', 'MB', 2.5, pairs('memory'));
  },

  async validate() {
    const preparing = await makeSchema();
    const validating: number[] = [];
    for (const [index, board] of boards.entries()) {
      const dtb = await writeReferenceDtb(board, index, withSchemaMistake(readFileSync(board, 'utf8')));
      validating.push(await timed(() => runTool('dt-validate', ['-s', processedSchema, dtb])));
    }
    report(
      'Launch to schema findings, empty cache, against dt-mk-schema and dt-validate',
      'ms',
      8,
      ours.map(({ emptyCache }, index) => [emptyCache, preparing + validating[index]]),
    );
    report(
      'The same with the cache, against dt-validate',
      'ms',
      6,
      ours.map(({ withCache }, index) => [withCache, validating[index]]),
    );
  },

  async scale() {
    const [once, tenfold] = await measureScale(dtlens('cache-0'), linux, join(linux, 'arch', LARGEST_BOARD), 10);
    const what = 'on ten times the largest board, against ten times that on the board';
    report(`Launch to schema findings ${what}`, 'ms', 1, [[tenfold.launchTime, 10 * once.launchTime]]);
    report(`Key to all diagnostics ${what}`, 'ms', 1, [[tenfold.key, 10 * once.key]]);
    report(`Peak memory ${what}`, 'MB', 1, [[tenfold.memory, 10 * once.memory]]);
  },

  async endurance() {
    const others = seededSample(sourcesOf(linux, /\.dtsi?$/), 200, 1);
    const peaks = await measureEndurance(dtlens('cache-0'), linux, boards[2], others, 5000, 5);
    const figures = peaks.map((peak) => peak.toFixed(0)).join(', ');
    console.log(`| Peak memory in each fifth of 5,000 edits, with 200 files opened and closed | ${figures} MB | | | |`);
  },

  async tree() {
    const { time, memory } = await measureTree(dtlens('cache-0'), linux);
    console.log(`| Check of all Linux | ${(time / 1000).toFixed(0)} s, ${memory.toFixed(0)} MB | | | |`);
  },

  async batch() {
    await makeSchema();
    const sample = seededSample(sourcesOf(linux, /arm64.*\.dts$/), Number(values.boards), 1);
    const checking = await timed(() =>
      runTool(process.execPath, [DTLENS, 'check', '--jobs', '1', ...sample], dtlens('cache-0').env),
    );
    const reference = await timed(async () => {
      const dtbs: string[] = [];
      for (const [index, board] of sample.entries()) dtbs.push(await writeReferenceDtb(board, index));
      runTool('dt-validate', ['-s', processedSchema, ...dtbs]);
    });
    report(`Check of ${sample.length} arm64 boards, one job, against cpp, dtc and dt-validate`, 'ms', 50, [
      [checking, reference],
    ]);
  },
};

async function main() {
  const unknown = positionals.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part '${unknown}'. Choose from: ${Object.keys(PARTS).join(', ')}.`);
  for (const [index, board] of boards.entries()) ours.push(await measureOurs(board, index));
  console.log('| What | dtlens / the other | Ratio | Target | |\n| --- | --- | --- | --- | --- |');
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[name]();
}

main()
  .finally(() => rmSync(scratch, { recursive: true, force: true }))
  .catch((error) => {
    console.error(error);
    process.exit(2);
  });
