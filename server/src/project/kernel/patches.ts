// What a tree's patches add to the kernel, for telling a mistake from a kernel that lacks them.
import { detached } from '../../base/shared-strings';
import type { FileStore } from '../../files/file-store';
import { filesBelow } from '../../files/walk';

const MAX_FOLDERS = 50;
const ADDED = /^\+\+\+ \S*\/([^\s/]+)|^\+\s*#\s*define\s+(\w+)|^\+\s*((?:\w+:\s*)+)[\w,.+@-]+\s*\{/gm;

/** The names of files, macros and labels. */
export function namesAddedByPatches(files: FileStore, folders: readonly string[]): Set<string> {
  const patches = folders
    .flatMap((folder) => filesBelow(files, folder, undefined, { maxFolders: MAX_FOLDERS }))
    .filter((path) => /\.(patch|diff)$/.test(path))
    .flatMap((path) => files.skim(path, ['boot/dts', 'dt-bindings']) ?? []);
  return new Set(
    patches.flatMap(({ text }) =>
      [...text.matchAll(ADDED)].flatMap(([, file, macro, labels]) =>
        (file ?? macro ?? labels).split(/[:\s]+/).map(detached),
      ),
    ),
  );
}
