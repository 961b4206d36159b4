// All that is known of the files, and what goes stale when they change.
import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { FileStore, realPath } from '../files/file-store';
import { repositoryOf } from '../files/repository';
import { isInside } from '../files/folders';
import type { SourceFile } from '../text/source-file';
import { collectYoungGarbage } from '../files/young-garbage';
import { Analysis, type Context, type Remains } from './analysis';
import { BindingLibraries } from './binding-libraries';
import { HeaderIndex } from './header-index';
import { IncludeIndex } from './include-index';
import { basesOf } from './overlay-bases';
import {
  DEFAULT_SETTINGS,
  findSettingsFile,
  mergeSettings,
  readSettingsFile,
  type Settings,
  SETTINGS_FILE,
  type SettingsError,
} from './settings';
import type { SourceTree } from './source-tree';
import { TreeFinder } from './tree-finder';
import { isZephyrOverlay } from './zephyr-tree';

export interface WorkspaceHost {
  log(message: string): void;
  /** The settings are then used without that file. */
  badSettings(error: SettingsError): void;
  indexing(folder: string, done: number, total: number): void;
  /** An index, such as that of the bindings, has become ready or has changed, so earlier findings are out of date. */
  indexChanged(): void;
}

/** Enough for the boards behind a screenful of open files; each holds a whole tree. */
const KEPT_ANALYSES = 6;
const KEPT_BOARDS = 20;
/** A board may include a file only under an `#if` that is false. */
const MAX_BOARDS_TRIED = 8;
const BUILD_FILE = /^(Makefile.*|Kbuild|Kconfig.*|.*config|.*\.(mk|cfg)|checks\.c|west\.yml|module\.ya?ml)$/;

export class Workspace {
  readonly files = new FileStore();
  readonly libraries: BindingLibraries;
  includeIndex = new IncludeIndex(this.files, (path) => this.includePathsOf(path));
  headers = new HeaderIndex(this.files);
  /** Rises whenever anything changes, for caches that are kept elsewhere. */
  version = 0;
  private trees = new TreeFinder(this.files);
  /** By workspace folder; '' applies everywhere else. */
  private overrides = new Map<string, Partial<Settings>>();
  private readonly settingsByFolder = new Map<string, Settings>();
  private readonly contexts = new Map<string, Context>();
  /** The most recently used comes last. */
  private readonly analyses = new Map<string, Analysis>();
  private readonly generated = new WeakMap<SourceFile, Analysis>();
  private readonly chosenBoards = new Map<string, string>();
  private recentBoards: string[] = [];
  private openedForEdits = new Set<string>();

  constructor(readonly host: WorkspaceHost) {
    this.libraries = new BindingLibraries(this.files, {
      ...host,
      indexChanged: () => {
        this.version++;
        host.indexChanged();
      },
    });
  }

  treeOf(path: string): SourceTree {
    return this.trees.treeOf(path);
  }

  settingsOf(path: string): Settings {
    const folder = dirname(path);
    let settings = this.settingsByFolder.get(folder);
    if (!settings) {
      const scope = [...this.overrides.keys()]
        .filter((top) => top === '' || isInside(top, folder))
        .sort()
        .at(-1);
      settings = mergeSettings(
        mergeSettings(DEFAULT_SETTINGS, this.storedSettings(folder)),
        this.overrides.get(scope ?? '') ?? {},
      );
      this.settingsByFolder.set(folder, settings);
    }
    return settings;
  }

  /** Whether a change that starts in the file `from` may edit `path`: only within one repository. */
  mayEdit(from: string, path: string): boolean {
    const [source, target] = [from, path].map(realPath);
    const repository = repositoryOf(this.files, source);
    if (repository !== repositoryOf(this.files, target)) return false;
    const folders = [this.treeOf(source).root, ...this.overrides.keys()].filter((top) => top && isInside(top, source));
    return repository !== undefined || folders.some((top) => isInside(top, target));
  }

  private includePathsOf(path: string): string[] {
    return [...this.settingsOf(path).includePaths, ...this.treeOf(path).includePathsFor(path)];
  }

  /** The file within its board, or an overlay on its base. */
  analysisOf(file: SourceFile): Analysis {
    if (this.generated.has(file)) return this.generated.get(file)!;
    const known = this.contexts.get(file.path);
    const analysis = known && this.analyse(known);
    if (analysis?.reads(file.path)) return analysis;
    for (const context of this.likelyContexts(file.path).slice(0, MAX_BOARDS_TRIED)) {
      const candidate = this.analyse(context);
      if (candidate?.reads(file.path)) return this.settle(file, candidate);
    }
    return this.settle(file, this.analyseEntry(file, { entry: file.path, isFragment: !standsAlone(file.path) }));
  }

  /** For a source that is on no disk, such as a binding's examples. `analysisOf` then gives the same analysis. */
  analyseGenerated(file: SourceFile, tree: SourceTree, settings: Settings): Analysis {
    const context = { entry: file.path, isFragment: false };
    this.generated.set(file, new Analysis(this.files, this.headers, file, context, tree, settings));
    return this.analysisOf(file);
  }

  /** Nothing if the entry is gone. */
  analyse(context: Context): Analysis | undefined {
    const entry = this.files.tryRead(context.entry);
    return entry && this.analyseEntry(entry, context);
  }

  /** The boards that a file can be analysed in, or the bases for an overlay. */
  boardsFor(path: string): string[] {
    if (path.endsWith('.dtso')) {
      const siblings = this.includeIndex
        .sources(this.treeOf(path))
        .filter((other) => other.endsWith('.dts') && dirname(other) === dirname(path));
      return [...new Set([...basesOf(this.files, path).map(({ paths }) => paths[0]), ...siblings])];
    }
    const tree = this.treeOf(path);
    return standsAlone(path)
      ? []
      : [...(tree.boardsExtendedBy?.(path) ?? []), ...this.includeIndex.allBoards(tree, path)];
  }

  /** Some of `boardsFor`, found without reading the whole tree. */
  boardsNear(path: string): string[] {
    const tree = this.treeOf(path);
    return [...(tree.boardsExtendedBy?.(path) ?? []), ...this.includeIndex.nearestBoards(tree, path)];
  }

  chooseBoard(path: string, board: string): void {
    this.chosenBoards.set(path, board);
    this.contexts.delete(path);
    this.version++;
  }

  /** The editor is about to open these to preview or apply edits, which says nothing of the user's board. */
  expectEdits(paths: string[]): void {
    this.openedForEdits = new Set(paths.filter((path) => !this.files.isOpen(path)));
  }

  open(path: string, text: string): SourceFile {
    const file = this.edit(path, text);
    if (!this.openedForEdits.delete(file.path) && /\.dtso?$/.test(file.path))
      this.recentBoards = [file.path, ...this.recentBoards.filter((board) => board !== file.path)].slice(
        0,
        KEPT_BOARDS,
      );
    // It may be the include that a board was missing.
    for (const [key, { compilation }] of this.analyses)
      if (compilation.preprocessed.textIsMissing) this.analyses.delete(key);
    for (const [other, context] of this.contexts)
      if (context.entry !== other || other.endsWith('.dtso')) this.contexts.delete(other);
    return file;
  }

  edit(path: string, text: string): SourceFile {
    const file = this.files.setBuffer(path, text);
    this.textChanged(file.path);
    return file;
  }

  close(path: string): void {
    this.files.closeBuffer(path);
    this.contexts.delete(this.files.canonical(path));
    this.textChanged(this.files.canonical(path));
    const open = this.files.openFiles;
    for (const [key, analysis] of this.analyses) {
      if (!open.some((file) => analysis.reads(file.path))) this.analyses.delete(key);
    }
    this.trimFiles();
    this.libraries.trim(Math.max(1, this.analyses.size));
  }

  /** Forgets the texts that no kept analysis has read, once there are many. */
  trimFiles(): void {
    const sources = [...this.analyses.values()].flatMap(({ compilation }) => [...compilation.preprocessed.sources]);
    this.files.trim(new Set(sources));
  }

  /** Files were changed on disk. `appearedOrVanished` if any was created, deleted or moved. */
  diskChanged(paths: string[], appearedOrVanished: boolean): void {
    if (
      appearedOrVanished ||
      paths.some((path) => BUILD_FILE.test(basename(path)) || basename(path) === SETTINGS_FILE)
    ) {
      this.files.forgetAll();
      this.includeIndex = new IncludeIndex(this.files, (path) => this.includePathsOf(path));
      this.startAfresh();
    }
    if (paths.some((path) => path.endsWith('.h'))) this.headers = new HeaderIndex(this.files);
    for (const path of paths) {
      this.files.forget(path);
      this.trees.diskChanged(this.files.canonical(path));
      this.textChanged(this.files.canonical(path));
    }
    if (appearedOrVanished) this.libraries.refresh();
  }

  setOverrides(overrides: Map<string, Partial<Settings>>): void {
    // Editors announce their settings at each start and after any change, mostly of someone else's.
    if (isDeepStrictEqual(overrides, this.overrides)) return;
    this.overrides = overrides;
    this.startAfresh();
  }

  private startAfresh(): void {
    this.version++;
    this.trees = new TreeFinder(this.files);
    this.headers = new HeaderIndex(this.files);
    for (const cache of [this.settingsByFolder, this.contexts, this.analyses]) cache.clear();
  }

  private textChanged(path: string): void {
    this.version++;
    if (this.includeIndex.fileChanged(path)) this.contexts.clear();
    this.libraries.fileChanged(path);
  }

  private likelyContexts(path: string): Context[] {
    const chosen = this.chosenBoards.get(path);
    if (path.endsWith('.dtso')) {
      const bases = basesOf(this.files, path);
      const wanted = chosen ?? this.recentBoards.find((board) => bases.some(({ paths }) => paths[0] === board));
      const base =
        wanted === undefined
          ? bases[0]
          : (bases.find(({ paths }) => paths[0] === wanted) ?? { paths: [wanted], guessed: false });
      return [
        { entry: path, isFragment: false, base: base && chosen !== undefined ? { ...base, guessed: false } : base },
      ];
    }
    if (standsAlone(path) || isZephyrOverlay(path)) return [];
    const tree = this.treeOf(path);
    const recent = this.recentBoards.filter((board) => this.includeIndex.reaches(board, path));
    const extended = tree.boardsExtendedBy?.(path) ?? [];
    const known = [
      ...(chosen === undefined ? [] : [chosen]),
      ...recent,
      ...this.recentBoards.filter((board) => extended.includes(board)),
      ...extended,
    ];
    const others = known.length > 0 ? [] : this.includeIndex.nearestBoards(tree, path);
    // A whole board says more about the file than an overlay does.
    const boards = new Set([...known, ...others.filter((board) => board.endsWith('.dts')), ...others]);
    return [...boards]
      .slice(0, MAX_BOARDS_TRIED)
      .flatMap((board) =>
        board.endsWith('.dtso') ? this.likelyContexts(board) : [{ entry: board, isFragment: false }],
      );
  }

  private settle(file: SourceFile, analysis: Analysis): Analysis {
    const { context, tree } = analysis;
    this.contexts.set(file.path, context);
    const where = context.isFragment
      ? 'by itself'
      : `in ${[...(context.base?.paths ?? []), context.entry].map((path) => basename(path)).join(' + ')}`;
    this.host.log(`${basename(file.path)} is analysed ${where}; tree: ${tree.kind} at ${tree.root}`);
    return analysis;
  }

  private analyseEntry(entry: SourceFile, context: Context): Analysis {
    const key = JSON.stringify(context);
    const kept = this.makeRoomFor(key, entry);
    const analysis = kept instanceof Analysis ? kept : this.analyseAnew(entry, context, kept);
    this.analyses.set(key, analysis);
    return analysis;
  }

  private analyseAnew(entry: SourceFile, context: Context, remains: Remains | undefined): Analysis {
    const [tree, settings] = [this.treeOf(entry.path), this.settingsOf(entry.path)];
    collectYoungGarbage();
    return new Analysis(this.files, this.headers, entry, context, tree, settings, remains);
  }

  /** Gives the analysis under `key`, or its remains if it is outdated. Others go first, so that two trees are never held for one. */
  private makeRoomFor(key: string, entry: SourceFile): Analysis | Remains | undefined {
    const known = this.analyses.get(key);
    this.analyses.delete(key);
    const kept = this.files.openFiles.length === 0 ? 1 : KEPT_ANALYSES;
    for (const oldest of this.analyses.keys()) if (this.analyses.size >= kept) this.analyses.delete(oldest);
    return known?.entry === entry && known.isCurrent ? known : known?.dismantle();
  }

  private storedSettings(folder: string): Partial<Settings> {
    const path = findSettingsFile(this.files, folder);
    try {
      return path === undefined ? {} : readSettingsFile(this.files, path);
    } catch (error) {
      this.host.badSettings(error as SettingsError);
      return {};
    }
  }
}

/** The build hands such a file to dtc by itself. */
function standsAlone(path: string): boolean {
  return /\.(dts|dtso|its)$/.test(path);
}
