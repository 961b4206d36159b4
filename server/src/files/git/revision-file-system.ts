import { basename, dirname, join, resolve } from 'node:path';
import { groupBy } from '../../base/group-by';
import { remembered } from '../../base/remembered';
import { linesOf } from '../../text/changed-lines';
import { fileKind, SETTINGS_FILE } from '../file-kinds';
import type { FileStat, FileSystem, FolderEntry } from '../file-system';
import { ancestors } from '../folders';
import { readCommitted, type Revision } from './repository';

const MAX_LINKS = 16;
/** As in git, a file that has kept this share of a deleted file's lines is that file renamed. */
const RENAME_LIKENESS = 0.5;

/**
 * The disk as it was at a revision. Only the files that differ come from git, so all others keep their stamps, and with
 * them their place in the cache of bindings. The settings stay today's, so that both sides are judged by the same rules.
 */
export class RevisionFileSystem implements FileSystem {
  readonly isVirtual = true;
  private readonly changes: Revision['changes'];
  private readonly changedNames: Set<string>;
  private readonly inFolder: Map<string, string[]>;
  /** For each folder, the subfolders that lead to a changed file of the revision. They may be gone from the disk. */
  private readonly subfolders = new Map<string, Set<string>>();
  private readonly contents = new Map<string, Buffer>();
  private readonly linesOfDeleted = remembered(Infinity, (path) => new Set(linesOf(this.read(path).toString())));

  constructor(
    private readonly disk: FileSystem,
    private readonly revision: Revision,
  ) {
    this.changes = new Map([...revision.changes].filter(([path]) => basename(path) !== SETTINGS_FILE));
    this.changedNames = new Set([...this.changes.keys()].map((path) => basename(path)));
    this.inFolder = groupBy(this.changes.keys(), dirname);
    for (const [folder, paths] of this.inFolder) {
      let below: string | undefined;
      for (const above of paths.some((path) => this.changes.get(path)) ? ancestors(folder) : []) {
        if (!this.subfolders.has(above)) this.subfolders.set(above, new Set());
        if (below !== undefined) this.subfolders.get(above)!.add(basename(below));
        below = above;
      }
    }
  }

  /** Where the revision has a file of today. git's own search for renames would miss a move without `git mv`. */
  pathOf(path: string): string | undefined {
    if (this.stat(path)) return path;
    const candidates = this.revision.deleted.filter((other) => fileKind(other) === fileKind(path) && this.stat(other));
    if (candidates.length === 0 || this.disk.stat(path)?.kind !== 'file') return undefined;
    const lines = [...new Set(linesOf(this.disk.read(path).toString()))];
    let best: { path?: string; likeness: number } = { likeness: RENAME_LIKENESS };
    for (const deleted of candidates) {
      const old = this.linesOfDeleted(deleted);
      const likeness = lines.filter((line) => old.has(line)).length / Math.max(lines.length, old.size);
      if (likeness >= best.likeness) best = { path: deleted, likeness };
    }
    return best.path;
  }

  stat(path: string): FileStat | undefined {
    // Resolving the links of each of thousands of bindings would take longer than checking a board.
    const unchanged = this.changedNames.has(basename(path)) ? undefined : this.disk.stat(path);
    if (unchanged) return unchanged;
    const real = this.realPath(path);
    const committed = this.changes.get(real);
    if (committed) {
      const stamp = -1 - parseInt(committed.id.slice(0, 12), 16);
      return committed.isLink ? undefined : { kind: 'file', size: this.contentOf(real).length, modified: 0, stamp };
    }
    const now = this.changes.has(real) ? undefined : this.disk.stat(real);
    return now ?? (this.subfolders.has(real) ? { kind: 'folder', size: 0, modified: 0, stamp: 0 } : undefined);
  }

  entries(folder: string): FolderEntry[] {
    const real = this.realPath(folder);
    const entries = new Map(this.disk.entries(real).map((entry) => [entry.name, entry]));
    const add = (name: string, isFolder: boolean, isLink: boolean): unknown =>
      entries.set(name, { name, isDirectory: () => isFolder, isSymbolicLink: () => isLink });
    for (const path of this.inFolder.get(real) ?? []) {
      const committed = this.changes.get(path);
      if (committed) add(basename(path), false, committed.isLink);
      else entries.delete(basename(path));
    }
    for (const name of this.subfolders.get(real) ?? []) add(name, true, false);
    return [...entries.values()];
  }

  realPath(path: string, linksLeft = MAX_LINKS): string {
    const named = join(this.disk.realPath(dirname(path)), basename(path));
    const real = this.changes.has(named) ? named : this.disk.realPath(named);
    if (!this.changes.get(real)?.isLink || linksLeft === 0) return real;
    return this.realPath(resolve(dirname(real), this.contentOf(real).toString()), linksLeft - 1);
  }

  read(path: string, length?: number): Buffer {
    const real = this.realPath(path);
    if (!this.changes.has(real)) return this.disk.read(real, length);
    if (this.changes.get(real)) return this.contentOf(real).subarray(0, length);
    throw Object.assign(new Error(`${path} is not in the revision`), { code: 'ENOENT' });
  }

  write(path: string): never {
    throw Object.assign(new Error(`${path} can't be written in a revision`), { code: 'EROFS' });
  }

  /** Starting git costs far more than a file does, so the changed files of its kind beside it are read along. */
  private contentOf(path: string): Buffer {
    if (!this.contents.has(path)) {
      const kind = fileKind(path);
      const isAlike = (other: string): boolean => other === path || (kind !== undefined && fileKind(other) === kind);
      const paths = this.inFolder.get(dirname(path))!.filter((other) => this.changes.get(other) && isAlike(other));
      const ids = paths.map((each) => this.changes.get(each)!.id);
      readCommitted(this.revision.top, ids).forEach((bytes, index) => this.contents.set(paths[index], bytes));
    }
    return this.contents.get(path)!;
  }
}
