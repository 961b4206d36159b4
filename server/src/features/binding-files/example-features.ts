// The features for DTS, asked about a binding's examples and answered in terms of the YAML.
import type { SourceFile, Span } from '../../text/source-file';
import type { FoldingRange } from '../folding';
import type {
  Awaitable,
  CompletionList,
  Hover,
  InlayHint,
  LanguageSupport,
  SemanticToken,
  Signature,
  Target,
} from '../language-support';
import type { OutlineSymbol } from '../outline';
import type { BindingFile } from './binding-file';

export class ExampleFeatures {
  constructor(
    private readonly dts: LanguageSupport,
    private readonly binding: BindingFile,
  ) {}

  holds(offset: number): boolean {
    return this.binding.examples.offsetOf(offset) !== undefined;
  }

  async completion(offset: number): Promise<CompletionList> {
    const { examples } = this.binding;
    const list = await this.ask(offset, (file, at) => this.dts.completion?.(file, at));
    const items = (list?.items ?? []).flatMap((item) => {
      const span = examples.spanOf(item.span);
      const extraEdits = item.extraEdits && examples.editsOf(item.extraEdits, offset);
      return span ? { ...item, span, extraEdits, text: item.text.replaceAll('\t', '    ') } : [];
    });
    return { ...list, items };
  }

  async hover(offset: number): Promise<Hover | undefined> {
    const hover = await this.ask(offset, (file, at) => this.dts.hover?.(file, at));
    const span = hover && this.binding.examples.spanOf(hover.span);
    return span && { ...hover, span };
  }

  signature(offset: number): Awaitable<Signature | undefined> {
    return this.ask(offset, (file, at) => this.dts.signature?.(file, at));
  }

  async targets(jump: 'definition' | 'declaration' | 'implementation', offset: number): Promise<Target[]> {
    const { examples } = this.binding;
    const targets = await this.ask(offset, (file, at) => this.dts[jump]?.(file, at));
    return (targets ?? []).flatMap(({ span, origin }) => {
      const mapped = examples.spanOf(span);
      return mapped ? { span: mapped, origin: origin && examples.spanOf(origin) } : [];
    });
  }

  async highlights(offset: number): Promise<{ span: Span; isDeclaration: boolean }[]> {
    return this.inYaml(await this.ask(offset, (file, at) => this.dts.highlights?.(file, at)));
  }

  async links(): Promise<{ span: Span; path: string }[]> {
    return this.inYaml(await this.askOfAll((file) => this.dts.links?.(file)));
  }

  async semanticTokens(): Promise<SemanticToken[]> {
    return this.inYaml(await this.askOfAll((file) => this.dts.semanticTokens?.(file)));
  }

  async references(offset: number, withDeclaration: boolean): Promise<Span[]> {
    const spans = await this.ask(offset, (file, at) => this.dts.references?.(file, at, withDeclaration));
    return (spans ?? []).flatMap((span) => this.binding.examples.spanOf(span) ?? []);
  }

  async inlayHints(visible: Span): Promise<InlayHint[]> {
    const { examples } = this.binding;
    const { file } = examples;
    const hints = await this.askOfAll(() => this.dts.inlayHints?.({ file, start: 0, end: file.text.length }));
    return (hints ?? []).flatMap((hint) => {
      const offset = examples.spanOf({ file, start: hint.offset, end: hint.offset })?.start;
      return offset !== undefined && visible.start <= offset && offset <= visible.end ? { ...hint, offset } : [];
    });
  }

  /** The nodes of all examples, without the wrapping. */
  async outline(): Promise<OutlineSymbol[]> {
    const { examples } = this.binding;
    const mapped = (symbol: OutlineSymbol): OutlineSymbol[] => {
      const [span, nameSpan] = [symbol.span, symbol.nameSpan].map((each) => examples.spanOf(each));
      const children = symbol.children.flatMap(mapped);
      return span && nameSpan ? [{ ...symbol, span, nameSpan, children }] : children;
    };
    return ((await this.dts.outline?.(examples.file)) ?? []).flatMap(mapped);
  }

  async folding(): Promise<FoldingRange[]> {
    const { examples, text } = this.binding;
    const lineOf = (line: number): number | undefined => {
      const span = examples.spanOf(examples.file.lineSpan(line));
      return span && text.file.positionAt(span.start).line;
    };
    return ((await this.dts.folding?.(examples.file)) ?? []).flatMap((range) => {
      const [startLine, endLine] = [range.startLine, range.endLine].map(lineOf);
      return startLine === undefined || endLine === undefined ? [] : { ...range, startLine, endLine };
    });
  }

  private inYaml<T extends { span: Span }>(items: T[] = []): T[] {
    return items.flatMap((item) => {
      const span = this.binding.examples.spanOf(item.span);
      return span ? { ...item, span } : [];
    });
  }

  private askOfAll<T>(question: (file: SourceFile) => T): T | undefined {
    return this.binding.examples.isEmpty ? undefined : question(this.binding.analyseExamples().entry);
  }

  private ask<T>(offset: number, question: (file: SourceFile, at: number) => T): T | undefined {
    const at = this.binding.examples.offsetOf(offset);
    return at === undefined ? undefined : question(this.binding.analyseExamples().entry, at);
  }
}
