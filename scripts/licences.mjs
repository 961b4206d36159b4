// Collects the licence notices that must ship with dtlens: those of the bundled libraries, and dt-schema's.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './dependencies.mjs';

export const LICENCES_FILE = 'dist/third-party-licences.txt';

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

export async function writeLicences() {
  const notices = new Set([...(await bundledPackages()).map(noticeOf), dtSchemaNotice()]);
  writeFileSync(join(root, LICENCES_FILE), [...notices].sort().join(`\n${'-'.repeat(80)}\n\n`));
}

/** The folder of each package that any source of the product imports, directly or not. */
async function bundledPackages() {
  const { build } = await import('esbuild');
  const imports = ['client', 'server/src'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => /(?<!\.d)\.ts$/.test(name))
      .map((name) => `import ${JSON.stringify(join(root, folder, name))};`),
  );
  const { metafile } = await build({
    stdin: { contents: imports.join('\n'), resolveDir: root },
    bundle: true,
    platform: 'node',
    external: ['vscode', '*.css'],
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  const { runtime, languages } = readJson('server/src/syntax/wasm-files.json');
  const inputs = [...Object.keys(metafile.inputs), runtime, ...Object.values(languages)];
  return [...new Set(inputs.flatMap((path) => /(node_modules\/(@[^/]+\/)?[^/]+\/)+/.exec(path)?.[0] ?? []))];
}

function dtSchemaNotice() {
  return `dt-schema (BSD-2-Clause)
Source: https://github.com/devicetree-org/dt-schema
The core schemas in schemas/ state the same constraints as those of dt-schema.

${readFileSync(join(root, 'scripts/dt-schema-licence.txt'), 'utf8').trim()}
`;
}

function noticeOf(folder) {
  const { name, version, license, repository } = readJson(folder, 'package.json');
  const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, and has no licence file.`);
  const text = readFileSync(join(root, folder, file), 'utf8').replaceAll('\r\n', '\n');
  return `${name} ${version} (${license})\nSource: ${repository.url ?? repository}\n\n${text.trim()}\n`;
}
