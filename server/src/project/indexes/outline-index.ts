// The names that sources define and use, read from their text alone. It tells which boards an overlay may fit.
import { join } from 'node:path';
import { detached } from '../../base/shared-strings';
import { FileIndex } from '../../files/file-index';
import { hasKind, KERNEL_SOURCES } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile } from '../../text/source-file';

export interface Outline {
  /** It has `/plugin/` or a fragment. */
  isOverlay: boolean;
  /** Of the root node. */
  compatibles: string[];
  /** Between spaces: one string takes far less memory than a set. */
  labels: string;
  /** The labels that it refers to. Only for an overlay. */
  uses: string[];
}

const NO_OUTLINE: Outline = { isOverlay: false, compatibles: [], labels: '', uses: [] };
// Each pattern begins with a plain character, which V8 finds several times faster than a word.
const OVERLAY_MARKS = ['/plugin/', '__overlay__', '__dormant__'];
const LABEL = /:(?<=\b(\w+):)(?=\s*[\w&,.+@/-]+\s*[{:])/g;
/** A board has the labels that it extends, even if a macro makes them. */
const EXTENDED_LABEL = /&(\w+)(?=\s*\{)/g;
const ROOT_COMPATIBLE = /\/(?<![\w/{*]\/)\s*\{[^{}]*?\bcompatible\s*=([^;]*)/g;
/** `&label`, or a line of a written `__fixups__`. */
const USE = /(?<=[\s<,=;}]&|^&)[A-Za-z_]\w*|\w+(?=\s*=\s*"\/fragment[^"]*:\d+")/g;

export class OutlineIndex {
  private readonly index = new FileIndex(this.files, { kinds: KERNEL_SOURCES, summarise });

  constructor(private readonly files: FileStore) {}

  /** The same object for as long as edits leave the outline equal. */
  of(path: string): Outline {
    return this.index.of(path) ?? NO_OUTLINE;
  }

  defines(path: string, label: string): boolean {
    return this.of(path).labels.includes(` ${label} `);
  }

  /** Not those of its subfolders. */
  sourcesIn(folder: string): string[] {
    return this.files.list(folder).flatMap((name) => (hasKind(name, KERNEL_SOURCES) ? join(folder, name) : []));
  }

  /** Lists them without reading any. */
  sourcesBelow(folder: string, maxFolders: number): string[] {
    return this.index.pathsBelow(folder, maxFolders);
  }
}

function hasOverlayMark(text: string): boolean {
  return OVERLAY_MARKS.some((mark) => text.includes(mark));
}

function summarise(file: SourceFile): Outline {
  // Blanking the comments is slow, and matters little to the labels of a board.
  const text = hasOverlayMark(file.text) ? scan(file).text : file.text;
  const isOverlay = hasOverlayMark(text);
  const labels = [...text.matchAll(LABEL), ...(isOverlay ? [] : text.matchAll(EXTENDED_LABEL))];
  const compatible = [...text.matchAll(ROOT_COMPATIBLE)].at(-1)?.[1] ?? '';
  return {
    isOverlay,
    compatibles: [...compatible.matchAll(/"([^"]+)"/g)].map(([, name]) => detached(name)),
    labels: detached(` ${labels.map((match) => match[1]).join(' ')} `),
    uses: isOverlay ? [...new Set(text.match(USE))].map(detached) : [],
  };
}
