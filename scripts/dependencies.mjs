import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Lets the README's commands work in a fresh clone, and after a pull that changed the lock file. */
export function installDependencies() {
  const installed = statSync(join(root, 'node_modules/.package-lock.json'), { throwIfNoEntry: false });
  if (installed && installed.mtimeMs + 60_000 >= statSync(join(root, 'package-lock.json')).mtimeMs) return;
  // Under `npm install -g` this npm would inherit --global, and `npm pack` needs standard output for itself.
  execSync('npm ci --ignore-scripts --include=dev --global=false --dry-run=false', {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
}
