// A blob, a wrapped boot script or a saved environment is analysed as a text that exists only in memory, under a name
// beside its own.

const MARK = / \(decoded\)\.(dts|scr\.txt|env\.txt)$/;

/** By its name alone, since the editor's side has no more. */
export function blobKindOf(blob: string): 'devicetree' | 'script' | 'environment' {
  if (/\.scr(\.\w+)?$|\.uimg$/i.test(blob)) return 'script';
  return /\.env$|env[^/\\]*\.(bin|img)$/i.test(blob) ? 'environment' : 'devicetree';
}

export function decodedPathOf(blob: string): string {
  return `${blob} (decoded).${{ devicetree: 'dts', script: 'scr.txt', environment: 'env.txt' }[blobKindOf(blob)]}`;
}

export function isDecodedBlob(path: string): boolean {
  return MARK.test(path);
}

/** Any other path comes back as it is. */
export function blobPathOf(path: string): string {
  return path.replace(MARK, '');
}
