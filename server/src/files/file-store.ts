import { basename, dirname, join, resolve, sep } from 'node:path';
import { unlessThrown } from '../base/expected-error';
import type { Steps } from '../base/steps';
import { decode, isUtf16, utf16Encoding } from '../text/decode';
import { SourceFile } from '../text/source-file';
import {
  BOOT_FILES,
  BUILD_PRODUCTS,
  C_FILES,
  DTS_FILES,
  type FileKind,
  fileKind,
  hasKind,
  KERNEL_SOURCES,
} from './file-kinds';
import type { FileStat, FileSystem, FolderEntry } from './file-system';

export const MAX_FILE_BYTES = 32 * 1024 * 1024;

/** How much text to cache that no analysis uses. Its scans and expansions take several times as much. */
const MAX_UNUSED_CHARACTERS = 2 * 1024 * 1024;

/** Whoever reads these notices a new version. A change in any other file, such as a Makefile, changes the layout. */
const SOURCE_KINDS: FileKind[] = [...DTS_FILES, ...C_FILES, ...BOOT_FILES, ...BUILD_PRODUCTS, 'yaml', 'text'];

/** A file that exists and can't be used. The message names the cause. */
export class UnreadableFileError extends Error {}

/**
 * The disk, with the editor's unsaved buffers laid over it. It caches each answer until `diskChanged` names the path, so
 * it also knows every path that a result depends on.
 */
export class FileStore {
  /** Rises with every change. Whatever was computed at this revision is still current. */
  revision = 0;
  /** The revision at which the layout last changed: which files exist, the build's rules, or the settings. */
  layoutRevision = 0;
  private readonly kindRevisions = new Map<FileKind | undefined, number>();
  private readonly buffers = new Map<string, SourceFile>();
  private readonly saved = new Map<string, SourceFile>();
  private readonly stats = new Map<string, FileStat | undefined>();
  private readonly listings = new Map<string, Map<string, FolderEntry>>();
  private readonly realPaths = new Map<string, string>();
  /** The files of other kinds than SOURCE_KINDS that were read, rather than only looked for. */
  private readonly setupFiles = new Set<string>();

  constructor(readonly disk: FileSystem) {}

  /** The one name under which a file is known, however a symlink or a drive letter spells it. */
  canonical(path: string): string {
    let real = this.realPaths.get(path);
    if (real === undefined) this.realPaths.set(path, (real = this.resolveLinks(path)));
    return real;
  }

  stat(path: string): FileStat | undefined {
    if (!this.stats.has(path)) this.stats.set(path, this.disk.stat(path));
    return this.stats.get(path);
  }

  kindOf(path: string): FileStat['kind'] | undefined {
    return this.stat(path)?.kind ?? (this.isOpen(path) ? 'file' : undefined);
  }

  /** The same object comes back until the file changes. Throws UnreadableFileError. */
  read(path: string): SourceFile | undefined {
    if (this.kindOf(path) !== 'file') return undefined;
    const real = this.canonical(path);
    let file = this.buffers.get(real) ?? this.saved.get(real);
    if (!file) this.saved.set(real, (file = this.decoded(real, this.readBytes(real))));
    return file;
  }

  /** For files that dtlens merely consults, where an unreadable one is as good as none. */
  tryRead(path: string): SourceFile | undefined {
    return unlessThrown([UnreadableFileError], () => this.read(path));
  }

  /** For a file that says how the tree builds, although its kind is a source's: saving it changes the layout. */
  readSetup(path: string): SourceFile | undefined {
    if (this.kindOf(path) === 'file') this.setupFiles.add(this.canonical(path));
    return this.tryRead(path);
  }

  /** For searches of many files: it caches nothing, and passes over a saved file that has none of `words`. */
  skim(path: string, words?: readonly string[]): SourceFile | undefined {
    const real = this.canonical(path);
    if (this.buffers.has(real) || this.kindOf(real) !== 'file') return this.buffers.get(real);
    const bytes = unlessThrown([UnreadableFileError], () => this.readBytes(real));
    if (!bytes) return undefined;
    const content = utf16Encoding(bytes) ? decode(bytes).text : bytes;
    return (words?.some((word) => content.includes(word)) ?? true) ? this.decoded(real, bytes) : undefined;
  }

  /** As saved, all of it or the first `length` bytes. Throws UnreadableFileError. */
  readBytes(path: string, length?: number): Buffer {
    if ((length ?? this.stat(path)?.size ?? 0) > MAX_FILE_BYTES)
      throw new UnreadableFileError(`${path} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    if (length === undefined && !hasKind(path, SOURCE_KINDS)) this.setupFiles.add(this.canonical(path));
    try {
      return this.disk.read(path, length);
    } catch (error) {
      throw new UnreadableFileError(`can't read ${path}: ${(error as { code: string }).code}`);
    }
  }

  /** Enough to tell a file's format or encoding. Empty if it can't be read. */
  firstBytes(path: string): Buffer {
    const isFile = this.stat(path)?.kind === 'file';
    return (isFile && unlessThrown([UnreadableFileError], () => this.readBytes(path, 4))) || Buffer.alloc(0);
  }

  /** Sorted by name. Empty if the folder can't be listed. */
  entries(folder: string): FolderEntry[] {
    if (!this.listings.has(folder)) {
      const entries = this.stat(folder)?.kind === 'folder' ? this.disk.entries(folder) : [];
      entries.sort((one, other) => (one.name < other.name ? -1 : 1));
      this.listings.set(folder, new Map(entries.map((entry) => [entry.name, entry])));
    }
    return [...this.listings.get(folder)!.values()];
  }

  list(folder: string): string[] {
    return this.entries(folder).map(({ name }) => name);
  }

  isOpen(path: string): boolean {
    return this.buffers.size > 0 && this.buffers.has(this.canonical(path));
  }

  get openFiles(): SourceFile[] {
    return [...this.buffers.values()];
  }

  setBuffer(path: string, text: string): SourceFile {
    const real = this.canonical(path);
    const known = this.buffers.get(real) ?? this.saved.get(real);
    // Opening a file that a board has already read keeps its object, so nothing is analysed again.
    const file =
      known?.text === text && !isUtf16(known.encoding)
        ? known
        : new SourceFile(real, text.replace(/^\ufeff/, ' '), 'utf8', this.stat(real)?.modified);
    this.buffers.set(real, file);
    this.kindRevisions.set(fileKind(real), ++this.revision);
    return file;
  }

  closeBuffer(path: string): void {
    const real = this.canonical(path);
    this.buffers.delete(real);
    // It may have been saved just now.
    if (this.stats.has(real)) this.stats.set(real, this.disk.stat(real));
    this.textChanged(real);
  }

  /** The last revision at which a file of one of these kinds may have changed. */
  revisionOf(kinds: readonly FileKind[]): number {
    return Math.max(this.layoutRevision, ...kinds.map((kind) => this.kindRevisions.get(kind) ?? 0));
  }

  /** Evicts unused texts once there are many. Call it between analyses, since one must see each file as one object. */
  trim(inUse: ReadonlySet<SourceFile>): void {
    const unused = [...this.saved.values()].filter((file) => !inUse.has(file));
    if (unused.reduce((sum, { text }) => sum + text.length, 0) <= MAX_UNUSED_CHARACTERS) return;
    for (const { path } of unused) this.saved.delete(path);
  }

  /** The paths that were read, listed or looked for, and that differ on the disk now. */
  *findDiskChanges(): Steps<string[]> {
    const changed: string[] = [];
    for (const [path, known] of this.stats) {
      if (this.disk.stat(path)?.stamp !== known?.stamp) changed.push(path);
      yield;
    }
    return changed;
  }

  /** These may have been written, created or deleted. The revision rises only if a cached answer is affected. */
  diskChanged(paths: readonly string[]): void {
    const named = paths.flatMap((path) => [path, this.disk.realPath(path)]);
    for (const path of new Set([...named, ...named.map(dirname)])) {
      if (!this.stats.has(path)) continue;
      const [before, now] = [this.stats.get(path), this.disk.stat(path)];
      this.stats.set(path, now);
      if (before?.kind !== now?.kind) return this.forgetAll();
      if (now?.kind === 'folder' && this.hasOtherSources(path)) return this.forgetAll();
      if (now?.kind !== 'file') continue;
      const real = this.canonical(path);
      if (this.setupFiles.has(real) || this.resolveLinks(path) !== real) return this.forgetAll();
      if (hasKind(real, SOURCE_KINDS) || this.buffers.has(real)) this.textChanged(real);
    }
  }

  /** Declares a change that is in no file, such as an index that has become ready. */
  touch(): void {
    this.revision++;
  }

  /** Declares a change of the layout. */
  forgetAll(): void {
    this.layoutRevision = ++this.revision;
    for (const cache of [this.saved, this.stats, this.listings, this.realPaths]) cache.clear();
  }

  private textChanged(real: string): void {
    this.saved.delete(real);
    this.kindRevisions.set(fileKind(real), ++this.revision);
  }

  /** Lists the folder again. A build or an editor adds many files, such as objects and backups, that don't count. */
  private hasOtherSources(folder: string): boolean {
    if (!this.listings.has(folder)) return false;
    const counts = (entry: FolderEntry): boolean =>
      fileKind(entry.name)
        ? !hasKind(entry.name, BUILD_PRODUCTS)
        : !entry.name.startsWith('.') && (entry.isDirectory() || entry.isSymbolicLink());
    const sources = (): string[] => this.entries(folder).flatMap((entry) => (counts(entry) ? entry.name : []));
    const before = sources();
    this.listings.delete(folder);
    return sources().join('/') !== before.join('/');
  }

  private decoded(path: string, bytes: Buffer): SourceFile {
    const { text, encoding } = decode(bytes);
    return new SourceFile(path, text, encoding, this.stat(path)?.modified);
  }

  private resolveLinks(given: string): string {
    const cut = given.lastIndexOf(sep);
    const [listed, name] = [given.slice(0, cut), given.slice(cut + 1)];
    // A listing saves asking the disk about each of its files.
    if (cut > 0 && this.listings.get(listed)?.get(name)?.isSymbolicLink() === false)
      return this.canonical(listed) === listed ? given : join(this.canonical(listed), name);
    const path = resolve(given);
    const real = this.disk.realPath(path);
    if (real === path || !hasKind(path, KERNEL_SOURCES)) return real;
    // People link a board from a repository of their own into a kernel. The build finds its includes from where the
    // link lies, so such a source goes by that place.
    const realFolder = this.disk.realPath(dirname(path));
    return realFolder === dirname(real) ? real : join(realFolder, basename(path));
  }
}
