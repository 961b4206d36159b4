// A blob is analysed as a source that exists only in memory, under a name beside the blob's own.

const SUFFIX = ' (decoded).dts';

export function decodedPathOf(blob: string): string {
  return blob + SUFFIX;
}

export function isDecodedBlob(path: string): boolean {
  return path.endsWith(SUFFIX);
}

/** Any other path comes back as it is. */
export function blobPathOf(path: string): string {
  return isDecodedBlob(path) ? path.slice(0, -SUFFIX.length) : path;
}
