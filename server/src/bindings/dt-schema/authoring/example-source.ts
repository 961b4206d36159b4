// A binding's examples as one DTS file, wrapped as dt-extract-example wraps them, with offsets mapped back to the YAML.
import type { Edit, Finding, Fix } from '../../../findings/finding';
import { entriesIn, type YamlScalar } from '../../../syntax/yaml-nodes';
import { SourceFile, type Span, textOf } from '../../../text/source-file';
import type { BindingText } from './binding-text';

/** One example. It is copied with its indentation, so every offset in it moves by the same amount. */
interface CopiedExample {
  /** In the YAML. */
  body: Span;
  /** In the DTS. */
  start: number;
  end: number;
  /** What each of its lines must be indented by. Missing for an example that isn't a block of lines. */
  margin: number | undefined;
}

const CELLS = '#address-cells = <1>; #size-cells = <1>;';

export function examplePathOf(bindingPath: string): string {
  return bindingPath.replace(/(\.ya?ml)?$/, '.example.dts');
}

export class ExampleSource {
  readonly file: SourceFile;
  private readonly copies: CopiedExample[] = [];

  constructor(text: BindingText) {
    let dts = '/dts-v1/;\n/plugin/;\n';
    for (const [index, { value }] of entriesIn(text.entryAt(['examples'])?.value).entries()) {
      if (value?.kind !== 'scalar' || value.style === 'alias') continue;
      const { body, margin, source } = contentOf(value);
      const hasRoot = /\/\s*\{/.test(source);
      if (!hasRoot) dts += opening(index, source);
      this.copies.push({ body, margin, start: dts.length, end: dts.length + source.length });
      dts += hasRoot ? `${source}\n` : `${source}\n  };\n};\n`;
    }
    this.file = new SourceFile(examplePathOf(text.file.path), dts);
  }

  get isEmpty(): boolean {
    return this.copies.length === 0;
  }

  /** From the YAML to the DTS. Undefined outside the examples. */
  offsetOf(yamlOffset: number): number | undefined {
    const copy = this.copies.find(({ body }) => body.start <= yamlOffset && yamlOffset <= body.end);
    return copy && copy.start + yamlOffset - copy.body.start;
  }

  /** From the DTS to the YAML. Spans in other files stay, and those in the wrapper give undefined. */
  spanOf(span: Span): Span | undefined {
    if (span.file !== this.file) return span;
    const copy = this.copyAt(span.start);
    if (!copy) return undefined;
    const shift = copy.body.start - copy.start;
    return { file: copy.body.file, start: span.start + shift, end: Math.min(span.end, copy.end) + shift };
  }

  /** A finding in the wrapping or in a header is shown at the nearest end of an example. */
  findingOf(finding: Finding): Finding {
    const isInside = finding.span.file === this.file;
    const span = (isInside && this.spanOf(finding.span)) || this.nearestSpan(isInside ? finding.span.start : 0);
    const related = [
      ...(isInside ? [] : [{ span: finding.span, message: 'in this included file' }]),
      ...(finding.related ?? []),
    ];
    return {
      ...finding,
      span,
      related: related.flatMap((other) => {
        const mapped = this.spanOf(other.span);
        return mapped ? { ...other, span: mapped } : [];
      }),
      fixes: finding.fixes?.flatMap((fix): Fix | [] => {
        const edits = this.editsOf(fix.edits, span.start);
        return edits ? { ...fix, edits } : [];
      }),
    };
  }

  /** Undefined if one can't be made in the YAML. An `#include` goes to the top of the example at `yamlOffset`. */
  editsOf(edits: Edit[], yamlOffset: number): Edit[] | undefined {
    const mapped = edits.map(({ span, newText }): Edit | undefined => {
      if (span.file !== this.file) return { span, newText };
      const copy = this.copyAt(span.start);
      if (copy) return span.end <= copy.end ? indented(this.spanOf(span)!, newText, copy) : undefined;
      const home = this.copyAt(this.offsetOf(yamlOffset) ?? -1);
      if (!home || !newText.trim().startsWith('#include')) return undefined;
      return indented({ ...home.body, end: home.body.start }, `${newText.trim()}\n`, home);
    });
    return mapped.every((edit) => edit !== undefined) ? mapped : undefined;
  }

  private copyAt(offset: number): CopiedExample | undefined {
    return this.copies.find(({ start, end }) => start <= offset && offset <= end);
  }

  private nearestSpan(offset: number): Span {
    const distance = ({ start, end }: CopiedExample): number =>
      Math.min(Math.abs(offset - start), Math.abs(offset - end));
    const { body, start } = this.copies.toSorted((one, other) => distance(one) - distance(other))[0];
    const text = textOf(body);
    const at = body.start + Math.max(0, offset < start ? text.search(/\S/) : text.trimEnd().length - 1);
    const line = body.file.lineSpanAt(at);
    return { ...line, start: line.start + body.file.indentAt(at).length };
  }
}

function contentOf(scalar: YamlScalar): Pick<CopiedExample, 'body' | 'margin'> & { source: string } {
  const { file, style } = scalar;
  if (style !== 'block') {
    const body = style === 'quoted' ? { file, start: scalar.start + 1, end: scalar.end - 1 } : scalar;
    const source = file.text[scalar.start] === '"' ? unescaped(textOf(body)) : textOf(body);
    return { body, margin: undefined, source };
  }
  const header = file.lineSpanAt(scalar.start);
  const start = file.nextLineStart(header.start);
  // Blank lines at the end are where the user is about to type.
  const blank = /^(?:[ \t]*(?:\r?\n[ \t]*(?=\r?\n|$))*)/.exec(file.text.slice(scalar.end))![0];
  const body = { file, start, end: Math.max(start, scalar.end + blank.length) };
  const margin = /^( *)\S/m.exec(textOf(body))?.[1].length ?? file.indentAt(header.start).length + 2;
  return { body, margin, source: file.text[scalar.start] === '>' ? folded(textOf(body), margin) : textOf(body) };
}

/** Pads each escape with a space, so that later text keeps its offset. A closing quote's space follows it. */
function unescaped(source: string): string {
  const padded = source.replace(/\\(["nt])/g, (_, letter: string) => ({ n: ' \n', t: ' \t' })[letter] ?? ' "');
  return padded.replace(/"([^"]*) "/g, '"$1" ');
}

/** After `>`, YAML joins neighbouring lines that both start at the margin. */
function folded(text: string, margin: number): string {
  const lines = text.split(/(?<=\n)/);
  const atMargin = (line: string | undefined): boolean => line?.search(/\S/) === margin;
  return lines
    .map((line, index) => (atMargin(line) && atMargin(lines[index + 1]) ? line.replace(/[\r\n]/g, ' ') : line))
    .join('');
}

/** Opens a root and a node around an example, with a stand-in for the parent of its interrupts. */
function opening(index: number, source: string): string {
  const firstInterrupt = /\sinterrupts\s*=\s*<([\w |()]+)>/.exec(source)?.[1];
  const cells = firstInterrupt?.replace(/\(.*/, 'expression').match(/\S+/g)?.length;
  const label = `fake_intc${index}`;
  const controller = `interrupt-parent = <&${label}>;
    ${label}: fake-interrupt-controller { interrupt-controller; #interrupt-cells = <${cells}>; };`;
  return `/ { compatible = "foo"; model = "foo"; ${CELLS}\n  example-${index} { ${CELLS} ${cells ? controller : ''}\n`;
}

/** A line that starts left of the margin would end the example. */
function indented(span: Span, newText: string, { margin }: CopiedExample): Edit | undefined {
  const lines = newText.replaceAll('\t', '    ').split(/\r?\n/);
  if (margin === undefined) return lines.length > 1 || newText.includes('"') ? undefined : { span, newText };
  const startsLine = span.file.positionAt(span.start).character === 0;
  const padded = lines.map((line, index) =>
    line === '' || (index === 0 && !startsLine)
      ? line
      : ' '.repeat(Math.max(0, margin - /^ */.exec(line)![0].length)) + line,
  );
  return { span, newText: padded.join(span.file.lineEnding) };
}
