// Who includes whom, by the text of the `#include` lines alone. A conditional include counts as taken.
import { basename, dirname } from 'node:path';
import { groupBy } from '../../base/group-by';
import { detached } from '../../base/shared-strings';
import { atOnce } from '../../base/steps';
import { FileIndex, type Summaries } from '../../files/file-index';
import { BUILD_ENTRIES, DEVICETREE_SOURCES, fileKind, hasKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { ancestors, isInside, repositoryOf } from '../../files/folders';
import { perObject } from '../../base/remembered';
import { findInclude } from '../../preprocess/include-search';
import { isForeignFolder } from '../kernel/include-by-ending';
import type { SourceTree } from '../trees/tree-kind';

const INCLUDE = /(?:^[ \t]*#[ \t]*include|\/include\/)\s*["<]([^">\n]+)[">]/gm;

/** Keeps a search that starts in a home folder or a huge repository short. Linux's boards are in 250 folders. */
const MAX_FOLDERS = 4000;
const MAX_FOLDERS_ABOVE_ROOT = 50;

/** The `#include` lines of a folder's sources, by the last part of the included name. */
const includesByName = perObject((sources: Summaries<string[]>) =>
  groupBy(
    [...sources].flatMap(([includer, names]) => names.map((name) => ({ includer, name }))),
    ({ name }) => basename(name),
  ),
);

export class IncludeIndex {
  private readonly index = new FileIndex(this.files, {
    kinds: DEVICETREE_SOURCES,
    isForeign: isForeignFolder,
    summarise: ({ text }) => [...text.matchAll(INCLUDE)].map((match) => detached(match[1])),
  });

  constructor(
    private readonly files: FileStore,
    private readonly treeOf: (path: string) => SourceTree,
    private readonly includePathsOf: (path: string) => string[],
  ) {}

  /** The names that a source includes. It is the same array until they change. */
  includedBy(path: string): string[] | undefined {
    return hasKind(path, DEVICETREE_SOURCES) ? this.index.of(this.files.canonical(path)) : undefined;
  }

  /** Searches outward from the file and stops at the first folder that has a board for it: mostly the file's own. */
  nearestBoards(tree: SourceTree, path: string): string[] {
    const folders = ancestors(dirname(path)).filter((folder) =>
      tree.sourceFolders.some((top) => isInside(top, folder)),
    );
    for (const step of [...folders.map((folder) => [folder]), tree.sourceFolders]) {
      const boards = this.boardsAmong(this.read(step), path);
      if (boards.length > 0) return boards;
    }
    // Where the root is a guess, a board may lie in the folder above or beside its includes, in the same repository.
    const repository = repositoryOf(this.files, tree.root);
    if (!tree.isGuessed || repository === tree.root) return [];
    return this.boardsAmong(this.read([dirname(tree.root)], MAX_FOLDERS_ABOVE_ROOT), path).filter(
      (board) => repositoryOf(this.files, dirname(board)) === repository,
    );
  }

  /** Every board that includes the file, however indirectly. */
  allBoards(tree: SourceTree, path: string): string[] {
    const inTree = this.boardsAmong(this.read(tree.sourceFolders), path);
    return [...new Set([...inTree, ...this.nearestBoards(tree, path)])].sort();
  }

  /** Follows the board's includes, so it reads no other source. */
  reaches(board: string, path: string): boolean {
    return this.sourcesOf(board).slice(1).includes(path);
  }

  /** The board, then the sources that it includes, nearest first. Headers are left out. */
  sourcesOf(board: string): string[] {
    const reached = new Set([board]);
    for (const includer of reached) {
      for (const name of this.index.of(includer) ?? []) {
        const included = fileKind(name) === 'header' ? undefined : this.resolve(includer, name);
        if (included !== undefined) reached.add(included);
      }
    }
    return [...reached];
  }

  /**
   * Among `sources` and all that they include, the files that are altered or include one that is. `changed`
   * are paths that may be new or gone. An include that isn't found may mean any of these files whose name it has.
   */
  dependents(sources: string[], changed: string[], isAltered: (path: string) => boolean): Set<string> {
    const namesakes = groupBy([...sources, ...changed], basename);
    const gone = new Set(changed.filter((path) => !this.files.kindOf(path)).map((path) => basename(path)));
    const hasHeader = changed.some((path) => fileKind(path) === 'header');
    const includers = new Map<string, Set<string>>();
    const dependents = new Set<string>();
    for (const alike of groupBy(sources, (path) => this.includePathsOf(path).join()).values()) {
      const includePaths = this.includePathsOf(alike[0]);
      const reached = new Set(alike);
      for (const includer of reached) {
        if (isAltered(includer)) dependents.add(includer);
        for (const name of this.index.of(includer) ?? []) {
          // Even if another file of that name is found now.
          if (gone.has(basename(name))) dependents.add(includer);
          if (!hasHeader && name.endsWith('.h')) continue;
          const found = this.resolve(includer, name, includePaths);
          for (const included of found === undefined ? (namesakes.get(basename(name)) ?? []) : [found]) {
            includers.set(included, (includers.get(included) ?? new Set<string>()).add(includer));
            reached.add(included);
          }
        }
      }
    }
    for (const path of dependents) for (const includer of includers.get(path) ?? []) dependents.add(includer);
    return dependents;
  }

  /** The sources that include the file directly. */
  includersOf(tree: SourceTree, path: string): string[] {
    return this.includersAmong(this.read(tree.sourceFolders), path);
  }

  /** Every devicetree source in the tree. */
  sources(tree: SourceTree): string[] {
    return [...new Set(this.read(tree.sourceFolders).flatMap((sources) => [...sources.keys()]))].sort();
  }

  private read(folders: string[], maxFolders = MAX_FOLDERS): Summaries<string[]>[] {
    return folders.map((folder) => atOnce(this.index.below(folder, maxFolders)));
  }

  private boardsAmong(folders: Summaries<string[]>[], path: string): string[] {
    const reached = new Set([path]);
    for (const included of reached)
      for (const includer of this.includersAmong(folders, included)) reached.add(includer);
    return [...reached].filter((found) => found !== path && hasKind(found, BUILD_ENTRIES)).sort();
  }

  private includersAmong(folders: Summaries<string[]>[], path: string): string[] {
    const namesakes = folders.flatMap((sources) => includesByName(sources).get(basename(path)) ?? []);
    return [
      ...new Set(namesakes.flatMap(({ includer, name }) => (this.resolve(includer, name) === path ? includer : []))),
    ];
  }

  private resolve(includer: string, name: string, includePaths = this.includePathsOf(includer)): string | undefined {
    const inFolders = findInclude(this.files, name, [dirname(includer), ...includePaths]);
    const found = this.treeOf(includer).relocateInclude?.(name, inFolders, includer) ?? inFolders;
    return found && this.files.canonical(found);
  }
}
