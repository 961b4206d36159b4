// FIT sources (.its): completion, jumps and hovers for their strings.
import { locate, nodeExtent } from '../../devicetree/compilation';
import { SYNTAX_RULES } from '../../devicetree/parse/syntax-rules';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { asUbootTree } from '../../project/trees/uboot';
import { type Span, textOf } from '../../text/source-file';
import { hex } from '../../uboot/addresses';
import { IMAGE_REFERENCES, isFit, namedBy, valuesOf } from '../../uboot/dts/fit';
import { checkFit } from '../../uboot/dts/fit-checks';
import { cursorAt, wordAt } from '../dts/cursor';
import type { Dialect } from '../dts/dialect';
import type { Query } from '../dts/query';
import type { Completion, Hover, Target } from '../language-support';
import { escapeMarkdown, inlineCode } from '../markdown';

export const FIT_DIALECT: Dialect = {
  appliesTo: isFit,
  hover: fitHover,
  definition: fitDefinition,
  completion: fitCompletion,
  completesFirst: true,
  check: ({ alone, tree }) => checkFit(alone, asUbootTree(tree)?.source),
  diagnostics: (query, findings) => findings.flatMap((finding) => allowUnbuilt(query, finding)),
};

interface Value {
  node: DtNode;
  property: string;
  /** Without the quotes. */
  span: Span;
  isQuoted: boolean;
}

/** Matched against the text, since a value that is being typed has no closing quote and doesn't parse. */
const BEFORE_VALUE = /([\w-]+)\s*=\s*(?:"[^"\n]*"\s*,\s*)*("?)$/d;
const LOOK_BACK = 1000;

function valueAt({ compilation, file, offset }: Query): Value | undefined {
  const span = wordAt(file, offset, /[^\s";=]/);
  if (textOf(span).startsWith(',')) span.start++;
  const from = Math.max(0, span.start - LOOK_BACK);
  const match = BEFORE_VALUE.exec(file.text.slice(from, span.start));
  const node = match && cursorAt(compilation, file, from + match.index).block?.node;
  return node ? { node, property: match[1], span, isQuoted: match[2] !== '' } : undefined;
}

function targetOf({ compilation }: Query, { node, property, span }: Value): DtNode | undefined {
  const targets = namedBy(compilation.tree, node, property);
  return (
    targets?.find(({ name }) => name === textOf(span)) ?? targets?.find(({ baseName }) => baseName === textOf(span))
  );
}

function fitDefinition(query: Query): Target[] | undefined {
  const value = valueAt(query);
  const target = value && targetOf(query, value);
  return target && [{ origin: value.span, span: locate(query.compilation, nodeExtent(target)) }];
}

function fitHover(query: Query): Hover | undefined {
  const value = valueAt(query);
  if (!value) return undefined;
  const { node, property, span } = value;
  const target = targetOf(query, value);
  const about = target
    ? describe(target)
    : valuesOf(node, property, asUbootTree(query.analysis.tree)?.source)?.choices.get(textOf(span));
  return about ? { span, markdown: `${inlineCode(textOf(span))}: ${escapeMarkdown(about)}` } : undefined;
}

function fitCompletion(query: Query): Completion[] {
  const value = valueAt(query);
  if (!value) return [];
  const { node, property, span, isQuoted } = value;
  const suits = (image: DtNode): number =>
    Number(IMAGE_REFERENCES.get(property)?.includes(image.get('type')?.strings?.[0] ?? '') ?? false);
  const choices =
    namedBy(query.compilation.tree, node, property)
      ?.toSorted((a, b) => suits(b) - suits(a))
      .map((target) => [target.name, describe(target)]) ??
    valuesOf(node, property, asUbootTree(query.analysis.tree)?.source)?.choices ??
    [];
  return [...choices]
    .filter(([label]) => label !== 'invalid')
    .map(([label, detail]) => ({ label, kind: 'value', span, text: isQuoted ? label : `"${label}"`, detail }));
}

/** A FIT source is usually written before the kernel that it packs is built. The user's severity still applies. */
function allowUnbuilt({ analysis }: Query, finding: Finding): Finding[] {
  if (finding.code !== SYNTAX_RULES.binaryNotFound.code) return [finding];
  const message = `${finding.message}; build it before running mkimage`;
  return applyPolicy([{ ...finding, severity: 'warning', message }], analysis.settings.severity);
}

function describe(node: DtNode): string {
  const load = node.get('load')?.number;
  const facts = ['description', 'type', 'arch', 'os'].flatMap((name) => node.get(name)?.strings ?? []);
  return [...facts, ...(load === undefined ? [] : [`loaded at ${hex(BigInt(load))}`])].join(', ');
}
