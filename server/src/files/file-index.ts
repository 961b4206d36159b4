import { isDeepStrictEqual } from 'node:util';
import type { Steps } from '../base/steps';
import type { SourceFile } from '../text/source-file';
import { type FileKind, hasKind } from './file-kinds';
import type { FileStore } from './file-store';
import { isInside } from './folders';
import { perLayout } from './tracked';
import { filesBelow, type WalkOptions } from './walk';

export interface IndexDefinition<Summary> extends Omit<WalkOptions, 'maxFolders'> {
  kinds: readonly FileKind[];
  /** A saved file that has none of these has no summary, and isn't even decoded. */
  words?: readonly string[];
  /** `below` can be paused after this many files are read. By default after each. */
  filesPerStep?: number;
  /** The result must hold no slice of the text, which would keep all of it in memory. See `detached`. */
  summarise(file: SourceFile, path: string): Summary;
  /** For a file that exists and can't be read. */
  summariseUnreadable?(path: string): Summary | undefined;
}

/** By path, sorted. It stays the same object until a summary changes, so it can key a cache. */
export type Summaries<Summary> = ReadonlyMap<string, Summary>;

/** A small summary of each of many files. It can't go stale: each answer is checked against the store's versions. */
export class FileIndex<Summary> {
  private readonly saved = new Map<string, { version: number; summary: Summary | undefined }>();
  private readonly edited = new Map<string, { version: SourceFile; summary: Summary }>();
  private readonly folders = new Map<string, { revision: number; summaries: Summaries<Summary> }>();
  private readonly walks = perLayout(this.files, () => new Map<string, string[]>());

  constructor(
    private readonly files: FileStore,
    private readonly definition: IndexDefinition<Summary>,
  ) {}

  /** The same object for as long as edits leave the summary equal. */
  of(path: string, mayBeOpen = true): Summary | undefined {
    const { files, definition } = this;
    const open = mayBeOpen && files.isOpen(path) ? files.read(path) : undefined;
    const [edited, saved] = [this.edited.get(path), this.saved.get(path)];
    if (open && edited?.version === open) return edited.summary;
    if (open) {
      const summary = orEarlier(definition.summarise(open, path), (edited ?? saved)?.summary);
      this.edited.set(path, { version: open, summary });
      return summary;
    }
    this.edited.delete(path);
    const version = this.stampOf(path);
    if (version === undefined) return undefined;
    if (saved?.version === version) return saved.summary;
    const file = files.skim(path, definition.words);
    const fresh = file ? definition.summarise(file, path) : definition.summariseUnreadable?.(path);
    const summary = orEarlier(fresh, (edited ?? saved)?.summary);
    this.saved.set(path, { version, summary });
    return summary;
  }

  *below(folder: string, maxFolders?: number): Steps<Summaries<Summary>> {
    const { files, definition } = this;
    const key = `${maxFolders}:${folder}`;
    for (;;) {
      const known = this.folders.get(key);
      const revision = files.revisionOf(definition.kinds);
      if (known?.revision === revision) return known.summaries;
      const paths = this.pathsBelow(folder, maxFolders);
      const open = files.openFiles.map(({ path }) => path).filter((path) => hasKind(path, definition.kinds));
      const unsaved = open.filter((path) => !files.stat(path) && isInside(folder, path));
      const fresh = new Map<string, Summary>();
      for (const path of unsaved.length > 0 ? [...paths, ...unsaved].sort() : paths) {
        // Only reading is worth a pause, so that a pass after an edit is never overtaken by the next edit.
        const before = this.saved.size;
        const summary = this.of(path, open.length > 0);
        if (summary !== undefined) fresh.set(path, summary);
        if (this.saved.size > before && this.saved.size % (definition.filesPerStep ?? 1) === 0) yield;
      }
      const earlier = known?.summaries;
      const isSame = earlier?.size === fresh.size && [...fresh].every(([path, each]) => earlier.get(path) === each);
      this.folders.set(key, { revision, summaries: isSame ? earlier : fresh });
    }
  }

  pathsBelow(folder: string, maxFolders?: number): string[] {
    const [walks, key] = [this.walks(), `${maxFolders}:${folder}`];
    const paths =
      walks.get(key) ?? filesBelow(this.files, folder, this.definition.kinds, { ...this.definition, maxFolders });
    walks.set(key, paths);
    return paths;
  }

  /** Identifies the saved version of a file. */
  stampOf(path: string): number | undefined {
    const stat = this.files.stat(path);
    return stat?.kind === 'file' ? stat.stamp : undefined;
  }

  /** Takes the summary of a saved version from elsewhere, such as a cache on disk or another thread. */
  adopt(path: string, stamp: number, summary: Summary): void {
    if (this.saved.get(path)?.version !== stamp) this.saved.set(path, { version: stamp, summary });
  }
}

function orEarlier<T>(fresh: T, earlier: T | undefined): T {
  return isDeepStrictEqual(fresh, earlier) ? (earlier as T) : fresh;
}
