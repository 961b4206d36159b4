import { decode } from '../../../text/decode';
import { FileStore, UnreadableFileError } from '../../../files/file-store';
import { digestFile, unreadableDigest, type Digest } from './summary';

const disk = new FileStore();

/** Reads past any unsaved buffer, because the result goes into a cache that other windows share. */
export function digestSavedFile(path: string): Digest {
  try {
    return digestFile(path, decode(disk.readBytes(path)).text);
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error;
    return unreadableDigest(path, error);
  }
}
