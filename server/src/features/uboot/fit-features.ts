// Completion, jumps and hovers for the strings of a FIT source.
import { locate, nodeExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Analysis } from '../../project/analysis';
import { asUbootTree } from '../../project/uboot-tree';
import { type SourceFile, type Span, textOf } from '../../text/source-file';
import { hex } from '../../uboot/addresses';
import { IMAGE_REFERENCES, namedBy, valuesOf } from '../../uboot/dts/fit';
import { cursorAt, wordAt } from '../dts/cursor';
import type { Completion, Hover, Target } from '../language-support';
import { escapeMarkdown, inlineCode } from '../markdown';

interface Value {
  node: DtNode;
  property: string;
  /** Without the quotes. */
  span: Span;
  isQuoted: boolean;
}

/** From the text, since a value that is being typed has no closing quote. */
const BEFORE_VALUE = /([\w-]+)\s*=\s*(?:"[^"\n]*"\s*,\s*)*("?)$/d;
const LOOK_BACK = 1000;

function valueAt({ compilation }: Analysis, file: SourceFile, offset: number): Value | undefined {
  const span = wordAt(file, offset, /[^\s";=]/);
  if (textOf(span).startsWith(',')) span.start++;
  const from = Math.max(0, span.start - LOOK_BACK);
  const match = BEFORE_VALUE.exec(file.text.slice(from, span.start));
  const node = match && cursorAt(compilation, file, from + match.index).block?.node;
  return node ? { node, property: match[1], span, isQuoted: match[2] !== '' } : undefined;
}

function targetOf({ compilation }: Analysis, { node, property, span }: Value): DtNode | undefined {
  const targets = namedBy(compilation.tree, node, property);
  return (
    targets?.find(({ name }) => name === textOf(span)) ?? targets?.find(({ baseName }) => baseName === textOf(span))
  );
}

export function fitDefinition(analysis: Analysis, file: SourceFile, offset: number): Target[] | undefined {
  const value = valueAt(analysis, file, offset);
  const target = value && targetOf(analysis, value);
  return target && [{ origin: value.span, span: locate(analysis.compilation, nodeExtent(target)) }];
}

export function fitHover(analysis: Analysis, file: SourceFile, offset: number): Hover | undefined {
  const value = valueAt(analysis, file, offset);
  if (!value) return undefined;
  const { node, property, span } = value;
  const target = targetOf(analysis, value);
  const about = target
    ? describe(target)
    : valuesOf(node, property, asUbootTree(analysis.tree)?.source)?.choices.get(textOf(span));
  return about ? { span, markdown: `${inlineCode(textOf(span))}: ${escapeMarkdown(about)}` } : undefined;
}

export function fitCompletion(analysis: Analysis, file: SourceFile, offset: number): Completion[] {
  const value = valueAt(analysis, file, offset);
  if (!value) return [];
  const { node, property, span, isQuoted } = value;
  const suits = (image: DtNode): number =>
    Number(IMAGE_REFERENCES.get(property)?.includes(image.get('type')?.strings?.[0] ?? '') ?? false);
  const choices =
    namedBy(analysis.compilation.tree, node, property)
      ?.toSorted((a, b) => suits(b) - suits(a))
      .map((target) => [target.name, describe(target)]) ??
    valuesOf(node, property, asUbootTree(analysis.tree)?.source)?.choices ??
    [];
  return [...choices]
    .filter(([label]) => label !== 'invalid')
    .map(([label, detail]) => ({ label, kind: 'value', span, text: isQuoted ? label : `"${label}"`, detail }));
}

function describe(node: DtNode): string {
  const load = node.get('load')?.number;
  const facts = ['description', 'type', 'arch', 'os'].flatMap((name) => node.get(name)?.strings ?? []);
  return [...facts, ...(load === undefined ? [] : [`loaded at ${hex(BigInt(load))}`])].join(', ');
}
