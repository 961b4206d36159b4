// Keeps the index of a large tree's drivers on disk, so that only the first run reads all of its C sources.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { runtime } from '../../base/runtime';
import type { FileIndex } from '../../files/file-index';
import type { FileStore } from '../../files/file-store';

/** Raise this whenever the index would summarise the same text differently. */
const FORMAT = 1;
const MIN_FILES = 100;

/** The path within the folder, the stamp and the summary. */
type Row = [string, number, string];

export class DriverCache {
  private readonly path: string;
  private stored = '';

  constructor(
    private readonly files: FileStore,
    private readonly index: FileIndex<string>,
    private readonly folder: string,
  ) {
    const name = createHash('sha1').update(folder).digest('hex').slice(0, 16);
    this.path = join(runtime.cacheFolder(), `drivers-${name}-${FORMAT}.json`);
  }

  /** The index ignores a summary whose file has changed since. */
  restore(): void {
    try {
      this.stored = this.files.disk.read(this.path).toString();
      for (const [name, stamp, strings] of JSON.parse(this.stored) as Row[])
        if (typeof strings === 'string') this.index.adopt(this.folder + name, stamp, strings);
    } catch {
      // A cache that is missing or damaged is made again.
    }
  }

  /** Call it once the index has read the folder. */
  save(): void {
    const { index, folder } = this;
    const paths = index.pathsBelow(folder).filter((path) => !this.files.isOpen(path));
    if (paths.length < MIN_FILES) return;
    const rows = paths.map((path): Row => [path.slice(folder.length), index.stampOf(path) ?? 0, index.of(path) ?? '']);
    const text = JSON.stringify(rows);
    try {
      if (text !== this.stored) this.files.disk.write(this.path, Buffer.from(text), { createFolder: true });
    } catch {
      // That only makes the next run slower.
    }
  }
}
