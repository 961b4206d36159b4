import { atOnce } from '../../base/steps';
import type { Bindings } from '../../bindings/bindings';
import { DTS_FILES, fileKind, hasKind } from '../../files/file-kinds';
import type { Edit, Finding, Source } from '../../findings/finding';
import { includedBy } from '../../preprocess/preprocessor';
import type { Analysis } from '../../project/analysis';
import type { Workspace } from '../../project/workspace';
import type { SourceFile, Span } from '../../text/source-file';
import { type FoldingRange, foldingRanges } from '../folding';
import type {
  Action,
  BoardFinding,
  CompletionList,
  Hover,
  InlayHint,
  LanguageSupport,
  Services,
  Target,
  WorkspaceSymbol,
} from '../language-support';
import { paragraphs } from '../markdown';
import { outline, type OutlineSymbol } from '../outline';
import { selectionRanges } from '../selection-ranges';
import { boardFindings, withoutRedundantLints } from './board-findings';
import { completion } from './completion';
import { compatiblesAt, declaration, definition, includeLinks, nodeBlocks } from './definition';
import type { Dialect } from './dialect';
import { DriverOptions } from './driver-options';
import { DriverIndex } from './drivers';
import { editorFindings } from './editor-findings';
import { format } from './format/format';
import { connectActions } from './graph/connect';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { LabelIndex } from './label-index';
import { findingsOnEachBase, MAX_BASES_IN_EDITOR } from './other-bases';
import { type Query, queryAt } from './query';
import { highlights, references } from './references';
import { rename, renameTarget } from './rename';
import { semanticTokens } from './semantic-tokens';
import { signature } from './signature';

export class DtsSupport implements LanguageSupport {
  /** Open files of one board share its findings. */
  private readonly findings = new WeakMap<Analysis, { revision: number; bindings?: Bindings; findings: Finding[] }>();
  private readonly workspace: Workspace = this.services.workspace;
  private readonly drivers = new DriverIndex(this.workspace);
  private readonly driverOptions = new DriverOptions(this.workspace, this.drivers);
  private readonly labels = new LabelIndex(this.workspace);
  private readonly trimFiles = (): void => this.workspace.analyses.trimFiles();

  readonly declaration = this.withQuery(declaration);
  readonly highlights = this.withQuery(highlights);
  readonly links = this.withQuery(includeLinks);
  readonly renameTarget = this.withQuery(renameTarget);
  readonly semanticTokens = this.withQuery(semanticTokens);
  readonly signature = this.withQuery(signature);

  constructor(
    private readonly services: Services,
    private readonly dialects: readonly Dialect[],
  ) {}

  handles(file: SourceFile, languageId?: string): boolean {
    if (fileKind(file.path) === 'makefile') return false;
    return languageId === 'dts' || languageId === 'devicetree' || hasKind(file.path, DTS_FILES);
  }

  async check(asked: SourceFile, sources: readonly Source[]): Promise<BoardFinding[]> {
    const { workspace } = this;
    const bindings = sources.includes('schema')
      ? await workspace.libraries.openFor(workspace.analysisOf(asked))
      : undefined;
    const findingsNow = (): BoardFinding[] => {
      // The file may have been edited during a wait.
      const file = workspace.files.tryRead(asked.path) ?? asked;
      const analysis = workspace.analysisOf(file);
      const own = analysis.entry === file ? undefined : includedBy(analysis.compilation.preprocessed, file);
      return this.boardFindings(analysis, bindings, sources.includes('lint'))
        .filter(({ span }) => own?.has(span.file) ?? true)
        .map((finding) => ({ ...finding, board: analysis.entry.path }));
    };
    const findings = findingsNow();
    // Some findings have to wait for the tree's drivers to be read.
    const { revision } = workspace.files;
    await this.drivers.settled();
    return workspace.files.revision === revision ? findings : findingsNow();
  }

  /** `emphasise` sees all of the board's findings, before those in closed files are summed up. */
  diagnostics(file: SourceFile, emphasise?: (findings: Finding[], analysis: Analysis) => Finding[]): Finding[] {
    const query = this.query(file);
    const { analysis, bindings } = query;
    const { revision } = this.workspace.files;
    let cached = this.findings.get(analysis);
    if (cached?.revision !== revision || cached.bindings !== bindings) {
      cached = { revision, bindings, findings: this.boardFindings(analysis, bindings, true, MAX_BASES_IN_EDITOR) };
      this.findings.set(analysis, cached);
    }
    const all = emphasise?.(withoutRedundantLints(cached.findings), analysis) ?? cached.findings;
    return this.dialectsOf(file).reduce(
      (findings, dialect) => dialect.diagnostics?.(query, findings, all) ?? findings,
      editorFindings(query, all),
    );
  }

  async hover(file: SourceFile, offset: number): Promise<Hover | undefined> {
    const query = this.query(file, offset);
    const answers = this.dialectsOf(file).map((dialect) => dialect.hover?.(query));
    const found = answers.find(Boolean) ?? hover(query);
    const { compatibles, origin } = compatiblesAt(query) ?? {};
    const driver = compatibles && origin && (await this.driverOptions.markdown(query.analysis.tree, compatibles));
    return driver ? { span: origin, markdown: paragraphs(driver, found?.markdown) } : found;
  }

  definition(file: SourceFile, offset: number): Target[] {
    const query = this.query(file, offset);
    const answers = this.dialectsOf(file).map((dialect) => dialect.definition?.(query));
    return answers.find(Boolean) ?? definition(query);
  }

  completion(file: SourceFile, offset: number): CompletionList {
    const query = this.query(file, offset);
    const list = completion(query);
    for (const dialect of this.dialectsOf(file)) {
      const own = dialect.completion?.(query) ?? [];
      const others = list.items.filter(({ label }) => !own.some((item) => item.label === label));
      list.items = dialect.completesFirst ? [...own, ...others] : [...others, ...own];
    }
    return list;
  }

  actions({ file, start }: Span): Action[] {
    const query = this.query(file, start);
    return [...connectActions(query), ...this.dialectsOf(file).flatMap((dialect) => dialect.actions?.(query) ?? [])];
  }

  /** The drivers of a compatible string, or the blocks of a node. */
  async implementation(file: SourceFile, offset: number): Promise<Target[]> {
    const query = this.query(file, offset);
    const found = compatiblesAt(query);
    if (!found) return nodeBlocks(query);
    const drivers = await this.drivers.driversOf(query.analysis.tree, found.compatibles);
    return drivers.map((span) => ({ span, origin: found.origin }));
  }

  async references(file: SourceFile, offset: number, withDeclaration: boolean, signal?: AbortSignal): Promise<Span[]> {
    return references(this.query(file, offset), withDeclaration, signal).finally(this.trimFiles);
  }

  workspaceSymbols(query: string, paths: string[], signal?: AbortSignal): Promise<WorkspaceSymbol[]> {
    return this.labels.search(query, paths, signal);
  }

  inlayHints(visible: Span): InlayHint[] {
    return inlayHints(this.query(visible.file), visible);
  }

  async rename(file: SourceFile, offset: number, newName: string, signal?: AbortSignal): Promise<Edit[]> {
    // An edit that is made from a stale text would spoil the file.
    atOnce(this.workspace.pollDisk());
    return rename(this.query(file, offset), newName, signal).finally(this.trimFiles);
  }

  async format(lines: Span): Promise<Edit[]> {
    return format((await this.services.syntax()).treeOf(lines.file, 'dts'), lines);
  }

  async selections(file: SourceFile, offset: number): Promise<Span[]> {
    return selectionRanges((await this.services.syntax()).treeOf(file, 'dts'), file, offset);
  }

  async outline(file: SourceFile): Promise<OutlineSymbol[]> {
    return outline((await this.services.syntax()).landmarksOf(file), file);
  }

  async folding(file: SourceFile): Promise<FoldingRange[]> {
    return foldingRanges((await this.services.syntax()).landmarksOf(file), file);
  }

  private boardFindings(
    analysis: Analysis,
    bindings: Bindings | undefined,
    asksDrivers: boolean,
    maxBases?: number,
  ): Finding[] {
    const dialects = this.dialectsOf(analysis.entry);
    return findingsOnEachBase(
      this.workspace,
      analysis,
      (each) => boardFindings(each, bindings, dialects, asksDrivers ? this.driverOptions : undefined),
      maxBases,
    );
  }

  /** Makes a method of a feature that needs nothing but the query. */
  private withQuery<Answer>(feature: (query: Query) => Answer): (file: SourceFile, offset?: number) => Answer {
    return (file, offset) => feature(this.query(file, offset));
  }

  private query(file: SourceFile, offset?: number): Query {
    return queryAt(this.workspace, file, offset);
  }

  private dialectsOf({ path }: SourceFile): Dialect[] {
    const tree = this.workspace.treeOf(path);
    return this.dialects.filter((dialect) => dialect.appliesTo(path, tree));
  }
}
