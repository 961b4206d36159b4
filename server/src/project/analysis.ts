import { checkTree } from '../checks/tree-checks';
import type { Compilation } from '../devicetree/compilation';
import { compile, type CompileOptions } from '../devicetree/compiler';
import { SpareBlocks, type TypedParse } from '../devicetree/parse/spare-blocks';
import { hasKind } from '../files/file-kinds';
import type { Finding } from '../findings/finding';
import type { FileStore } from '../files/file-store';
import { SourceFile } from '../text/source-file';
import { blobPathOf, isDecodedBlob } from './decoded-blobs';
import type { HeaderIndex } from './indexes/header-index';
import { addIncludeAdvice } from './include-advice';
import type { BaseFinder } from './overlays/base-finder';
import { findingsOnBase } from './overlays/base-findings';
import { excuseKernel } from './kernel/kernel-findings';
import { blameKernel } from './kernel/missing-kernel';
import { blameDefine } from './missing-define';
import { asAdvice, type SchemaPolicy, schemaPolicyOf } from './schema-policy';
import type { Settings } from './settings';
import { settingsFileFor } from './settings-file';
import type { Build, OverlayBase, SourceTree } from './trees/tree-kind';

/** What is compiled to analyse a file. */
export interface BuildTarget {
  entry: string;
  /** The entry is an include file or a Zephyr overlay, and its board isn't known. */
  isFragment: boolean;
  base?: OverlayBase;
  /** One of the tree's named targets. */
  name?: string;
}

/** The parsed blocks that an outdated analysis leaves to the next one of the same target. */
export type Recycled = [alone?: SpareBlocks, onBase?: SpareBlocks];

/** A file changed after the work on it began. The work must start again, or be dropped. */
export class OutdatedError extends Error {
  constructor(path: string) {
    super(`${path} has changed since it was analysed`);
  }
}

/**
 * One compiled board and what is wrong with it, apart from its bindings. The next analysis moves its blocks in place, so
 * once a file that went into it has changed, every read of its compilation or findings throws OutdatedError.
 */
export class Analysis {
  readonly options: CompileOptions & Build;
  /** For an overlay with a known base, the two merged. */
  readonly compilation: Compilation;
  /** Every file that went into it. */
  readonly sources: ReadonlySet<SourceFile>;
  readonly lacksInclude: boolean;
  readonly schemaPolicy: SchemaPolicy = schemaPolicyOf(this.tree, this.settings, this.entry.path);
  /** The entry by itself, as its own build sees it. */
  readonly alone: Compilation;
  private readonly parses: { alone: TypedParse; onBase?: TypedParse };
  private knownFindings: Finding[] | undefined;
  /** The last revision at which it was seen to be current, or -1 once it is outdated for good. */
  private currentAt = this.workspace.files.revision;

  constructor(
    readonly workspace: { files: FileStore; headers: HeaderIndex; bases: BaseFinder; buildOf(board: string): Build },
    readonly entry: SourceFile,
    readonly target: BuildTarget,
    readonly tree: SourceTree,
    readonly settings: Settings,
    [spareAlone, spareOnBase]: Recycled = [],
  ) {
    const { files } = workspace;
    const build = buildOptions(tree, settings, entry.path, target.name);
    this.options = { ...build, isFragment: target.isFragment || build.isFragment };
    const alone = compile(entry, files, this.options, spareAlone);
    const onBase = alone.tree.isPlugin ? this.compileOnBase(entry, spareOnBase) : undefined;
    this.parses = { alone: alone.typed, onBase: onBase?.typed };
    this.alone = this.guarded(alone);
    this.compilation = onBase ? this.guarded(onBase) : this.alone;
    ({ sources: this.sources, textIsMissing: this.lacksInclude } = (onBase ?? alone).preprocessed);
  }

  /** False once a file that went into it, or the layout, has changed. */
  get isCurrent(): boolean {
    const { files } = this.workspace;
    if (this.currentAt === files.revision) return true;
    // A generated entry, such as a binding's examples, is not in the store.
    const isSame = (file: SourceFile): boolean => (files.tryRead(file.path) ?? this.entry) === file;
    const isCurrent = this.currentAt >= files.layoutRevision && [...this.sources].every(isSame);
    this.currentAt = isCurrent ? files.revision : -1;
    return isCurrent;
  }

  /** Whether bindings apply: the build's own, or dt-schema's together with Linux's conventions. */
  get hasBindings(): boolean {
    if (this.options.bindings) return true;
    return this.tree.bindingFolders !== undefined && !hasKind(blobPathOf(this.entry.path), ['fit', 'fit-blob']);
  }

  recycle(): Recycled {
    const { alone, onBase } = this.parses;
    this.currentAt = -1;
    return [new SpareBlocks(alone), onBase && new SpareBlocks(onBase)];
  }

  reads(path: string): boolean {
    return [...this.sources].some((file) => file.path === path);
  }

  /** Whether to report a finding here. An overlay doesn't report the findings in its base's files. */
  owns(finding: Finding): boolean {
    const { file } = finding.span;
    if (this.isExcused(finding)) return false;
    return this.alone.preprocessed.sources.has(file) || !this.sources.has(file);
  }

  /** Gives the bindings' findings the weight that they have in this tree. */
  weigh(findings: Finding[]): Finding[] {
    return this.schemaPolicy.violations === 'advice' ? asAdvice(this.workspace.files, this.tree, findings) : findings;
  }

  get findings(): Finding[] {
    return this.ifCurrent((this.knownFindings ??= this.collectFindings().filter((each) => !this.isExcused(each))));
  }

  /** What the overlay is applied to. Undefined if the entry has no base. */
  compileBase(): Compilation | undefined {
    // Under an empty overlay the base keeps its unused /omit-if-no-ref/ nodes, as it does under the real one.
    return this.compileOnBase(new SourceFile(this.entry.path, '/dts-v1/;\n/plugin/;\n&{/} { };\n'));
  }

  private compileOnBase(overlay: SourceFile, spare?: SpareBlocks): Compilation | undefined {
    const { workspace } = this;
    const paths = this.target.base?.paths ?? [];
    const bases = paths.flatMap((path) => (hasKind(path, ['blob']) ? [] : (workspace.files.tryRead(path) ?? [])));
    if (bases.length === 0 || bases.length < paths.length) return undefined;
    const optionsOfBase = ({ path }: SourceFile): Build => workspace.buildOf(path);
    return compile(overlay, workspace.files, { ...this.options, bases, optionsOfBase }, spare);
  }

  /** A node that was taken out earlier is covered too: only its compilation can say where it stands in a file. */
  private guarded(compilation: Compilation): Compilation {
    return new Proxy(compilation, { get: (target, key: keyof Compilation) => this.ifCurrent(target[key]) });
  }

  private ifCurrent<T>(value: T): T {
    if (!this.isCurrent) throw new OutdatedError(this.entry.path);
    return value;
  }

  private isExcused(finding: Finding): boolean {
    if (finding.source === 'schema' && this.schemaPolicy.violations === 'none') return true;
    return this.tree.excuses?.(finding, this.compilation) ?? false;
  }

  private collectFindings(): Finding[] {
    const { tree, alone, target, options } = this;
    const { files, headers } = this.workspace;
    const { includes } = alone.preprocessed;
    const { includePaths } = options;
    const inputs = { files, headers, tree, includePaths, includes, entry: this.entry.path };
    const settingsFile = (): string => settingsFileFor(files, this.entry.path, tree.root);
    // Without the define, the tree is not the one that the build makes, so none of its checks is run.
    const undecided = tree.mayLackDefines && blameDefine(files, alone, options, settingsFile);
    if (undecided) return undecided;
    const findings = addIncludeAdvice(blameKernel(alone.findings, inputs), inputs);
    const checked = { ...options, describesHardware: this.hasBindings && !options.bindings };
    const dtcFlags = [...options.dtcFlags, ...((alone.tree.isPlugin && options.overlayDtcFlags) || [])];
    const all = [...findings, ...checkTree(alone, { ...checked, dtcFlags })];
    const own = tree.kernel
      ? excuseKernel(files, tree.kernel, alone, all, options.origins?.dtcFlags !== undefined)
      : all;
    return target.base ? [...own, ...findingsOnBase(this, own, checked)] : own;
  }
}

export function buildOptions(tree: SourceTree, settings: Settings, board: string, target?: string): Build {
  const build = tree.buildOf(blobPathOf(board), settings.warningLevel, target);
  const { dtcFlags, overlayDtcFlags, dtcEdition } = build;
  // A blob is already preprocessed, so it needs no include folders, defines or appended files.
  if (isDecodedBlob(board)) return { includePaths: [], dtcFlags, overlayDtcFlags, dtcEdition };
  // Of two values for one macro, the later holds, and the user's is the last.
  const nameOf = (define: string): string => define.split(/[=(]/)[0];
  const named = new Set(settings.defines.map(nameOf));
  const ofBuild = [...new Map(build.defines?.map((define) => [nameOf(define), define]))].flatMap(([name, define]) =>
    named.has(name) ? [] : define,
  );
  return {
    ...build,
    includePaths: [...settings.includePaths, ...build.includePaths],
    defines: [...ofBuild, ...settings.defines],
    relocateInclude: tree.relocateInclude,
  };
}
