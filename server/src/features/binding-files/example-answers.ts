// Maps the answers of the DTS features about a binding's examples back to the YAML, and drops those in the wrapping.
import type { ExampleSource } from '../../bindings/dt-schema/authoring/example-source';
import type { SourceFile, Span } from '../../text/source-file';
import type { FoldingRange } from '../folding';
import type { CompletionList, InlayHint, Target } from '../language-support';
import type { OutlineSymbol } from '../outline';

export function inYaml<T extends { span: Span }>(examples: ExampleSource, items: (T | undefined)[]): T[] {
  return items.flatMap((item) => {
    const span = item && examples.spanOf(item.span);
    return span ? { ...item, span } : [];
  });
}

export function targetsInYaml(examples: ExampleSource, targets: Target[]): Target[] {
  return inYaml(examples, targets).map(({ span, origin }) => ({ span, origin: origin && examples.spanOf(origin) }));
}

export function completionInYaml(examples: ExampleSource, list: CompletionList, yamlOffset: number): CompletionList {
  const items = inYaml(examples, list.items).map((item) => ({
    ...item,
    text: item.text.replaceAll('\t', '    '),
    extraEdits: item.extraEdits && examples.editsOf(item.extraEdits, yamlOffset),
  }));
  return { ...list, items };
}

export function hintsInYaml(examples: ExampleSource, hints: InlayHint[], visible: Span): InlayHint[] {
  return hints.flatMap((hint) => {
    const offset = examples.spanOf({ file: examples.file, start: hint.offset, end: hint.offset })?.start;
    return offset !== undefined && visible.start <= offset && offset <= visible.end ? { ...hint, offset } : [];
  });
}

export function outlineInYaml(examples: ExampleSource, symbols: OutlineSymbol[]): OutlineSymbol[] {
  return symbols.flatMap((symbol) => {
    const [span, nameSpan] = [symbol.span, symbol.nameSpan].map((each) => examples.spanOf(each));
    const children = outlineInYaml(examples, symbol.children);
    return span && nameSpan ? [{ ...symbol, span, nameSpan, children }] : children;
  });
}

export function foldingInYaml(examples: ExampleSource, ranges: FoldingRange[], yaml: SourceFile): FoldingRange[] {
  const lineOf = (line: number): number | undefined => {
    const span = examples.spanOf(examples.file.lineSpan(line));
    return span && yaml.positionAt(span.start).line;
  };
  return ranges.flatMap((range) => {
    const [startLine, endLine] = [range.startLine, range.endLine].map(lineOf);
    return startLine === undefined || endLine === undefined ? [] : { ...range, startLine, endLine };
  });
}
