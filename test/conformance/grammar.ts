import { execSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import type { Tree } from 'web-tree-sitter';
import { grammarFolder } from '../../scripts/grammar-stamp.mjs';
import { nodeGypEnvironment } from '../../scripts/node-gyp-environment.mjs';
import { firstSyntaxError } from '../../server/src/syntax/first-syntax-error';
import { SyntaxTrees } from '../../server/src/syntax/syntax-trees';
import { decode } from '../../server/src/text/decode';
import { SourceFile } from '../../server/src/text/source-file';

const NATIVE_VERSION = '0.25.1';

interface GrammarRun {
  linux: string;
  cacheFolder: string;
  sample<T>(items: T[]): T[];
}

/** Linux's sources must parse without a syntax error, and to the same tree, as .wasm and as native code. */
export async function grammarSuite(run: GrammarRun): Promise<{ passed: number; failures: string[] }> {
  const paths = run.sample(sourcesOf(run.linux));
  if (paths.length === 0) throw new Error(`there are no devicetree sources under ${join(run.linux, 'arch')}`);
  const trees = await SyntaxTrees.load();
  const nativeParser = buildNativeParser(
    join(run.cacheFolder, `tree-sitter-${NATIVE_VERSION}-abi${process.versions.modules}`),
  );

  const failures: string[] = [];
  for (const path of paths) {
    const file = new SourceFile(path, decode(readFileSync(path)).text);
    const failure = compare(trees.treeOf(file, 'dts'), nativeParser.parse(file.text));
    if (failure) failures.push(`${relative(run.linux, path)}: ${failure}`);
    trees.close(path);
    // Native trees are freed by finalizers, which run between turns of the event loop.
    await new Promise(setImmediate);
  }
  return { passed: paths.length - failures.length, failures };
}

function compare(wasm: Tree, native: Tree): string | undefined {
  const error = firstSyntaxError(wasm);
  if (error) return `${error.type} on line ${error.startPosition.row + 1}`;
  return wasm.rootNode.toString() === native.rootNode.toString() ? undefined : 'the native tree differs';
}

function sourcesOf(linux: string): string[] {
  return readdirSync(join(linux, 'arch'))
    .map((architecture) => join(linux, 'arch', architecture, 'boot/dts'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => /\.dts[io]?$/.test(path))
    .sort();
}

/** Compiles src/ with the system's C compiler, as Neovim and Helix do, and loads it in the `tree-sitter` package. */
function buildNativeParser(folder: string): { parse(text: string): Tree } {
  const npm = (command: string) =>
    execSync(`npm ${command}`, { cwd: folder, env: nodeGypEnvironment(), stdio: 'pipe' });
  const installedMark = join(folder, 'installed');
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ private: true, scripts: { compile: 'node-gyp rebuild' } }),
  );
  if (!existsSync(installedMark)) {
    npm(`install --no-save --ignore-scripts --no-audit --no-fund tree-sitter@${NATIVE_VERSION}`);
    npm('rebuild tree-sitter');
    writeFileSync(installedMark, '');
  }
  cpSync(join(grammarFolder, 'src'), join(folder, 'src'), { recursive: true });
  copyFileSync(join(__dirname, 'grammar-addon.c'), join(folder, 'addon.c'));
  const target = { target_name: 'dts', include_dirs: ['src'], sources: ['addon.c', 'src/parser.c', 'src/scanner.c'] };
  writeFileSync(join(folder, 'binding.gyp'), JSON.stringify({ targets: [target] }));
  npm('run compile');

  const load = createRequire(join(folder, 'package.json'));
  const NativeParser = load('tree-sitter');
  const parser = new NativeParser();
  parser.setLanguage(load('./build/Release/dts.node'));
  return parser;
}
