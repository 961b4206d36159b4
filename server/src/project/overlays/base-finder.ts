// Which boards an overlay is applied to: by the settings, else by the build, else by a guess.
import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { memoPerLayout, perLayout } from '../../files/tracked';
import type { IncludeIndex } from '../indexes/include-index';
import { OutlineIndex } from '../indexes/outline-index';
import type { SettingsLookup } from '../settings-lookup';
import type { TreeFinder } from '../trees/tree-finder';
import type { OverlayBase } from '../trees/tree-kind';
import { BaseGuesser } from './base-guess';
import { filesOfRule, ruleFor } from './bases-setting';

export class BaseFinder {
  readonly outlines = new OutlineIndex(this.files);
  private readonly guesser = new BaseGuesser(this.files, this.includes, this.outlines);
  private readonly inBuild = memoPerLayout(this.files, (overlay) =>
    this.trees
      .treeOf(overlay)
      .basesOf(overlay)
      .filter(({ paths }) => !this.isOverlay(paths[0])),
  );
  /** The last guess for each overlay, with what the overlay asked for then. */
  private readonly guesses = perLayout(this.files, () => new Map<string, { key: string; bases: OverlayBase[] }>());

  constructor(
    private readonly files: FileStore,
    private readonly trees: TreeFinder,
    private readonly includes: IncludeIndex,
    private readonly settings: SettingsLookup,
  ) {}

  /** By its name and text, without compiling it. */
  isOverlay(path: string): boolean {
    const hasMark = (source: string): boolean => fileKind(source) !== 'include' && this.outlines.of(source).isOverlay;
    return fileKind(path) === 'overlay' || (fileKind(path) === 'board' && this.includes.sourcesOf(path).some(hasMark));
  }

  /** The likeliest first. */
  of(overlay: string, mayGuess = true): OverlayBase[] {
    const named = this.inSettings(overlay);
    return named ?? (this.inBuild(overlay).length > 0 || !mayGuess ? this.inBuild(overlay) : this.guess(overlay));
  }

  /** The boards to choose from: the likely ones first, then all of the tree and of its kernel. */
  choicesFor(overlay: string): string[] {
    const tree = this.trees.treeOf(overlay);
    const likely = [...this.of(overlay), ...this.inBuild(overlay), ...this.guess(overlay)].map(({ paths }) => paths[0]);
    const isBoard = (path: string): boolean => fileKind(path) === 'board';
    const own = this.guesser.sourcesIn(tree).filter((path) => isBoard(path) && !this.isOverlay(path));
    const inKernel = tree.kernel ? this.guesser.sourcesIn(tree.kernel).filter(isBoard) : [];
    return [...new Set([...likely.filter((path) => this.files.kindOf(path) === 'file'), ...own, ...inKernel])];
  }

  /** An overlay in the setting's list is applied to each of its boards, before the overlays that follow it. */
  private inSettings(overlay: string): OverlayBase[] | undefined {
    const rule = ruleFor(this.settings.of(overlay).bases, overlay);
    if (!rule) return undefined;
    const listed = filesOfRule(this.files, rule, this.trees.treeOf(overlay).kernel?.root);
    const overlays = listed.filter((path) => this.isOverlay(path));
    const earlier = overlays.includes(overlay) ? overlays.slice(0, overlays.indexOf(overlay)) : overlays;
    const boards = [...new Set(listed)].filter((path) => !overlays.includes(path));
    return boards.map((board) => ({ paths: [board, ...earlier], origin: 'setting' }));
  }

  private guess(overlay: string): OverlayBase[] {
    const needs = this.guesser.needsOf(overlay);
    const key = JSON.stringify(needs);
    if (this.guesses().get(overlay)?.key !== key)
      this.guesses().set(overlay, { key, bases: this.guesser.guess(this.trees.treeOf(overlay), needs) });
    return this.guesses().get(overlay)!.bases;
  }
}
