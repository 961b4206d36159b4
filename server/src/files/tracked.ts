import { remembered } from '../base/remembered';
import type { FileStore } from './file-store';
import type { SourceFile } from '../text/source-file';
import { atOnce, type Steps } from '../base/steps';

export type Read = (path: string) => SourceFile | undefined;

interface Made<T> {
  value: T;
  inputs: Map<string, SourceFile | undefined>;
  /** The revision of the files at which the inputs were last seen unchanged. */
  checkedAt?: number;
}

/** A value that is computed from files, and recomputed once one of them has changed. */
export class Tracked<T> {
  private known: Made<T> | undefined;
  /** The computation in progress. Concurrent callers share it, so that they get the same value. */
  private making: Steps<void> | undefined;

  constructor(
    private readonly files: FileStore,
    private readonly make: (read: Read) => Steps<T>,
    /** For a value that also depends on something other than files. */
    private readonly isStillValid: (value: T) => boolean = () => true,
  ) {}

  get value(): T {
    return atOnce(this.current());
  }

  *current(): Steps<T> {
    while (!this.known || !this.isCurrent(this.known)) {
      this.known = undefined;
      this.making ??= this.remake();
      this.making.next();
      yield;
    }
    return this.known.value;
  }

  private *remake(): Steps<void> {
    const inputs = new Map<string, SourceFile | undefined>();
    const read: Read = (path) => {
      if (!inputs.has(path)) inputs.set(path, this.files.tryRead(path));
      return inputs.get(path);
    };
    try {
      this.known = { value: yield* this.make(read), inputs };
    } finally {
      this.making = undefined;
    }
  }

  private isCurrent(made: Made<T>): boolean {
    if (made.checkedAt !== this.files.revision) {
      for (const [path, file] of made.inputs) if (this.files.tryRead(path)?.text !== file?.text) return false;
      made.checkedAt = this.files.revision;
    }
    return this.isStillValid(made.value);
  }
}

/** Caches the result of `make` until the layout changes. */
export function perLayout<T>(files: FileStore, make: () => T): () => T {
  let known: { value: T; revision: number } | undefined;
  return () => {
    if (known?.revision !== files.layoutRevision) known = { value: make(), revision: files.layoutRevision };
    return known.value;
  };
}

/** Caches the answers of `compute` until the layout changes. */
export function memoPerLayout<T>(files: FileStore, compute: (key: string) => T): (key: string) => T {
  const memo = perLayout(files, () => remembered(Infinity, compute));
  return (key) => memo()(key);
}
