import type { BindingLibrary } from '../../bindings/binding-library';
import type { Finding, Source } from '../../findings/finding';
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
  LanguageSupport,
  Signature,
  Target,
} from '../language-support';
import { outline, type OutlineSymbol } from '../outline';
import { boardFindings, includedBy } from './board-findings';
import { completion } from './completion';
import { definition } from './definition';
import { editorFindings } from './editor-findings';
import { hover } from './hover';
import { signature } from './signature';

export const DTS_FILE = /\.(dts|dtsi|dtso|overlay|keymap|its)$/;

export class DtsSupport implements LanguageSupport {
  /** Open files of one board share its findings. */
  private readonly known = new WeakMap<
    Analysis,
    { version: number; library: BindingLibrary | undefined; findings: Finding[] }
  >();

  constructor(private readonly services: Services) {}

  handles(file: SourceFile, languageId?: string): boolean {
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
    return definition(this.services.workspace.analysisOf(file).compilation, file, offset);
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

  actions(selection: Span): Action[] {
    const { workspace } = this.services;
    const analysis = workspace.analysisOf(selection.file);
    return draftActions(analysis, this.libraryOf(analysis), workspace.files, selection);
  }

  async outline(file: SourceFile): Promise<OutlineSymbol[]> {
    return outline((await this.services.syntax()).treeOf(file, 'dts'), file);
  }

  async folding(file: SourceFile): Promise<FoldingRange[]> {
    return foldingRanges((await this.services.syntax()).treeOf(file, 'dts'), file);
  }

  /** Nothing until the index is ready: no answer waits for it. */
  private libraryOf({ hasBindings, tree, settings }: Analysis): BindingLibrary | undefined {
    return hasBindings ? this.services.workspace.libraries.ifReady(tree, settings) : undefined;
  }
}
