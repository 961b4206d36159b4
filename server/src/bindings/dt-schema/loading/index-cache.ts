// The digests of one folder, kept on disk between runs.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { FileSystem } from '../../../files/file-system';
import type { Summary } from './summary';

/** Raise this whenever `digestFile` would give another result for the same text. */
const FORMAT = 7;

export interface IndexedFile {
  path: string;
  summary: Summary;
  /** See Digest.body. Bytes, so that the thousands that are never needed are never decoded. */
  body: Buffer;
}

/** The path within the folder, the stamp, the summary and the length of the body. */
type Row = [string, number, Summary, number];

/** The file is a checksum, a line of JSON with all the rows, and then the bodies. */
export class IndexCache {
  private readonly path: string;
  private readonly stored = new Map<string, { stamp: number; file: IndexedFile }>();
  private readonly kept: { stamp: number; file: IndexedFile }[] = [];

  /** Starts empty if the cache is missing, damaged or another folder's. */
  constructor(
    private readonly disk: FileSystem,
    cacheFolder: string,
    readonly folder: string,
  ) {
    const name = createHash('sha1').update(folder).digest('hex').slice(0, 16);
    this.path = join(cacheFolder, `bindings-${name}-${FORMAT}.index`);
    const bytes = this.readBytes();
    const rowsStart = bytes.indexOf('\n') + 1;
    if (bytes.toString('latin1', 0, rowsStart) !== this.checksumLine([bytes.subarray(rowsStart)])) return;
    let offset = bytes.indexOf('\n', rowsStart) + 1;
    for (const [name, stamp, summary, length] of JSON.parse(bytes.toString('utf8', rowsStart, offset)) as Row[]) {
      const path = folder + name;
      this.stored.set(path, { stamp, file: { path, summary, body: bytes.subarray(offset, (offset += length)) } });
    }
  }

  get(path: string, stamp: number): IndexedFile | undefined {
    const stored = this.stored.get(path);
    return stored?.stamp === stamp ? stored.file : undefined;
  }

  keep(stamp: number, file: IndexedFile): void {
    this.kept.push({ stamp, file });
  }

  /** Writes what was kept, if that differs from what was stored. It is atomic, so that editor windows can share it. */
  write(): void {
    const { kept, stored, folder } = this;
    if (kept.length === stored.size && kept.every(({ stamp, file }) => this.get(file.path, stamp))) return;
    const rows = kept.map(({ stamp, file }): Row => [
      file.path.slice(folder.length),
      stamp,
      file.summary,
      file.body.length,
    ]);
    const parts = [Buffer.from(`${JSON.stringify(rows)}\n`), ...kept.map(({ file }) => file.body)];
    try {
      this.disk.write(this.path, Buffer.concat([Buffer.from(this.checksumLine(parts)), ...parts]), {
        createFolder: true,
      });
    } catch {
      // That only makes the next start slower.
    }
  }

  private readBytes(): Buffer {
    try {
      return this.disk.read(this.path);
    } catch {
      return Buffer.alloc(0);
    }
  }

  private checksumLine(parts: Buffer[]): string {
    const hash = createHash('sha1').update(`${FORMAT} ${this.folder}\n`);
    for (const part of parts) hash.update(part);
    return `${hash.digest('hex')}\n`;
  }
}
