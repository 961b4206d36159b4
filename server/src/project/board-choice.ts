// Which board an include file is analysed in, and which base an overlay is applied to.
import { dirname, isAbsolute } from 'node:path';
import { BOARDS_AND_OVERLAYS, BUILD_ENTRIES, fileKind, hasKind } from '../files/file-kinds';
import type { FileStore } from '../files/file-store';
import type { Analysis, BuildTarget } from './analysis';
import { isDecodedBlob } from './decoded-blobs';
import type { IncludeIndex } from './indexes/include-index';
import type { BaseFinder } from './overlays/base-finder';
import type { TreeFinder } from './trees/tree-finder';
import { isGuess, type OverlayBase } from './trees/tree-kind';

const MAX_RECENT_BOARDS = 20;
/** Several are tried, because a board may include the file only under an `#if` that is false. */
const MAX_CANDIDATES = 8;

export class BoardChoice {
  private readonly chosen = new Map<string, string>();
  /** The one opened last comes first. */
  private recent: string[] = [];
  private openedForEdits = new Set<string>();

  constructor(
    private readonly files: FileStore,
    private readonly trees: TreeFinder,
    private readonly includes: IncludeIndex,
    private readonly bases: BaseFinder,
  ) {}

  /** The boards that a file can be analysed in, or the bases for an overlay. */
  allFor(path: string): string[] {
    const tree = this.trees.treeOf(path);
    if (this.bases.isOverlay(path)) return this.bases.choicesFor(path);
    return standsAlone(path) ? [] : [...(tree.boardsExtendedBy?.(path) ?? []), ...this.includes.allBoards(tree, path)];
  }

  /** Some of `allFor`, found without reading the whole tree. */
  nearestFor(path: string): string[] {
    const tree = this.trees.treeOf(path);
    return [...(tree.boardsExtendedBy?.(path) ?? []), ...this.includes.nearestBoards(tree, path)];
  }

  choose(path: string, board: string): void {
    this.chosen.delete(path);
    this.chosen.set(path, board);
  }

  /** The named target that was last chosen for any of the files in a folder itself. */
  lastChosenIn(folder: string): string | undefined {
    return [...this.chosen.keys()]
      .flatMap((path) => (dirname(path) === folder && this.chosenTarget(path)) || [])
      .at(-1);
  }

  /** A choice is the path of a board, or the name of a target. */
  private chosenTarget(path: string): string | undefined {
    const chosen = this.chosen.get(path);
    return chosen === undefined || isAbsolute(chosen) ? undefined : chosen;
  }

  /** The editor is about to open these to preview or apply edits, which says nothing of the user's board. */
  expectEdits(paths: string[]): void {
    this.openedForEdits = new Set(paths.filter((path) => !this.files.isOpen(path)));
  }

  opened(path: string): void {
    if (this.openedForEdits.delete(path) || !hasKind(path, BUILD_ENTRIES)) return;
    this.recent = [...new Set([path, ...this.recent])].slice(0, MAX_RECENT_BOARDS);
  }

  /** What the file may be built as part of, the likeliest first. */
  candidatesFor(path: string): BuildTarget[] {
    if (fileKind(path) === 'overlay') return [this.onBase(path)];
    const tree = this.trees.treeOf(path);
    const chosen = this.chosen.get(path);
    const named = tree.targets?.of(path);
    if (named && (this.chosenTarget(path) ?? named[0])) return [this.byItself(path)];
    if (!named && (standsAlone(path) || fileKind(path) === 'zephyr-overlay')) return [];
    const extended = tree.boardsExtendedBy?.(path) ?? [];
    const known = [
      ...(chosen === undefined ? [] : [chosen]),
      ...this.recent.filter((board) => this.includes.reaches(board, path)),
      ...this.recent.filter((board) => extended.includes(board)),
      ...extended,
    ];
    const others = known.length > 0 ? [] : this.includes.nearestBoards(tree, path);
    // A whole board says more about the file than an overlay does.
    const boards = new Set([...known, ...others.filter((board) => fileKind(board) === 'board'), ...others]);
    return [...boards]
      .slice(0, MAX_CANDIDATES)
      .map((board) => (fileKind(board) === 'overlay' ? this.onBase(board) : this.byItself(board)))
      .sort((a, b) => Number(a.isFragment) - Number(b.isFragment));
  }

  /** The file as the entry, with its named target if it has one. */
  byItself(path: string): BuildTarget {
    const named = this.trees.treeOf(path).targets?.of(path);
    const name = named && (this.chosenTarget(path) ?? named.at(0)?.name);
    return { entry: path, isFragment: named ? name === undefined : !standsAlone(path), name };
  }

  /** For a .dts that proves to have no `/dts-v1/;`: a source that includes it, else itself where the tree has such pieces. */
  candidatesForPiece({ entry, alone, tree }: Analysis): BuildTarget[] {
    const isPiece =
      fileKind(entry.path) === 'board' &&
      !alone.preprocessed.textIsMissing &&
      !alone.preprocessed.expanded.text.includes('/dts-v1/');
    if (!isPiece) return [];
    return [
      ...this.includes
        .nearestBoards(tree, entry.path)
        .slice(0, 1)
        .map((board) => ({ entry: board, isFragment: false })),
      ...(tree.hasPiecesAsDts?.() ? [{ entry: entry.path, isFragment: true }] : []),
    ];
  }

  /** The user's choice, else the one of its bases that was opened last, else the likeliest. */
  onBase(overlay: string): BuildTarget {
    // A blob is shown as it is.
    const bases = isDecodedBlob(overlay) ? [] : this.bases.of(overlay);
    const startingWith = (board: string): OverlayBase | undefined => bases.find(({ paths }) => paths[0] === board);
    const chosen = this.chosen.get(overlay);
    const listed =
      chosen === undefined ? (this.recent.map(startingWith).find(Boolean) ?? bases[0]) : startingWith(chosen);
    const isChosen = chosen !== undefined && (!listed || isGuess(listed));
    return { entry: overlay, isFragment: false, base: isChosen ? { paths: [chosen], origin: 'chosen' } : listed };
  }

  /** A guess follows the overlay's text, but outlasts a half-typed label that fits no board. */
  withFreshGuess(target: BuildTarget): BuildTarget {
    const fresh = target.base && isGuess(target.base) ? this.onBase(target.entry) : undefined;
    return fresh?.base ? fresh : target;
  }

  /** Drops the choice for a file, once the settings hold it. */
  forget(path: string): void {
    this.chosen.delete(path);
  }
}

/** The build hands such a file to dtc by itself. */
export function standsAlone(path: string): boolean {
  return hasKind(path, [...BOARDS_AND_OVERLAYS, 'fit']);
}
