// Reads a git repository, with plumbing commands only. Each method throws a RefusalError that says what is wrong.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { RefusalError } from '../../base/expected-error';
import { runtime } from '../../base/runtime';
import { MAX_FILE_BYTES } from '../file-store';
import type { FileSystem } from '../file-system';
import { slashedPath } from '../folders';

/** A file of a commit. */
export interface Committed {
  /** Of its content. */
  id: string;
  isLink: boolean;
}

/** How a commit differs from the work tree. It is plain data, so it can be sent to a thread. */
export interface Revision {
  /** The top of the work tree. */
  top: string;
  /** What the commit has at each path that differs. `undefined` for a file that has been added since. */
  changes: Map<string, Committed | undefined>;
  /** Those of the paths that are gone from the work tree. */
  deleted: string[];
}

const MODES = { link: '120000', submodule: '160000', absent: '000000' };

export class Repository {
  private constructor(
    private readonly disk: FileSystem,
    readonly top: string,
    /** Where git keeps this work tree's HEAD. */
    readonly gitFolder: string,
    private readonly isShallow: boolean,
  ) {}

  static holding(disk: FileSystem, folder: string): Repository {
    const asked = ['rev-parse', '--show-toplevel', '--absolute-git-dir', '--is-shallow-repository'];
    const { succeeded, output, complaint } = runtime.runGit(folder, asked);
    if (/not a git repository/.test(complaint)) throw new RefusalError(`${folder} is not in a git repository`);
    if (!succeeded) throw new RefusalError(`git can't read the repository of ${folder}: ${complaint}`);
    const [top, gitFolder, isShallow] = output.toString().split('\n');
    return new Repository(disk, disk.realPath(top), disk.realPath(gitFolder), isShallow === 'true');
  }

  /** The id of the commit that a branch, a tag or an expression such as HEAD~2 names. */
  commitNamed(name: string): string {
    const id = this.idOf(name);
    if (id !== undefined) return id;
    if (name.includes('..')) throw new RefusalError(`'${name}' is a range; name one revision, such as its start`);
    if (this.isShallow) {
      const advice = "get the rest with 'git fetch --unshallow', or with 'fetch-depth: 0' on GitHub Actions";
      throw new RefusalError(`the revision '${name}' is unknown in this shallow clone; ${advice}`);
    }
    const reason = this.idOf('HEAD') === undefined ? ', which has no commit yet' : '';
    throw new RefusalError(`the revision '${name}' is unknown in the repository ${this.top}${reason}`);
  }

  idOf(name: string): string | undefined {
    // git would take it for an option.
    if (name.startsWith('-')) return undefined;
    const { succeeded, output } = runtime.runGit(this.top, ['rev-parse', '--verify', '--quiet', `${name}^{commit}`]);
    const id = output.toString().trim();
    return succeeded && /^[\da-f]+$/.test(id) ? id : undefined;
  }

  /** Staged and unstaged changes count, and so do untracked files. Ignored files and submodules don't. */
  revisionAt(commit: string | undefined): Revision {
    const changes: Revision['changes'] = new Map();
    for (const path of this.list('--others', '--exclude-standard')) changes.set(path, undefined);
    if (commit === undefined) for (const path of this.list('--cached')) changes.set(path, undefined);
    const compare = ['diff-index', '--raw', '-z', '--no-renames', '--ignore-submodules'];
    const fields = commit === undefined ? [] : this.fields([...this.withoutFilters(), ...compare, commit, '--']);
    for (let at = 0; at < fields.length; at += 2) {
      const [mode, , id] = fields[at].slice(1).split(' ');
      const path = join(this.top, fields[at + 1]);
      if (mode === MODES.submodule) continue;
      const committed = mode === MODES.absent ? undefined : { id, isLink: mode === MODES.link };
      // git lists a file whose time alone has changed, until a command that may write has refreshed its index.
      if (committed && !committed.isLink && this.hasContent(path, id)) changes.delete(path);
      else changes.set(path, committed);
    }
    const deleted = [...changes.keys()].filter((path) => changes.get(path) && !this.disk.stat(path));
    return { top: this.top, changes, deleted };
  }

  /** Undefined if the commit has no such file. */
  fileAt(commit: string, path: string): Committed | undefined {
    const [line] = this.fields(['--literal-pathspecs', 'ls-tree', '-z', commit, '--', slashedPath(this.top, path)]);
    const [mode, type, id] = line?.split(/\s/) ?? [];
    return type === 'blob' ? { id, isLink: mode === MODES.link } : undefined;
  }

  /** The tracked files whose names match one of the globs. */
  tracked(globs: string[]): string[] {
    return this.list('--cached', '--', ...globs);
  }

  private list(...options: string[]): string[] {
    // A repository inside this one is listed as a folder.
    const names = this.fields(['ls-files', '-z', ...options]).filter((name) => !name.endsWith('/'));
    return names.map((name) => join(this.top, name));
  }

  /** To compare a file that was saved just as it was staged, git would run the `clean` filter of its attributes. */
  private withoutFilters(): string[] {
    const { output } = runtime.runGit(this.top, ['config', '-z', '--name-only', '--get-regexp', '^filter\\.']);
    const filters = new Set(output.toString().match(/filter\.[^\0]*\./g));
    // `-c` ends a key at the first `=`.
    const odd = [...filters].find((filter) => /[=\ufffd]/.test(filter));
    if (odd) throw new RefusalError(`git's filter '${odd.slice('filter.'.length, -1)}' can't be turned off`);
    return [...filters].flatMap((key) => ['clean=', 'process=', 'required=false'].flatMap((off) => ['-c', key + off]));
  }

  private hasContent(path: string, id: string): boolean {
    const hasId = (bytes: Buffer): boolean => {
      const hash = createHash(id.length === 40 ? 'sha1' : 'sha256').update(`blob ${bytes.length}\0`);
      return hash.update(bytes).digest('hex') === id;
    };
    const stat = this.disk.stat(path);
    if (stat?.kind !== 'file' || stat.size > MAX_FILE_BYTES) return false;
    try {
      const bytes = this.disk.read(path);
      // On Windows, git checks files out with other line endings than it stores.
      return hasId(bytes) || hasId(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'));
    } catch {
      return false;
    }
  }

  private fields(parameters: string[]): string[] {
    const { succeeded, output, complaint } = runtime.runGit(this.top, parameters);
    if (!succeeded) throw new RefusalError(`git can't read the repository ${this.top}: ${complaint}`);
    return output.toString().split('\0').slice(0, -1);
  }
}

/** The contents of committed files, in the order of `ids`. */
export function readCommitted(top: string, ids: string[]): Buffer[] {
  const { output, complaint } = runtime.runGit(top, ['cat-file', '--batch'], `${ids.join('\n')}\n`);
  let start = 0;
  return ids.map(() => {
    const contentStart = output.indexOf('\n', start) + 1;
    const size = / blob (\d+)\n$/.exec(output.toString('latin1', start, contentStart))?.[1];
    if (size === undefined) {
      const advice = "If it is a partial clone, let git fetch them, as 'git diff REVISION' does";
      throw new RefusalError(`the repository ${top} lacks files of that revision. ${advice}\n${complaint}`.trim());
    }
    start = contentStart + Number(size) + 1;
    return output.subarray(contentStart, start - 1);
  });
}

/** Differs once HEAD may have moved: whatever moves it or its branch creates a lock file in one of these folders. */
export function headStamp(disk: FileSystem, gitFolder: string): string {
  return [gitFolder, join(gitFolder, 'reftable')].map((folder) => disk.stat(folder)?.stamp).join();
}
