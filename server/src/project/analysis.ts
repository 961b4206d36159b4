import { checkTree } from '../checks/tree-checks';
import type { Compilation } from '../devicetree/compilation';
import { compile, type CompileOptions } from '../devicetree/compiler';
import { SpareBlocks } from '../devicetree/parse/spare-blocks';
import { failsCheck, type Finding } from '../findings/finding';
import type { FileStore } from '../files/file-store';
import type { SourceFile } from '../text/source-file';
import { isFit } from '../uboot/dts/fit';
import { checkFit } from '../uboot/dts/fit-checks';
import { blobPathOf, isDecodedBlob } from './decoded-blobs';
import type { HeaderIndex } from './header-index';
import { addIncludeAdvice } from './include-advice';
import type { OverlayBase } from './overlay-bases';
import type { Settings } from './settings';
import type { Build, SourceTree } from './source-tree';
import { asUbootTree } from './uboot-tree';

/** What a file is analysed as part of. */
export interface Context {
  entry: string;
  /** The entry is an include file or a Zephyr overlay, and its board isn't known. */
  isFragment: boolean;
  base?: OverlayBase;
}

/** What an outdated analysis leaves to the next of the same context. */
export interface Remains {
  alone?: SpareBlocks;
  onBase?: SpareBlocks;
}

/** One compiled board and what is wrong with it, apart from its bindings. */
export class Analysis {
  readonly options: CompileOptions & Build;
  /** For an overlay with a known base, the two merged. */
  readonly compilation: Compilation;
  /** The entry by itself, as its own build sees it. */
  private readonly alone: Compilation;
  private knownFindings: Finding[] | undefined;

  constructor(
    private readonly files: FileStore,
    private readonly headers: HeaderIndex,
    readonly entry: SourceFile,
    readonly context: Context,
    readonly tree: SourceTree,
    readonly settings: Settings,
    remains: Remains = {},
  ) {
    this.options = { ...buildOptions(tree, settings, entry.path), isFragment: context.isFragment };
    this.compilation = this.alone = compile(entry, files, this.options, remains.alone);
    const bases = context.base?.paths.flatMap((path) => files.tryRead(path) ?? []) ?? [];
    if (bases.length > 0 && this.alone.tree.isPlugin)
      this.compilation = compile(entry, files, { ...this.options, bases }, remains.onBase);
  }

  /** False once a file that went into it has changed. */
  get isCurrent(): boolean {
    for (const file of this.compilation.preprocessed.sources) if (this.files.tryRead(file.path) !== file) return false;
    return true;
  }

  /** Whether dt-schema's rules and Linux's conventions apply. */
  get hasBindings(): boolean {
    return this.tree.bindingFolders !== undefined && !/\.it[sb]$/.test(blobPathOf(this.entry.path));
  }

  /** The analysis can't be used after this. */
  dismantle(): Remains {
    const { alone, compilation } = this;
    const onBase = compilation === alone ? undefined : new SpareBlocks(compilation.typed);
    return { alone: new SpareBlocks(alone.typed), onBase };
  }

  reads(path: string): boolean {
    return [...this.compilation.preprocessed.sources].some((file) => file.path === path);
  }

  /** An overlay answers for its own text, not for that of its base. */
  owns(finding: Finding): boolean {
    const { file } = finding.span;
    if (this.isExcused(finding)) return false;
    return this.alone.preprocessed.sources.has(file) || !this.compilation.preprocessed.sources.has(file);
  }

  get findings(): Finding[] {
    const { tree, alone } = this;
    return (this.knownFindings ??= [
      ...this.collectFindings().filter((finding) => !this.isExcused(finding)),
      ...(isFit(this.entry.path) ? checkFit(alone, asUbootTree(tree)?.source) : (tree.ownFindings?.(alone) ?? [])),
    ]);
  }

  private isExcused(finding: Finding): boolean {
    const { tree, settings, compilation } = this;
    if (finding.source === 'schema' && tree.predatesSchemas && settings.bindings.length === 0) return true;
    return tree.excuses?.(finding, compilation) ?? false;
  }

  private collectFindings(): Finding[] {
    const { files, headers, tree, alone, compilation, options } = this;
    const { includes } = alone.preprocessed;
    const findings = addIncludeAdvice(alone.findings, {
      files,
      headers,
      tree,
      includePaths: options.includePaths,
      includes,
    });
    const checked = { ...options, describesHardware: this.hasBindings };
    const dtcFlags = [...options.dtcFlags, ...((alone.tree.isPlugin && options.overlayDtcFlags) || [])];
    const own = [...findings, ...checkTree(alone, { ...checked, dtcFlags })];
    if (compilation === alone) return own;

    const placeOf = ({ code, span }: Finding): string => `${code}:${span.start}:${span.file.path}`;
    const known = new Set([...alone.findings, ...own].map(placeOf));
    const onBase = [...compilation.findings, ...checkTree(compilation, checked)].filter(
      (finding) => this.owns(finding) && !known.has(placeOf(finding)),
    );
    return [...own, ...onBase.map((finding) => this.allowForGuess(finding))];
  }

  private allowForGuess(finding: Finding): Finding {
    if (!this.context.base?.guessed || !failsCheck(finding)) return finding;
    // A near miss is a typo. Anything else may only show that the overlay is for another board.
    const isTypo = finding.fixes !== undefined && finding.severity === 'error';
    return {
      ...finding,
      severity: isTypo ? 'warning' : 'info',
      message: `${finding.message} (on a base guessed from the file's name)`,
    };
  }
}

export function buildOptions(tree: SourceTree, settings: Settings, board: string): Build {
  const build = tree.buildOf(blobPathOf(board), settings.warningLevel);
  const { dtcFlags, overlayDtcFlags, dtcEdition } = build;
  // A blob already holds all that its build added.
  if (isDecodedBlob(board)) return { includePaths: [], dtcFlags, overlayDtcFlags, dtcEdition };
  return {
    ...build,
    includePaths: [...settings.includePaths, ...build.includePaths],
    defines: [...(build.defines ?? []), ...settings.defines],
  };
}
