// Lets the commands take a .dtb or .dtbo wherever they take a source.
import { closeSync, openSync, readSync } from 'node:fs';
import { hasBlobMagic } from '../devicetree/dtb-reader';
import type { LanguageService } from '../features/language-service';
import { decodeBlob } from '../features/views/blob/decode-blob';
import { decodedPathOf } from '../project/decoded-blobs';
import type { SourceFile } from '../text/source-file';

/** By its name too, so that a damaged blob isn't taken for a source full of mistakes. */
export function isBlob({ workspace: { files } }: LanguageService, path: string): boolean {
  return files.kindOf(path) === 'file' && (/\.dtbo?$/i.test(path) || startsLikeBlob(path));
}

/** The blob's source is open only while `use` runs. Throws UnreadableFileError. */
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

function startsLikeBlob(path: string): boolean {
  const start = Buffer.alloc(4);
  let descriptor: number | undefined;
  try {
    readSync((descriptor = openSync(path, 'r')), start);
  } catch {
    // Reading it as a source will say why it can't be read.
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return hasBlobMagic(start);
}
