/** The only way to the disk. FileStore caches its answers. */
export interface FileSystem {
  /** Its files differ from the real disk's, which is all that another thread can read. */
  readonly isVirtual?: boolean;
  /** Follows symlinks. Devices and pipes count as missing, because reading one may never end. */
  stat(path: string): FileStat | undefined;
  /** Empty if the folder can't be listed. */
  entries(folder: string): FolderEntry[];
  /** With symlinks resolved, as far as the path exists. */
  realPath(path: string): string;
  /** The whole file, or its first `length` bytes. Throws an error with a `code`. */
  read(path: string, length?: number): Buffer;
  /** Atomic: a reader sees the old content or the new. Throws an error with a `code`. */
  write(path: string, content: Uint8Array | string, options?: { createFolder: boolean }): void;
}

export interface FileStat {
  kind: 'file' | 'folder';
  size: number;
  /** In milliseconds since 1970. */
  modified: number;
  /** Differs after any change of a file's content, or of a folder's entries. */
  stamp: number;
}

export interface FolderEntry {
  name: string;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}
