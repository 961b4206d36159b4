// How the output names a file.
import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { blobPathOf } from '../project/decoded-blobs';
import { ancestors, isInside } from '../files/folders';
import type { Span } from '../text/source-file';

let cachedWorkingFolder: string | undefined;

/** Files are identified by their real paths, but on Windows `cwd` may hold a link or a short name such as RUNNER~1. */
function workingFolder(): string {
  return (cachedWorkingFolder ??= realpathSync.native('.'));
}

/** The path to print: relative if it lies in the working folder. */
export function displayPath(analysed: string): string {
  return shownFrom(workingFolder(), blobPathOf(analysed));
}

export interface Place {
  file: string;
  /** Counted from 1. */
  line: number;
}

export function placeOf({ file, start }: Span): Place {
  return { file: displayPath(file.path), line: file.positionAt(start).line + 1 };
}

/** Converts a display path. GitHub needs paths relative to the repository's root, whatever folder a step runs in. */
export function pathForCi(shown: string): string {
  const path = isAbsolute(shown) ? shown : join(workingFolder(), shown);
  const folders = process.env.GITHUB_ACTIONS === 'true' ? ancestors(workingFolder()) : [];
  const repository = folders.find((folder) => existsSync(join(folder, '.git')));
  return shownFrom(repository ?? workingFolder(), path).replaceAll(sep, '/');
}

function shownFrom(folder: string, path: string): string {
  return isInside(folder, path) ? relative(folder, path) : path;
}
