// FIT sources (.its): completion, jumps and hovers for their strings.
import { locate, nodeExtent } from '../../devicetree/compilation';
import { SYNTAX_RULES } from '../../devicetree/parse/syntax-rules';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { asUbootTree } from '../../project/trees/uboot';
import { type Span, textOf } from '../../text/source-file';
import { hex } from '../../uboot/addresses';
import { type Choices, IMAGE_REFERENCES, isFit, namedBy, valuesOf } from '../../uboot/dts/fit';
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

/** The string at the cursor. */
interface Value {
  property: string;
  /** Without the quotes. */
  span: Span;
  isQuoted: boolean;
  /** The nodes that it may name, and the one that it does. */
  targets: DtNode[] | undefined;
  target: DtNode | undefined;
  choices: Choices | undefined;
}

/** Matched against the text, since a value that is being typed has no closing quote and doesn't parse. */
const BEFORE_VALUE = /([\w-]+)\s*=\s*(?:"[^"\n]*"\s*,\s*)*("?)$/d;
const LOOK_BACK = 1000;

function valueAt({ analysis, compilation, file, offset }: Query): Value | undefined {
  const span = wordAt(file, offset, /[^\s";=]/);
  if (textOf(span).startsWith(',')) span.start++;
  const from = Math.max(0, span.start - LOOK_BACK);
  const match = BEFORE_VALUE.exec(file.text.slice(from, span.start));
  const node = match && cursorAt(compilation, file, from + match.index).block?.node;
  if (!node) return undefined;
  const [, property, quote] = match;
  const written = textOf(span);
  const targets = namedBy(compilation.tree, node, property);
  const target = targets?.find(({ name }) => name === written) ?? targets?.find(({ baseName }) => baseName === written);
  const choices = valuesOf(node, property, asUbootTree(analysis.tree)?.source)?.choices;
  return { property, span, isQuoted: quote !== '', targets, target, choices };
}

function fitDefinition(query: Query): Target[] | undefined {
  const value = valueAt(query);
  return value?.target && [{ origin: value.span, span: locate(query.compilation, nodeExtent(value.target)) }];
}

function fitHover(query: Query): Hover | undefined {
  const value = valueAt(query);
  if (!value) return undefined;
  const { span, target, choices } = value;
  const about = target ? describe(target) : choices?.get(textOf(span));
  return about ? { span, markdown: `${inlineCode(textOf(span))}: ${escapeMarkdown(about)}` } : undefined;
}

function fitCompletion(query: Query): Completion[] {
  const value = valueAt(query);
  if (!value) return [];
  const { property, span, isQuoted, targets, choices } = value;
  const suits = (image: DtNode): number =>
    Number(IMAGE_REFERENCES.get(property)?.includes(image.get('type')?.strings?.[0] ?? '') ?? false);
  const nodes = targets?.toSorted((a, b) => suits(b) - suits(a)).map((target) => [target.name, describe(target)]);
  return [...(nodes ?? choices ?? [])]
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
