// The one way to list the files below a folder.
import { dirname, join, sep } from 'node:path';
import { type Entry, type FileSystemAdapter, walkSync } from '@nodelib/fs.walk';
import ignore, { type Ignore } from 'ignore';
import { type FileKind, hasKind } from './file-kinds';
import type { FileStore } from './file-store';
import type { FolderEntry } from './file-system';
import { ancestors, isInside, repositoryOf, slashedPath } from './folders';

export interface WalkOptions {
  /** The walk stops after this many folders, nearest first. */
  maxFolders?: number;
  /** Otherwise symlinks to folders are left out, since they may show the same files twice. */
  followLinks?: boolean;
  /** Lists what git ignores too. */
  withIgnored?: boolean;
  /** Tells by a folder's entries that nothing in it or below it is wanted. The root is always listed. */
  isForeign?(names: string[]): boolean;
}

/** The .gitignore files that hold in a folder, nearest first. */
type IgnoreFiles = { folder: string; rules: Ignore }[];

/** The files of these kinds, or all, sorted. Hidden entries, node_modules and what git ignores are left out. */
export function filesBelow(
  files: FileStore,
  root: string,
  kinds?: readonly FileKind[],
  options?: WalkOptions,
): string[] {
  return walk(files, root, kinds, options).paths;
}

/** `isCutShort` if there were more folders than `maxFolders`. */
export function walk(
  files: FileStore,
  root: string,
  kinds: readonly FileKind[] | undefined,
  { maxFolders = Infinity, followLinks, withIgnored, isForeign }: WalkOptions = {},
): { paths: string[]; isCutShort: boolean } {
  const ignoreFiles = new Map([[root, withIgnored ? undefined : ignoreFilesAtRoot(files, root)]]);
  /** Those of the folder whose entries are being visited. */
  let rules: IgnoreFiles | undefined;
  const readdirSync = (folder: string): FolderEntry[] => {
    const entries = files.entries(folder);
    if (folder !== root && isForeign?.(entries.map(({ name }) => name))) return [];
    if (!ignoreFiles.has(folder)) {
      const isRepository = !withIgnored && entries.some(({ name }) => name === '.git');
      const outer = isRepository ? [] : ignoreFiles.get(dirname(folder));
      ignoreFiles.set(folder, outer && [...ignoreFileIn(files, folder), ...outer]);
    }
    rules = ignoreFiles.get(folder);
    return entries;
  };
  const isListed = ({ name, path }: Entry, suffix = ''): boolean =>
    !name.startsWith('.') && name !== 'node_modules' && !(rules && isIgnored(rules, path + suffix));
  let folders = 1;
  const enter = (entry: Entry): boolean => isListed(entry, sep) && ++folders <= maxFolders;
  // By their targets, so that each is followed once. None leads back into the root, or above it.
  const starts = new Map([[files.canonical(root), root]]);
  const keep = (entry: Entry): boolean => {
    if (followLinks && entry.dirent.isSymbolicLink() && files.kindOf(entry.path) === 'folder') {
      const target = files.canonical(entry.path);
      const isNew = !starts.has(target) && !isInside(root, target) && !isInside(target, root);
      if (isNew && enter(entry)) starts.set(target, entry.path);
      return false;
    }
    return !entry.dirent.isDirectory() && (!kinds || hasKind(entry.name, kinds)) && isListed(entry);
  };
  const fs = { readdirSync } as unknown as FileSystemAdapter;
  const paths: string[] = [];
  for (const start of starts.values())
    for (const { path } of walkSync(start, { fs, deepFilter: enter, entryFilter: keep })) paths.push(path);
  return { paths: paths.sort(), isCutShort: folders > maxFolders };
}

/** None outside a repository. One that ignores all of `root` is dropped: whoever names a build folder wants its files. */
function ignoreFilesAtRoot(files: FileStore, root: string): IgnoreFiles | undefined {
  const repository = repositoryOf(files, root);
  if (repository === undefined) return undefined;
  const all = ancestors(root).flatMap((folder) => (isInside(repository, folder) ? ignoreFileIn(files, folder) : []));
  const covering = all.findIndex(({ folder, rules }) => rules.ignores(slashedPath(folder, join(root, 'any file'))));
  return covering < 0 ? all : all.slice(0, covering);
}

function ignoreFileIn(files: FileStore, folder: string): IgnoreFiles {
  const file = files.list(folder).includes('.gitignore') ? files.tryRead(join(folder, '.gitignore')) : undefined;
  return file ? [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(file.text) }] : [];
}

/** The nearest file that has a rule for the path decides. */
function isIgnored(ignoreFiles: IgnoreFiles, path: string): boolean {
  for (const { folder, rules } of ignoreFiles) {
    const { ignored, unignored } = rules.test(path.slice(join(folder, sep).length).replaceAll(sep, '/'));
    if (ignored || unignored) return ignored;
  }
  return false;
}
