// Makes dist/ ready to ship. npm runs this before it packs the command, or installs it from a folder or from git.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import './build.mjs';
import { root } from './dependencies.mjs';
import { writeLicences } from './licences.mjs';

await writeLicences();
undoLinkToClone();

/**
 * For `npm install -g GIT-URL`, npm runs a second npm in a temporary clone. That one inherits --global, and so puts a
 * link to the clone where the first is about to unpack the package. The clone is then deleted, and the command with it.
 */
function undoLinkToClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isSecondNpm } = process.env;
  if (!prefix || isSecondNpm || !basename(root).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!existsSync(place) || realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
}
