// The setting `bases`: which boards the overlays that match a glob are applied to.
import { basename, dirname, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import type { FileStore } from '../../files/file-store';
import { isInside, slashedPath } from '../../files/folders';
import type { BaseRule } from '../settings';
import { readSettingsFile, storedPath, storeSetting } from '../settings-file';

/** Stands for the root of the tree's kernel, which lies elsewhere on each machine. */
const KERNEL = '${kernel}';

/** The first rule that matches, since `readSettings` puts the most specific first. */
export function ruleFor(rules: readonly BaseRule[], overlay: string): BaseRule | undefined {
  return rules.find(({ glob, folder }) => {
    const name = glob.includes('/') ? slashedPath(folder, overlay) : basename(overlay);
    return name === glob || picomatch.isMatch(name, glob.replace(/^\.?\//, ''), { dot: true });
  });
}

/** The files that the rule names. One that doesn't exist is kept as it is written. A file's name may be a glob. */
export function filesOfRule(files: FileStore, { bases, folder }: BaseRule, kernel: string | undefined): string[] {
  return bases.flatMap((written) => {
    if (written.startsWith(KERNEL) && kernel === undefined) return written;
    const path = resolve(
      folder,
      written.replace(KERNEL, () => kernel ?? KERNEL),
    );
    const isGlob = !files.kindOf(path) && /[*?[{]/.test(basename(path));
    const names = isGlob ? files.list(dirname(path)).filter((name) => picomatch.isMatch(name, basename(path))) : [];
    return (names.length > 0 ? names.map((name) => join(dirname(path), name)) : [path]).map((each) =>
      files.canonical(each),
    );
  });
}

/** Makes `paths` the base of one overlay, or with `forFolder` of all beside it. Throws SettingsError. */
export function storeBase(
  files: FileStore,
  settingsFile: string,
  choice: { overlay: string; forFolder: boolean; paths: string[]; kernel: string | undefined },
): void {
  const { overlay, forFolder, paths, kernel } = choice;
  const way = slashedPath(dirname(settingsFile), forFolder ? dirname(overlay) : overlay);
  const escaped = way.replace(/[*?[\]{}()!+@|]/g, '\\$&');
  const glob = forFolder ? `${escaped || '.'}/*` : escaped.includes('/') ? escaped : `./${escaped}`;
  const spelt = paths.map((path) =>
    kernel !== undefined && isInside(kernel, path)
      ? `${KERNEL}/${slashedPath(kernel, path)}`
      : storedPath(settingsFile, path),
  );
  storeSetting<Record<string, string[]>>(files, settingsFile, 'bases', (stored) => ({ ...stored, [glob]: spelt }));
  // A more specific glob may still claim the overlay.
  if (forFolder && ruleFor(readSettingsFile(files, settingsFile).bases ?? [], overlay)?.glob !== glob)
    storeBase(files, settingsFile, { ...choice, forFolder: false });
}
