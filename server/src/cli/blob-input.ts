// Lets the commands take a .dtb or .dtbo wherever they take a source.
import type { LanguageService } from '../features/language-service';
import { decodeBlob, holdsBlob } from '../features/views/blob/decode-blob';
import { decodedPathOf } from '../project/decoded-blobs';
import type { SourceFile } from '../text/source-file';

export function isBlob({ workspace }: LanguageService, path: string): boolean {
  return holdsBlob(workspace, path);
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
