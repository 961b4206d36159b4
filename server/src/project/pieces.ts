// Some builds join several .dts files into one source, so that only the first has `/dts-v1/;`.
import { perObject } from '../base/remembered';
import type { FileStore } from '../files/file-store';
import { memoPerLayout } from '../files/tracked';
import { filesBelow } from '../files/walk';
import { isForeignFolder } from './kernel/include-by-ending';

const MAX_FOLDERS = 1000;
/** One or two files may have lost their header by mistake. */
const MIN_PIECES = 3;
const HAS_HEADER = /\/dts-v1\/|include\/?\s*["<].*\.dtsi?[">]/;

/** By the repository's root. */
export const hasPiecesAsDts = perObject((files: FileStore) =>
  memoPerLayout(files, (root) => {
    const sources = filesBelow(files, root, ['board'], { maxFolders: MAX_FOLDERS, isForeign: isForeignFolder });
    const isPiece = (text: string): boolean => text.includes('{') && !HAS_HEADER.test(text);
    return sources.filter((path) => isPiece(files.skim(path)?.text ?? '')).length >= MIN_PIECES;
  }),
);
