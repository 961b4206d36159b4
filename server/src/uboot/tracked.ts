import type { FileStore } from '../text/file-store';
import type { SourceFile } from '../text/source-file';

export type Read = (path: string) => SourceFile | undefined;

/** A value that is made from files, and made again once one of them has changed. */
export class Tracked<T> {
  private known: { value: T; inputs: Map<string, SourceFile | undefined> } | undefined;
  private checkedAt = -1;

  constructor(
    private readonly files: FileStore,
    private readonly make: (read: Read) => T,
  ) {}

  get value(): T {
    return this.valueIf(() => true);
  }

  /** For a value that also rests on something other than files. */
  valueIf(isStillValid: () => boolean): T {
    if (this.known && this.areCurrent(this.known.inputs) && isStillValid()) return this.known.value;
    const inputs = new Map<string, SourceFile | undefined>();
    const value = this.make((path) => inputs.set(path, this.files.tryRead(path)).get(path));
    this.known = { value, inputs };
    return value;
  }

  private areCurrent(inputs: Map<string, SourceFile | undefined>): boolean {
    if (this.checkedAt === this.files.generation) return true;
    for (const [path, file] of inputs) if (this.files.tryRead(path)?.text !== file?.text) return false;
    this.checkedAt = this.files.generation;
    return true;
  }
}

/** Remembers what `derive` gives for each version of a file. */
export function perFile<T>(derive: (file: SourceFile) => T): (file: SourceFile) => T {
  const known = new WeakMap<SourceFile, T>();
  return (file) => {
    if (!known.has(file)) known.set(file, derive(file));
    return known.get(file)!;
  };
}
