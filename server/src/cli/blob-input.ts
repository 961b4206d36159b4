// Lets the commands take a .dtb or .dtbo wherever they take a source.
import { hasBlobMagic } from '../devicetree/blob/dtb-reader';
import type { LanguageService } from '../features/language-service';
import { decodeBlob } from '../features/views/blob/decode-blob';
import { fileKind } from '../files/file-kinds';
import { decodedPathOf } from '../project/decoded-blobs';
import type { SourceFile } from '../text/source-file';

/** Goes by the extension as well as the magic number, so that a damaged blob isn't parsed as source. */
export function isBlob({ workspace: { files } }: LanguageService, path: string): boolean {
  return (
    files.kindOf(path) === 'file' && (fileKind(path.toLowerCase()) === 'blob' || hasBlobMagic(files.firstBytes(path)))
  );
}

/** Decodes the blob, and keeps its source open as a buffer while `use` runs. Throws UnreadableFileError. */
export async function withDecoded<T>(
  { workspace }: LanguageService,
  path: string,
  use: (file: SourceFile) => Promise<T>,
): Promise<T> {
  const blob = workspace.files.canonical(path);
  const file = workspace.open(decodedPathOf(blob), await decodeBlob(workspace, blob));
  try {
    return await use(file);
  } finally {
    workspace.close(file.path);
  }
}
