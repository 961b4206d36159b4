import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decode, isUtf16 } from '../text/decode';
import { SourceFile } from '../text/source-file';

export const MAX_FILE_BYTES = 32 * 1024 * 1024;

/** Of files that nothing uses now. Their scans and expansions take several times as much. */
const MAX_SPARE_CHARACTERS = 2 * 1024 * 1024;

export type EntryKind = 'file' | 'folder';

/** A file that exists and can't be used. The message names the cause. */
export class UnreadableFileError extends Error {}

/** The file system with the editor's unsaved buffers laid over it. Reads are remembered until `forget`. */
export class FileStore {
  /** Rises whenever a read may give something else than before. */
  generation = 0;
  private readonly buffers = new Map<string, SourceFile>();
  private readonly saved = new Map<string, SourceFile>();
  private readonly kinds = new Map<string, EntryKind | undefined>();
  private readonly listings = new Map<string, string[]>();
  private readonly realPaths = new Map<string, string>();

  /** The one name under which a file is known, however a symlink or a drive letter spells it. */
  canonical(path: string): string {
    let real = this.realPaths.get(path);
    if (real === undefined) {
      real = placeInTree(resolve(path));
      this.realPaths.set(path, real);
    }
    return real;
  }

  kindOf(path: string): EntryKind | undefined {
    if (!this.kinds.has(path)) this.kinds.set(path, kindOnDisk(path));
    return this.kinds.get(path) ?? (this.buffers.size > 0 && this.isOpen(path) ? 'file' : undefined);
  }

  /** The same object comes back until the file changes. Throws UnreadableFileError. */
  read(path: string): SourceFile | undefined {
    if (this.kindOf(path) !== 'file') return undefined;
    const real = this.canonical(path);
    let file = this.buffers.get(real) ?? this.saved.get(real);
    if (!file) {
      const { text, encoding } = decode(this.readBytes(real));
      file = new SourceFile(real, text, encoding);
      this.saved.set(real, file);
    }
    return file;
  }

  /** For files that dtlens merely consults, where an unreadable one is as good as none. */
  tryRead(path: string): SourceFile | undefined {
    try {
      return this.read(path);
    } catch (error) {
      if (error instanceof UnreadableFileError) return undefined;
      throw error;
    }
  }

  /** Straight from the disk. Throws UnreadableFileError. */
  readBytes(path: string): Buffer {
    try {
      if (statSync(path).size <= MAX_FILE_BYTES) return readFileSync(path);
    } catch (error) {
      throw new UnreadableFileError(`can't read ${path}: ${(error as NodeJS.ErrnoException).code}`);
    }
    throw new UnreadableFileError(`${path} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
  }

  /** The sorted names in a folder; none if it can't be listed. */
  list(folder: string): string[] {
    if (!this.listings.has(folder)) this.listings.set(folder, namesOnDisk(folder));
    return [...this.listings.get(folder)!];
  }

  isOpen(path: string): boolean {
    return this.buffers.has(this.canonical(path));
  }

  get openFiles(): SourceFile[] {
    return [...this.buffers.values()];
  }

  setBuffer(path: string, text: string): SourceFile {
    this.generation++;
    const real = this.canonical(path);
    const known = this.buffers.get(real) ?? this.saved.get(real);
    // Opening a file that a board has already read changes nothing, so nothing is analysed again.
    const file =
      known?.text === text && !isUtf16(known.encoding) ? known : new SourceFile(real, text.replace(/^\ufeff/, ' '));
    this.buffers.set(file.path, file);
    return file;
  }

  closeBuffer(path: string): void {
    const real = this.canonical(path);
    this.buffers.delete(real);
    this.forget(real);
  }

  /** Drops what is remembered of one file's text. */
  forget(path: string): void {
    this.generation++;
    this.saved.delete(this.canonical(path));
  }

  /** Keeps memory bounded over a long run. Call it between analyses, since one must see each file as one object. */
  trim(inUse: ReadonlySet<SourceFile>): void {
    const spare = [...this.saved.values()].filter((file) => !inUse.has(file));
    if (spare.reduce((sum, { text }) => sum + text.length, 0) <= MAX_SPARE_CHARACTERS) return;
    for (const { path } of spare) this.saved.delete(path);
  }

  /** For when files were created, deleted or moved. */
  forgetAll(): void {
    this.generation++;
    this.saved.clear();
    this.kinds.clear();
    this.listings.clear();
    this.realPaths.clear();
  }
}

/**
 * People link a board from a repository of their own into a kernel. The build finds its includes from where the link
 * lies, so such a source goes by that place.
 */
function placeInTree(path: string): string {
  const real = realPath(path);
  if (real === path || !/\.dts[io]?$/.test(path)) return real;
  const folder = realPath(dirname(path));
  return folder === dirname(real) ? real : join(folder, basename(path));
}

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // A buffer that was never saved still lives in a real folder.
    const folder = dirname(path);
    return folder === path ? path : join(realPath(folder), basename(path));
  }
}

function namesOnDisk(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function kindOnDisk(path: string): EntryKind | undefined {
  try {
    const entry = statSync(path, { throwIfNoEntry: false });
    if (entry?.isDirectory()) return 'folder';
    // Devices and pipes don't count: reading one may never end.
    return entry?.isFile() ? 'file' : undefined;
  } catch {
    return undefined;
  }
}
