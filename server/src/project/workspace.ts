// Ties together the files, trees, settings, indexes and analyses. Each part notices by itself what has changed.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Steps } from '../base/steps';
import { fileKind } from '../files/file-kinds';
import { FileStore } from '../files/file-store';
import type { FileSystem } from '../files/file-system';
import { perLayout } from '../files/tracked';
import type { SourceFile } from '../text/source-file';
import { Analysis, buildOptions, type BuildTarget, OutdatedError } from './analysis';
import { AnalysisCache } from './analysis-cache';
import { BindingLibraries } from './binding-libraries';
import { BoardChoice } from './board-choice';
import { HeaderIndex } from './indexes/header-index';
import { IncludeIndex } from './indexes/include-index';
import { BaseFinder } from './overlays/base-finder';
import type { Settings } from './settings';
import { SettingsLookup } from './settings-lookup';
import { TreeFinder } from './trees/tree-finder';
import type { Build, SourceTree } from './trees/tree-kind';
import type { WorkspaceHost } from './workspace-host';

export class Workspace {
  readonly files = new FileStore(this.disk);
  readonly settings = new SettingsLookup(this.files, this.host);
  readonly libraries = new BindingLibraries(this.files, this.host);
  readonly headers = new HeaderIndex(this.files);
  readonly includeIndex = new IncludeIndex(
    this.files,
    (path) => this.treeOf(path),
    (path) => [...this.settingsOf(path).includePaths, ...this.treeOf(path).includePathsFor(path)],
  );
  private readonly trees = new TreeFinder(this.files, this.settings);
  readonly bases = new BaseFinder(this.files, this.trees, this.includeIndex, this.settings);
  readonly boards = new BoardChoice(this.files, this.trees, this.includeIndex, this.bases);
  readonly analyses = new AnalysisCache(
    this.files,
    (entry, target, recycled) =>
      new Analysis(this, entry, target, this.treeOf(entry.path), this.settingsOf(entry.path), recycled),
  );
  /** What each file was last found to be part of. */
  private readonly targets = perLayout(this.files, () => new Map<string, BuildTarget>());
  private readonly generated = new WeakMap<SourceFile, Analysis>();

  constructor(
    private readonly disk: FileSystem,
    readonly host: WorkspaceHost,
  ) {}

  treeOf(path: string): SourceTree {
    return this.trees.treeOf(path);
  }

  settingsOf(path: string): Settings {
    return this.settings.of(path);
  }

  buildOf(board: string): Build {
    return buildOptions(this.treeOf(board), this.settingsOf(board), board);
  }

  /** The file within its board, or an overlay on its base. Throws OutdatedError for an old version of the file. */
  analysisOf(file: SourceFile): Analysis {
    if (this.generated.has(file)) return this.generated.get(file)!;
    if ((this.files.tryRead(file.path) ?? file).text !== file.text) throw new OutdatedError(file.path);
    const known = fileKind(file.path) === 'board' ? this.targetOfDts(file) : this.targets().get(file.path);
    const analysis = known && this.analyse(this.boards.withFreshGuess(known));
    if (analysis?.reads(file.path)) return analysis.alone.tree.isPlugin ? this.settle(file, analysis) : analysis;
    for (const target of this.boards.candidatesFor(file.path)) {
      const candidate = this.analyse(target);
      if (candidate?.reads(file.path)) return this.settle(file, candidate);
    }
    const alone = this.analyses.get(file, this.boards.byItself(file.path));
    const asPiece = this.boards.candidatesForPiece(alone).map((target) => this.analyse(target));
    return this.settle(file, asPiece.find((candidate) => candidate?.reads(file.path)) ?? alone);
  }

  /** For a source that is on no disk, such as a binding's examples. `analysisOf` then gives the same analysis. */
  analyseGenerated(file: SourceFile, tree: SourceTree, settings: Settings): Analysis {
    const target = { entry: file.path, isFragment: false };
    if (!this.generated.get(file)?.isCurrent)
      this.generated.set(file, new Analysis(this, file, target, tree, settings));
    return this.analysisOf(file);
  }

  /** `undefined` if the entry is gone. */
  analyse(target: BuildTarget): Analysis | undefined {
    const entry = this.files.tryRead(target.entry);
    return entry && this.analyses.get(entry, target);
  }

  chooseBoard(path: string, board: string): void {
    this.boards.choose(path, board);
    this.targets().delete(path);
  }

  /** Has the file analysed as another workspace analyses it. */
  useTarget(path: string, target: BuildTarget): void {
    this.targets().set(path, target);
  }

  open(path: string, text: string): SourceFile {
    const file = this.edit(path, text);
    this.boards.opened(file.path);
    // It may be the include that a board was missing, or a better board for the other open files.
    this.analyses.evict(({ lacksInclude }) => lacksInclude);
    for (const [other, { entry, base }] of this.targets()) if (entry !== other || base) this.targets().delete(other);
    return file;
  }

  edit(path: string, text: string): SourceFile {
    const before = this.includeIndex.includedBy(path);
    const file = this.files.setBuffer(path, text);
    if (this.includeIndex.includedBy(path) !== before) this.targets().clear();
    return file;
  }

  close(path: string): void {
    const before = this.includeIndex.includedBy(path);
    this.files.closeBuffer(path);
    if (this.includeIndex.includedBy(path) !== before) this.targets().clear();
    this.targets().delete(this.files.canonical(path));
    this.analyses.evict((analysis) => !this.files.openFiles.some((file) => analysis.reads(file.path)));
    this.analyses.trimFiles();
    this.libraries.trim(Math.max(1, this.analyses.size));
  }

  /** These may have been written, created or deleted. */
  diskChanged(paths: readonly string[]): void {
    const { revision } = this.files;
    this.files.diskChanged(paths);
    if (this.files.revision === revision) return;
    // A board may have come to include a file that was analysed by itself.
    for (const [path, { isFragment }] of this.targets()) if (isFragment) this.targets().delete(path);
    this.host.findingsOutdated();
  }

  /** Compares all that was read with the disk. */
  *pollDisk(): Steps<void> {
    this.diskChanged(yield* this.files.findDiskChanges());
  }

  /** Only compiling a .dts tells for sure that it is an overlay, so that is when it gets its base. */
  /** A .dts that lacks `/dts-v1/;` may be only a piece of another source, and stops being one when it is typed. */
  private targetOfDts(file: SourceFile): BuildTarget | undefined {
    const known = this.targets().get(file.path);
    const isPiece = known && (known.isFragment || known.entry !== file.path);
    return isPiece && file.text.includes('/dts-v1/') ? undefined : known;
  }

  private settle(file: SourceFile, found: Analysis): Analysis {
    const lacksBase = found.alone.tree.isPlugin && !found.target.base && !found.target.isFragment;
    const onBase = lacksBase ? this.boards.onBase(found.entry.path) : undefined;
    const analysis = (onBase?.base && this.analyse(onBase)) || found;
    const { target, tree } = analysis;
    if (isDeepStrictEqual(this.targets().get(file.path), target)) return analysis;
    this.targets().set(file.path, target);
    const where = target.isFragment
      ? 'by itself'
      : `in ${[...(target.base?.paths ?? []), target.entry].map((path) => basename(path)).join(' + ')}`;
    this.host.log(`${basename(file.path)} is analysed ${where}; tree: ${tree.kind} at ${tree.root}`);
    return analysis;
  }
}
