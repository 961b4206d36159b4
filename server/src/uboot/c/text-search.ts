import { decode, utf16Encoding } from '../../text/decode';
import { type FileStore, UnreadableFileError } from '../../files/file-store';

/** The saved text of a file, if it holds one of `words`. Not through the store, which would keep every text read. */
export function textWithAny(files: FileStore, path: string, words: string[]): string | undefined {
  try {
    const bytes = files.kindOf(path) === 'file' ? files.readBytes(path) : undefined;
    if (!bytes) return undefined;
    const wide = utf16Encoding(bytes) && decode(bytes).text;
    return words.some((word) => (wide ?? bytes).includes(word)) ? (wide ?? decode(bytes).text) : undefined;
  } catch (error) {
    if (error instanceof UnreadableFileError) return undefined;
    throw error;
  }
}
