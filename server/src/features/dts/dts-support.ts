import type { BindingLibrary } from '../../bindings/dt-schema/binding-library';
import type { Compilation } from '../../devicetree/compilation';
import type { Edit, Finding, Source } from '../../findings/finding';
import type { Analysis } from '../../project/analysis';
import type { SourceFile, Span } from '../../text/source-file';
import { draftActions } from '../binding-files/draft';
import { type FoldingRange, foldingRanges } from '../folding';
import type { Services } from '../language-service';
import type {
  Action,
  BoardFinding,
  CompletionList,
  Hover,
  InlayHint,
  LanguageSupport,
  SemanticToken,
  Signature,
  Target,
  WorkspaceSymbol,
} from '../language-support';
import { outline, type OutlineSymbol } from '../outline';
import { selectionRanges } from '../selection-ranges';
import { boardFindings, includedBy } from './board-findings';
import { completion } from './completion';
import { cursorAt, stringAt } from './cursor';
import { declaration, definition, nodeBlocks } from './definition';
import { DriverIndex } from './drivers';
import { editorFindings } from './editor-findings';
import { format } from './format/format';
import { connectActions } from './graph/connect';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { LabelIndex } from './label-index';
import { distinct, type Mention } from './mentions';
import { highlights, references } from './references';
import { rename, renameTarget } from './rename';
import { semanticTokens } from './semantic-tokens';
import { signature } from './signature';

/** A Makefile takes its subject for an extension, as in `Makefile.dts`. */
const MAKEFILE = /(^|[\\/])Makefile\.\w+$/;
export const DTS_FILE = /(?<!(^|[\\/])Makefile)\.(dts|dtsi|dtso|overlay|keymap|its)$/;

export class DtsSupport implements LanguageSupport {
  /** Open files of one board share its findings. */
  private readonly known = new WeakMap<
    Analysis,
    { version: number; library: BindingLibrary | undefined; findings: Finding[] }
  >();

  private readonly drivers: DriverIndex;
  private readonly labels: LabelIndex;

  constructor(private readonly services: Services) {
    this.drivers = new DriverIndex(services.workspace.files);
    this.labels = new LabelIndex(services.workspace);
  }

  handles(file: SourceFile, languageId?: string): boolean {
    if (MAKEFILE.test(file.path)) return false;
    return languageId === 'dts' || languageId === 'devicetree' || DTS_FILE.test(file.path);
  }

  async check(file: SourceFile, sources: readonly Source[]): Promise<BoardFinding[]> {
    const { workspace } = this.services;
    const analysis = workspace.analysisOf(file);
    const library =
      analysis.hasBindings && sources.includes('schema')
        ? await workspace.libraries.open(analysis.tree, analysis.settings)
        : undefined;
    const own = analysis.entry === file ? undefined : includedBy(analysis, file);
    return boardFindings(analysis, library)
      .filter(({ span }) => own?.has(span.file) ?? true)
      .map((finding) => ({ ...finding, board: analysis.entry.path }));
  }

  diagnostics(file: SourceFile): Finding[] {
    const { workspace } = this.services;
    const analysis = workspace.analysisOf(file);
    const library = this.libraryOf(analysis);
    let known = this.known.get(analysis);
    if (known?.version !== workspace.version || known.library !== library) {
      known = { version: workspace.version, library, findings: boardFindings(analysis, library) };
      this.known.set(analysis, known);
    }
    return editorFindings(analysis, known.findings, file, workspace.files);
  }

  definition(file: SourceFile, offset: number): Target[] {
    const analysis = this.services.workspace.analysisOf(file);
    return definition(analysis.compilation, this.libraryOf(analysis), file, offset);
  }

  declaration(file: SourceFile, offset: number): Target[] {
    const analysis = this.services.workspace.analysisOf(file);
    return declaration(analysis.compilation, this.libraryOf(analysis), file, offset);
  }

  /** The drivers of a compatible string, or the blocks of a node. */
  async implementation(file: SourceFile, offset: number): Promise<Target[]> {
    const { compilation, tree } = this.services.workspace.analysisOf(file);
    const { property } = cursorAt(compilation, file, offset);
    if (property?.name !== 'compatible') return nodeBlocks(compilation, file, offset);
    const string = stringAt(compilation, property, file, offset);
    const compatibles = property.parts
      .slice(string?.index)
      .flatMap((part) => (part.kind === 'string' ? part.value : []));
    return (await this.drivers.driversOf(tree, compatibles)).map((span) => ({ span, origin: string?.span }));
  }

  references(file: SourceFile, offset: number, withDeclaration: boolean, signal?: AbortSignal): Promise<Span[]> {
    const { workspace } = this.services;
    return references(workspace, file, offset, withDeclaration, signal).finally(() => workspace.trimFiles());
  }

  highlights(file: SourceFile, offset: number): Mention[] {
    return highlights(this.compilationOf(file), file, offset);
  }

  links(file: SourceFile): { span: Span; path: string }[] {
    const links = this.compilationOf(file).preprocessed.includes.flatMap(({ span, file: included }) =>
      included && span.file === file
        ? { span: { file, start: span.start + 1, end: span.end - 1 }, path: included.path }
        : [],
    );
    return distinct(links);
  }

  workspaceSymbols(query: string, paths: string[], signal?: AbortSignal): Promise<WorkspaceSymbol[]> {
    return this.labels.search(query, paths, signal);
  }

  semanticTokens(file: SourceFile): SemanticToken[] {
    return semanticTokens(this.compilationOf(file), file);
  }

  inlayHints(visible: Span): InlayHint[] {
    const { inlayHints: wanted } = this.services.workspace.settingsOf(visible.file.path);
    return inlayHints(this.compilationOf(visible.file), visible, wanted);
  }

  actions(selection: Span): Action[] {
    const { workspace } = this.services;
    const analysis = workspace.analysisOf(selection.file);
    return [
      ...connectActions(analysis.compilation, selection.file, selection.start),
      ...draftActions(analysis, this.libraryOf(analysis), workspace.files, selection),
    ];
  }

  renameTarget(file: SourceFile, offset: number): Span {
    return renameTarget(this.compilationOf(file), file, offset);
  }

  rename(file: SourceFile, offset: number, newName: string, signal?: AbortSignal): Promise<Edit[]> {
    const { workspace } = this.services;
    return rename(workspace, file, offset, newName, signal).finally(() => workspace.trimFiles());
  }

  async format(lines: Span): Promise<Edit[]> {
    return format((await this.services.syntax()).treeOf(lines.file, 'dts'), lines);
  }

  async selections(file: SourceFile, offset: number): Promise<Span[]> {
    return selectionRanges((await this.services.syntax()).treeOf(file, 'dts'), file, offset);
  }

  completion(file: SourceFile, offset: number): CompletionList {
    const analysis = this.services.workspace.analysisOf(file);
    const { files, headers } = this.services.workspace;
    const includes = { files, headers, includePaths: analysis.options.includePaths };
    return completion(analysis.compilation, this.libraryOf(analysis), file, offset, includes);
  }

  hover(file: SourceFile, offset: number): Hover | undefined {
    const analysis = this.services.workspace.analysisOf(file);
    return hover(analysis.compilation, this.libraryOf(analysis), file, offset);
  }

  signature(file: SourceFile, offset: number): Signature | undefined {
    const analysis = this.services.workspace.analysisOf(file);
    return signature(analysis.compilation, this.libraryOf(analysis), file, offset);
  }

  async outline(file: SourceFile): Promise<OutlineSymbol[]> {
    return outline((await this.services.syntax()).landmarksOf(file), file);
  }

  async folding(file: SourceFile): Promise<FoldingRange[]> {
    return foldingRanges((await this.services.syntax()).landmarksOf(file), file);
  }

  private compilationOf(file: SourceFile): Compilation {
    return this.services.workspace.analysisOf(file).compilation;
  }

  /** Nothing until the index is ready: no answer waits for it. */
  private libraryOf({ hasBindings, tree, settings }: Analysis): BindingLibrary | undefined {
    return hasBindings ? this.services.workspace.libraries.ifReady(tree, settings) : undefined;
  }
}
