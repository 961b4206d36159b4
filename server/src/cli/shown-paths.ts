// How the output names a file.
import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { blobPathOf } from '../project/decoded-blobs';
import { ancestors, isInside } from '../files/folders';

let knownWorkingFolder: string | undefined;

/** Files go by their real paths, and on Windows `cwd` may keep a link or a short name such as RUNNER~1. */
function workingFolder(): string {
  return (knownWorkingFolder ??= realpathSync.native('.'));
}

/** Relative, if it lies in the working folder. */
export function displayPath(analysed: string): string {
  return shownFrom(workingFolder(), blobPathOf(analysed));
}

/** From a display path. GitHub places a finding by its path in the repository, whatever folder a step runs in. */
export function pathForCi(shown: string): string {
  const path = isAbsolute(shown) ? shown : join(workingFolder(), shown);
  const folders = process.env.GITHUB_ACTIONS === 'true' ? ancestors(workingFolder()) : [];
  const repository = folders.find((folder) => existsSync(join(folder, '.git')));
  return shownFrom(repository ?? workingFolder(), path).replaceAll(sep, '/');
}

function shownFrom(folder: string, path: string): string {
  return isInside(folder, path) ? relative(folder, path) : path;
}
