// Which board an include file is analysed in, and which base an overlay is applied to.
import { dirname } from 'node:path';
import { BOARDS_AND_OVERLAYS, fileKind, hasKind } from '../files/file-kinds';
import type { FileStore } from '../files/file-store';
import type { BuildTarget } from './analysis';
import type { IncludeIndex } from './indexes/include-index';
import type { TreeFinder } from './trees/tree-finder';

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
  ) {}

  /** The boards that a file can be analysed in, or the bases for an overlay. */
  allFor(path: string): string[] {
    const tree = this.trees.treeOf(path);
    if (fileKind(path) === 'overlay') {
      const siblings = this.includes
        .sources(tree)
        .filter((other) => fileKind(other) === 'board' && dirname(other) === dirname(path));
      return [...new Set([...tree.basesOf(path).map(({ paths }) => paths[0]), ...siblings])];
    }
    return standsAlone(path) ? [] : [...(tree.boardsExtendedBy?.(path) ?? []), ...this.includes.allBoards(tree, path)];
  }

  /** Some of `allFor`, found without reading the whole tree. */
  nearestFor(path: string): string[] {
    const tree = this.trees.treeOf(path);
    return [...(tree.boardsExtendedBy?.(path) ?? []), ...this.includes.nearestBoards(tree, path)];
  }

  choose(path: string, board: string): void {
    this.chosen.set(path, board);
  }

  /** The editor is about to open these to preview or apply edits, which says nothing of the user's board. */
  expectEdits(paths: string[]): void {
    this.openedForEdits = new Set(paths.filter((path) => !this.files.isOpen(path)));
  }

  opened(path: string): void {
    if (this.openedForEdits.delete(path) || !hasKind(path, BOARDS_AND_OVERLAYS)) return;
    this.recent = [...new Set([path, ...this.recent])].slice(0, MAX_RECENT_BOARDS);
  }

  /** What the file may be built as part of, the likeliest first. */
  candidatesFor(path: string): BuildTarget[] {
    if (fileKind(path) === 'overlay') return [this.onBase(path)];
    if (standsAlone(path) || fileKind(path) === 'zephyr-overlay') return [];
    const tree = this.trees.treeOf(path);
    const chosen = this.chosen.get(path);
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
      .map((board) => (fileKind(board) === 'overlay' ? this.onBase(board) : { entry: board, isFragment: false }));
  }

  private onBase(overlay: string): BuildTarget {
    const bases = this.trees.treeOf(overlay).basesOf(overlay);
    const startingWith = (board: string): string[] | undefined => bases.find(({ paths }) => paths[0] === board)?.paths;
    const chosen = this.chosen.get(overlay);
    const recent = this.recent.find(startingWith);
    const base =
      chosen === undefined
        ? (bases.find(({ paths }) => paths[0] === recent) ?? bases[0])
        : { paths: startingWith(chosen) ?? [chosen], guessed: false };
    return { entry: overlay, isFragment: false, base };
  }
}

/** The build hands such a file to dtc by itself. */
export function standsAlone(path: string): boolean {
  return hasKind(path, [...BOARDS_AND_OVERLAYS, 'fit']);
}
