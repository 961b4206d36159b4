// The digests of all bindings in a set of folders. Worker threads and a cache on disk fill the index ahead of its use.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { atOnce, inTurns, type Steps } from '../../../base/steps';
import { FileIndex, type Summaries } from '../../../files/file-index';
import type { FileStore } from '../../../files/file-store';
import { digestAll, digestSavedFile } from './digest-pool';
import { IndexCache, type IndexedFile } from './index-cache';
import { type Digest, digestFile } from './summary';

export interface FolderIndexOptions {
  files: FileStore;
  cacheFolder: string;
  /** Called only while files are being read, which they aren't when the cache is fresh. */
  onProgress?(done: number, total: number): void;
  /** Hears of each reload after a change of the layout. */
  onReload?(done: Promise<void>): void;
}

export class FolderIndex {
  private readonly index = new FileIndex<IndexedFile>(this.options.files, {
    kinds: ['yaml', 'text'],
    followLinks: true,
    summarise: ({ text }, path) => indexedFile(path, digestFile(path, text)),
    summariseUnreadable: (path) => indexedFile(path, digestSavedFile(this.options.files, path)),
  });
  private known: Summaries<IndexedFile>[] = [];
  private loadedLayout: number | undefined;
  private loading: Promise<void> | undefined;

  constructor(
    private readonly folders: string[],
    private readonly options: FolderIndexOptions,
  ) {}

  /** For each folder, with unsaved edits. A change of the layout is read in the background, and shows when that is done. */
  get current(): Summaries<IndexedFile>[] {
    if (this.loadedLayout === this.options.files.layoutRevision)
      this.known = this.folders.map((folder) => atOnce(this.index.below(folder)));
    else this.startLoading();
    return this.known;
  }

  /** Waits until `current` is up to date. */
  async load(): Promise<void> {
    this.startLoading();
    await this.loading;
  }

  private startLoading(): void {
    if (this.loading || this.loadedLayout === this.options.files.layoutRevision) return;
    this.loading = this.catchUp().finally(() => (this.loading = undefined));
    if (this.loadedLayout !== undefined) this.options.onReload?.(this.loading);
  }

  private async catchUp(): Promise<void> {
    const { files, cacheFolder, onProgress } = this.options;
    while (this.loadedLayout !== files.layoutRevision) {
      // Findings that need no bindings go out first, and sending them takes two turns.
      await nextTurn().then(() => nextTurn());
      const { layoutRevision } = files;
      const caches = this.folders.map((folder) => new IndexCache(files.disk, cacheFolder, folder));
      const stale: [IndexCache, string, number][] = [];
      for (const cache of caches) await inTurns(this.adoptCached(cache, stale));
      let done = 0;
      const paths = stale.map(([, path]) => path);
      await digestAll(files, paths, (position, digest) => {
        const [cache, path, stamp] = stale[position];
        this.adopt(cache, stamp, indexedFile(path, digest));
        if (++done % 100 === 0 || done === stale.length) onProgress?.(done, stale.length);
      });
      for (const cache of caches) cache.write();
      this.loadedLayout = layoutRevision;
    }
    this.known = this.current;
  }

  /** Adds to `stale` the files that the cache lacks, or has in another version. */
  private *adoptCached(cache: IndexCache, stale: [IndexCache, string, number][]): Steps<void> {
    for (const path of this.index.pathsBelow(cache.folder)) {
      const stamp = this.index.stampOf(path);
      const cached = stamp && cache.get(path, stamp);
      if (cached) this.adopt(cache, stamp, cached);
      else if (stamp) stale.push([cache, path, stamp]);
      yield;
    }
  }

  private adopt(cache: IndexCache, stamp: number, file: IndexedFile): void {
    cache.keep(stamp, file);
    this.index.adopt(file.path, stamp, file);
  }
}

/** Through JSON, like the digests from the cache, so that equal digests compare as equal. */
function indexedFile(path: string, { summary, body }: Digest): IndexedFile {
  return { path, summary: JSON.parse(JSON.stringify(summary)) as Digest['summary'], body: Buffer.from(body) };
}
