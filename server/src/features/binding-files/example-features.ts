// The features for DTS, asked about a binding's examples and answered in terms of the YAML.
import type { SourceFile, Span } from '../../text/source-file';
import type {
  Awaitable,
  CompletionList,
  Hover,
  InlayHint,
  LanguageSupport,
  Signature,
  Target,
} from '../language-support';
import type { OutlineSymbol } from '../outline';
import type { FoldingRange } from '../folding';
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

  async definition(offset: number): Promise<Target[]> {
    const { examples } = this.binding;
    const targets = await this.ask(offset, (file, at) => this.dts.definition?.(file, at));
    return (targets ?? []).flatMap(({ span, origin }) => {
      const mapped = examples.spanOf(span);
      return mapped ? { span: mapped, origin: origin && examples.spanOf(origin) } : [];
    });
  }

  async references(offset: number, withDeclaration: boolean): Promise<Span[]> {
    const spans = await this.ask(offset, (file, at) => this.dts.references?.(file, at, withDeclaration));
    return (spans ?? []).flatMap((span) => this.binding.examples.spanOf(span) ?? []);
  }

  async inlayHints(visible: Span): Promise<InlayHint[]> {
    const { examples } = this.binding;
    const { file } = examples;
    if (examples.isEmpty) return [];
    this.binding.analyseExamples();
    const hints = await this.dts.inlayHints?.({ file, start: 0, end: file.text.length });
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

  private ask<T>(offset: number, question: (file: SourceFile, at: number) => T): T | undefined {
    const at = this.binding.examples.offsetOf(offset);
    return at === undefined ? undefined : question(this.binding.analyseExamples().entry, at);
  }
}
