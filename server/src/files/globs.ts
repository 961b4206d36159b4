import { dirname, join, parse, sep } from 'node:path';
import picomatch from 'picomatch';
import { READ_BY_CPP } from './file-kinds';
import type { FileStore } from './file-store';
import { ancestors, isInside } from './folders';
import { filesBelow } from './walk';

const MAX_FOLDERS = 2000;

/** The existing paths that match these globs, from `folder`. Only `**` walks; `*` lists one folder. */
export function pathsMatching(files: FileStore, folder: string, globs: readonly string[]): string[] {
  const below = (parent: string, step: string): string[] => {
    if (step === '**') return foldersWithSources(files, parent);
    if (!picomatch.scan(step).isGlob) return [join(parent, step)];
    const isMatch = picomatch(step);
    return files.list(parent).flatMap((name) => (isMatch(name) ? join(parent, name) : []));
  };
  const paths = globs.flatMap((glob) =>
    glob.split('/').reduce((parents, step) => parents.flatMap((parent) => below(parent, step)), [folder]),
  );
  return [...new Set(paths)].filter((path) => files.kindOf(path));
}

/** `glob` is an absolute path. */
export function foldersMatching(files: FileStore, glob: string): string[] {
  const { root } = parse(glob);
  return pathsMatching(files, root, [glob.slice(root.length).replaceAll(sep, '/')]).filter(
    (path) => files.kindOf(path) === 'folder',
  );
}

function foldersWithSources(files: FileStore, top: string): string[] {
  const sources = filesBelow(files, top, [...READ_BY_CPP, 'yaml'], { maxFolders: MAX_FOLDERS, withIgnored: true });
  const folders = [...new Set(sources.map(dirname))].flatMap(ancestors).filter((folder) => isInside(top, folder));
  return [...new Set([top, ...folders])].sort();
}
