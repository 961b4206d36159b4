import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../dependencies.mjs';

/** Builds the bundles, installing what that needs, and packages them. Returns the path of the .vsix. */
export async function packageExtension(folder = root) {
  execFileSync(process.execPath, [join(root, 'scripts/prepare.mjs')], { stdio: 'inherit' });
  const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const vsix = join(folder, `${name}-${version}.vsix`);
  const unfinished = join(folder, 'unfinished.vsix');
  const vsce = join(root, 'node_modules/@vscode/vsce/vsce');
  const flags = ['--no-dependencies', '--allow-missing-repository'];
  // The README is about a clone, and VS Code shows none of its pictures, which have no https address.
  flags.push('--readme-path', 'media/extension-page.md');
  // Its list of files is noise; its errors go to stderr.
  execFileSync(process.execPath, [vsce, 'package', ...flags, '--out', unfinished], { cwd: root, stdio: 'pipe' });
  renameSync(unfinished, vsix);
  return vsix;
}

/** Replaces `folder` with the files that installing the .vsix would give. */
export async function unpackExtension(vsix, folder) {
  const { default: JSZip } = await import('jszip');
  const archive = await JSZip.loadAsync(readFileSync(vsix));
  rmSync(folder, { recursive: true, force: true });
  for (const entry of archive.file(/^extension\//)) {
    const path = join(folder, entry.name.slice('extension/'.length));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await entry.async('nodebuffer'));
  }
  return folder;
}
