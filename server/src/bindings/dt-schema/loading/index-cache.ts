// The digests of one folder, kept on disk between runs.
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Summary } from './summary';

/** Raise this whenever `digestFile` would give another result for the same text. */
const FORMAT = 4;

export interface IndexedFile {
  path: string;
  /** Changes whenever the file does. */
  stamp: string;
  /** It is reached through a symbolic link, so FileStore knows it by another name. */
  isLinked?: boolean;
  summary: Summary;
  /** See Digest.body. Bytes, so that the thousands that are never needed are never decoded. */
  body: Buffer;
}

/** The path within the folder, the stamp, the summary and the length of the body. */
type Row = [string, string, Summary, number];

/** The file is a checksum, a line of JSON with all the rows, and then the bodies. */
export class IndexCache {
  private readonly path: string;

  constructor(
    cacheFolder: string,
    private readonly folder: string,
  ) {
    const name = createHash('sha1').update(folder).digest('hex').slice(0, 16);
    this.path = join(cacheFolder, `bindings-${name}-${FORMAT}.index`);
  }

  /** Nothing, if the cache is missing, damaged or another folder's. */
  async read(): Promise<IndexedFile[]> {
    const bytes = await readFile(this.path).catch(() => Buffer.alloc(0));
    const rowsStart = bytes.indexOf('\n') + 1;
    if (bytes.toString('latin1', 0, rowsStart) !== this.checksumLine([bytes.subarray(rowsStart)])) return [];
    let offset = bytes.indexOf('\n', rowsStart) + 1;
    const rows = JSON.parse(bytes.toString('utf8', rowsStart, offset)) as Row[];
    return rows.map(([path, stamp, summary, length]) => ({
      path: this.folder + path,
      stamp,
      summary,
      body: bytes.subarray(offset, (offset += length)),
    }));
  }

  /** Appears whole or not at all, so windows can share it. Failing to write only makes the next start slower. */
  async write(files: IndexedFile[]): Promise<void> {
    const rows = files.map((file): Row => [
      file.path.slice(this.folder.length),
      file.stamp,
      file.summary,
      file.body.length,
    ]);
    const parts = [Buffer.from(`${JSON.stringify(rows)}\n`), ...files.map((file) => file.body)];
    const temporary = `${this.path}.${randomUUID()}`;
    try {
      await mkdir(dirname(this.path), { recursive: true });
      await writeFile(temporary, Buffer.concat([Buffer.from(this.checksumLine(parts)), ...parts]));
      await rename(temporary, this.path);
    } catch {
      await rm(temporary, { force: true }).catch(() => undefined);
    }
  }

  private checksumLine(parts: Buffer[]): string {
    const hash = createHash('sha1').update(`${FORMAT} ${this.folder}\n`);
    for (const part of parts) hash.update(part);
    return `${hash.digest('hex')}\n`;
  }
}
