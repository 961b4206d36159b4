// Who includes whom, by the text of the `#include` lines alone. A conditional include counts as taken.
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { findInclude } from '../preprocess/include-search';
import { decode } from '../text/decode';
import type { FileStore } from '../files/file-store';
import { ancestors, filesBelow, isInside } from '../files/folders';
import { repositoryOf } from '../files/repository';
import { detached } from '../base/shared-strings';
import type { SourceTree } from './source-tree';

const SOURCE_NAME = /\.(dts|dtsi|dtso|overlay|keymap)$/;
const INCLUDE = /(?:^[ \t]*#[ \t]*include|\/include\/)\s*["<]([^">\n]+)[">]/gm;

/** Keeps a search that starts in a home folder or a huge repository short. Linux's boards are in 250 folders. */
const MAX_FOLDERS = 4000;

export function isBoardPath(path: string): boolean {
  return /\.(dts|dtso)$/.test(path);
}

export class IncludeIndex {
  private readonly searched = new Set<string>();
  private readonly namesIn = new Map<string, string[]>();
  /** From the last part of an included name to the files that include such a name. */
  private readonly includersByName = new Map<string, Set<string>>();

  constructor(
    private readonly files: FileStore,
    private readonly includePathsOf: (path: string) => string[],
  ) {}

  /** Reads outward from the file and stops at the first folder that has a board for it: mostly the file's own. */
  nearestBoards(tree: SourceTree, path: string): string[] {
    const folders = ancestors(dirname(path)).filter((folder) =>
      tree.sourceFolders.some((top) => isInside(top, folder)),
    );
    for (const step of [...folders.map((folder) => [folder]), tree.sourceFolders]) {
      for (const folder of step) this.search(folder, MAX_FOLDERS);
      // What earlier searches happened to read must not change the answer.
      const boards = this.knownBoards(path).filter((board) => step.some((folder) => isInside(folder, board)));
      if (boards.length > 0) return boards;
    }
    return tree.kind === 'loose files' ? this.boardsAround(tree, path) : [];
  }

  /** Every board that includes the file, however indirectly. */
  allBoards(tree: SourceTree, path: string): string[] {
    for (const folder of tree.sourceFolders) this.search(folder, MAX_FOLDERS);
    return [...new Set([...this.knownBoards(path), ...this.nearestBoards(tree, path)])].sort();
  }

  /** Follows the board's includes, so it reads no other source. */
  reaches(board: string, path: string): boolean {
    const reached = new Set([board]);
    for (const includer of reached) {
      if (!this.namesIn.has(includer)) this.index(includer);
      for (const name of this.namesIn.get(includer)!.filter((included) => !included.endsWith('.h'))) {
        const found = findInclude(this.files, name, [dirname(includer), ...this.includePathsOf(includer)]);
        if (found !== undefined) reached.add(this.files.canonical(found));
      }
      if (reached.has(path)) return true;
    }
    return false;
  }

  /** The sources that include the file themselves. */
  includersOf(tree: SourceTree, path: string): string[] {
    for (const folder of tree.sourceFolders) this.search(folder, MAX_FOLDERS);
    return [...(this.includersByName.get(basename(path)) ?? [])].filter((each) => this.includes(each, path));
  }

  /** Every devicetree source in the tree. */
  sources(tree: SourceTree): string[] {
    for (const folder of tree.sourceFolders) this.search(folder, MAX_FOLDERS);
    return [...this.namesIn.keys()]
      .filter((path) => tree.sourceFolders.some((folder) => isInside(folder, path)))
      .sort();
  }

  /** Gives whether the file's includes are different now. */
  fileChanged(path: string): boolean {
    if (this.namesIn.size === 0 || !SOURCE_NAME.test(path)) return false;
    const before = this.namesIn.get(path)?.join();
    this.index(path);
    return before !== this.namesIn.get(path)?.join();
  }

  /** With no marked root, a board may still lie in the folder above or beside its includes. */
  private boardsAround(tree: SourceTree, path: string): string[] {
    if (repositoryOf(this.files, path) === tree.root) return [];
    this.search(dirname(tree.root), 50);
    return this.knownBoards(path);
  }

  private knownBoards(path: string): string[] {
    const reached = new Set([path]);
    for (const included of reached) {
      for (const includer of this.includersByName.get(basename(included)) ?? []) {
        if (this.includes(includer, included)) reached.add(includer);
      }
    }
    return [...reached].filter((found) => found !== path && isBoardPath(found)).sort();
  }

  private includes(includer: string, included: string): boolean {
    const folders = [dirname(includer), ...this.includePathsOf(includer)];
    return this.namesIn.get(includer)!.some((name) => {
      if (basename(name) !== basename(included)) return false;
      const found = findInclude(this.files, name, folders);
      return found !== undefined && this.files.canonical(found) === included;
    });
  }

  private search(folder: string, maxFolders: number): void {
    if (this.searched.has(folder)) return;
    this.searched.add(folder);
    for (const path of filesBelow(folder, SOURCE_NAME, maxFolders)) if (!this.namesIn.has(path)) this.index(path);
  }

  private index(path: string): void {
    const names = [...this.textOf(path).matchAll(INCLUDE)].map((match) => detached(match[1]));
    this.namesIn.set(path, names);
    for (const name of names) {
      const includers = this.includersByName.get(basename(name)) ?? new Set();
      this.includersByName.set(basename(name), includers.add(path));
    }
  }

  /** Not through the store, which would keep the text of every source in the tree. */
  private textOf(path: string): string {
    const open = this.files.openFiles.find((file) => file.path === path);
    try {
      return open?.text ?? (this.files.kindOf(path) === 'file' ? decode(readFileSync(path)).text : '');
    } catch {
      return '';
    }
  }
}
