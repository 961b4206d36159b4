// Guesses an overlay's base from its root's `compatible` and the labels that it uses.
import { basename, dirname, relative, sep } from 'node:path';
import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { memoPerLayout } from '../../files/tracked';
import type { IncludeIndex } from '../indexes/include-index';
import type { OutlineIndex } from '../indexes/outline-index';
import type { OverlayBase, SourceTree } from '../trees/tree-kind';

/** Below each of a tree's source folders. Linux's largest architecture has 100. */
const MAX_FOLDERS = 300;
/** A tree with more boards than this is narrowed down by file names before any is read. */
const MAX_BOARDS = 250;
const MAX_SOC_FILES = 4;
const COMMON_LABEL = /^(i2[cs]|spi|uart|gpio|pwm|can|mmc|usb|cpu|soc|pinctrl|sound|leds)\d*(_pins)?$/;

/** What an overlay asks of its base. */
export interface Needs {
  overlay: string;
  compatibles: string[];
  labels: string[];
}

export class BaseGuesser {
  /** An edit of a board doesn't renew this, since it only ranks guesses. */
  private readonly sourcesOf = memoPerLayout(this.files, (board) => this.includes.sourcesOf(board));

  constructor(
    private readonly files: FileStore,
    private readonly includes: IncludeIndex,
    private readonly outlines: OutlineIndex,
  ) {}

  needsOf(overlay: string): Needs {
    const sources = this.includes.sourcesOf(overlay);
    const used = new Set(sources.flatMap((path) => this.outlines.of(path).uses));
    const labels = [...used].filter((label) => !this.defines(sources, label));
    return { overlay, compatibles: this.compatiblesIn(sources), labels };
  }

  /** The boards that may be the base, the likeliest first. */
  guess(tree: SourceTree, needs: Needs): OverlayBase[] {
    const trees = tree.kernel ? [tree, tree.kernel] : [tree];
    const basesOf = (boards: string[], origin: OverlayBase['origin']): OverlayBase[] =>
      boards.map((board) => ({ paths: [board], origin }));
    const family = trees.flatMap((each) => each.boardsFor?.(needs.overlay, needs.compatibles) ?? []);
    if (family.length > 0)
      return basesOf(
        sortedBy(family, (board) => [this.countMissing(board, needs)]),
        'family',
      );
    if (needs.compatibles.length + needs.labels.length === 0) return [];

    const boards = trees.flatMap((each) => this.candidatesIn(each, needs)).filter((board) => !this.isOverlay(board));
    const fits = (board: string): number =>
      this.compatiblesOf(board).findIndex((compatible) => needs.compatibles.includes(compatible));
    const compatible = boards.filter((board) => fits(board) >= 0);
    const hasHalf = (board: string): boolean => this.countMissing(board, needs) * 2 <= needs.labels.length;
    const chosen = compatible.length > 0 || needs.labels.length === 0 ? compatible : boards.filter(hasHalf);
    const words = wordsOf([basename(needs.overlay), ...needs.compatibles]);
    const ranked = sortedBy(chosen, (board) => [
      // The first string names the board itself, and the others its SoC.
      Number(fits(board) !== 0),
      this.countMissing(board, needs),
      -words.filter((word) => basename(board).toLowerCase().includes(word)).length,
      relative(dirname(needs.overlay), board).split(sep).length,
      basename(board).length,
    ]);
    return basesOf(ranked, compatible.length > 0 ? 'compatible' : 'labels');
  }

  /** Lists them without reading any. */
  sourcesIn(tree: SourceTree): string[] {
    return tree.sourceFolders.flatMap((folder) => this.outlines.sourcesBelow(folder, MAX_FOLDERS));
  }

  private candidatesIn(tree: SourceTree, needs: Needs): string[] {
    const sources = this.sourcesIn(tree);
    const boards = sources.filter((path) => fileKind(path) === 'board');
    if (boards.length <= MAX_BOARDS) return boards;
    // The names of boards and of their include files begin with the SoC's: `rk3328-rock64.dts`, `k3-am625.dtsi`.
    const namedAfter = (paths: string[], words: string[]): string[] =>
      paths.filter((path) =>
        basename(path)
          .split(/[-_.]/, 2)
          .some((word) => words.includes(word)),
      );
    const models = needs.compatibles.map((compatible) => compatible.replace(/.*,/, ''));
    const socs = wordsOf([...models, basename(needs.overlay)]).filter(isLikeSoc);
    const beginnings = models.map((model) => `${model}-`);
    const named = [
      boards.filter((board) => beginnings.some((start) => basename(board).replace('.', '-').startsWith(start))),
      namedAfter(boards, socs),
    ].flatMap((found) => found.filter((board) => !this.isOverlay(board)).slice(0, MAX_BOARDS));
    if (named.length > 0) return [...new Set(named)];
    const includes = sources.filter((path) => fileKind(path) === 'include');
    const hinted = namedAfter(includes, [...socs, ...wordsOf(needs.labels).filter(isLikeSoc)]);
    const socFiles = hinted.length > 0 ? this.bestAmong(hinted, needs) : [];
    // Reading all include files takes some tenths of a second, so it needs labels that can tell SoCs apart.
    const mayTell = needs.compatibles.length === 0 && !needs.labels.every((label) => COMMON_LABEL.test(label));
    const found = socFiles.length === 0 && mayTell ? this.bestAmong(includes, needs) : socFiles;
    return [...new Set(found.flatMap((path) => this.includes.nearestBoards(tree, path)))].slice(0, MAX_BOARDS);
  }

  /** The files that define the most of the labels. None if they lie in several vendors' folders. */
  private bestAmong(paths: string[], { labels }: Needs): string[] {
    const counts = paths.map((path) => labels.filter((label) => this.outlines.defines(path, label)).length);
    const most = counts.reduce((a, b) => Math.max(a, b), 1);
    const best = paths.filter((_, index) => counts[index] === most);
    return new Set(best.map(dirname)).size === 1 ? best.slice(0, MAX_SOC_FILES) : [];
  }

  private isOverlay(path: string): boolean {
    return fileKind(path) === 'overlay' || this.outlines.of(path).isOverlay || /[-_]overlay\.dts$/.test(path);
  }

  private compatiblesOf(board: string): string[] {
    const own = this.outlines.of(board).compatibles;
    return own.length > 0 ? own : this.compatiblesIn(this.sourcesOf(board));
  }

  private compatiblesIn(sources: string[]): string[] {
    return sources.map((path) => this.outlines.of(path).compatibles).find(({ length }) => length > 0) ?? [];
  }

  private countMissing(board: string, { labels }: Needs): number {
    const defined = this.sourcesOf(board).map((path) => this.outlines.of(path).labels);
    return labels.filter((label) => !defined.some((each) => each.includes(` ${label} `))).length;
  }

  private defines(sources: string[], label: string): boolean {
    return sources.some((path) => this.outlines.defines(path, label));
  }
}

function wordsOf(names: string[]): string[] {
  return [...new Set(names.flatMap((name) => name.toLowerCase().match(/[a-z\d]{3,}/g) ?? []))];
}

/** Such as `rk3328` or `sun8i`, but not `uart1`. */
function isLikeSoc(word: string): boolean {
  return /[a-z]/.test(word) && /\d\w/.test(word) && !/^i[23][cs]/.test(word);
}

/** By the first rank that differs, lowest first. Ties keep their order. */
function sortedBy(boards: string[], ranksOf: (board: string) => number[]): string[] {
  return boards
    .map((board) => ({ board, ranks: ranksOf(board) }))
    .sort((a, b) => a.ranks.map((rank, index) => rank - b.ranks[index]).find(Boolean) ?? 0)
    .map(({ board }) => board);
}
