// How hovers and completion quote a binding.
import type { Bindings } from '../../bindings/bindings';
import type { CompatibleDescription, MemberDescription } from '../../bindings/descriptions';
import type { Limits } from '../../bindings/limits';
import type { Compilation } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import { inlineCode, oneLine, paragraphs, prose } from '../markdown';
import { placeLink } from './quotes';

const MAX_LISTED_VALUES = 16;

function limitsText({ values, minimum, maximum }: Limits): string | undefined {
  if (values?.length) {
    const listed = values.slice(0, MAX_LISTED_VALUES).map((value) => inlineCode(JSON.stringify(value)));
    return `${values.length > 1 ? 'one of ' : ''}${listed.join(', ')}${values.length > listed.length ? ', …' : ''}`;
  }
  return rangeText(minimum, maximum);
}

function rangeText(least: number | undefined, most: number | undefined): string | undefined {
  if (least === undefined) return most === undefined ? undefined : `at most ${most}`;
  return most === undefined ? `at least ${least}` : least === most ? `${least}` : `${least} to ${most}`;
}

/** What the bindings say of a property or a child node: its type and limits, then its description. */
export function memberMarkdown(member: MemberDescription): string {
  const entries = rangeText(member.minEntries, member.maxEntries);
  const order = member.entries.map(({ values }) => values?.join(' or ') ?? '…');
  const facts = [
    member.type && inlineCode(member.type.name),
    member.required && 'required',
    member.deprecated && '**deprecated**',
    limitsText(member),
    entries && entries !== '1' && `entries: ${entries}`,
    order.length > 1 && order.some((entry) => entry !== '…') && `in order: ${order.map(inlineCode).join(', ')}`,
    member.default !== undefined && `default ${inlineCode(JSON.stringify(member.default))}`,
  ];
  const described = member.entryDescriptions().map((text, index) => `${index + 1}. ${oneLine(text ?? '…')}`);
  const rule = member.rule();
  return paragraphs(
    facts.filter(Boolean).join(' · '),
    prose(member.description()),
    described.join('\n'),
    rule && `Rule: ${placeLink(rule)}`,
  );
}

export function compatibleMarkdown(
  bindings: Bindings,
  ...asked: Parameters<Bindings['describeCompatible']>
): string | undefined {
  const binding = bindings.describeCompatible(...asked);
  if (!binding) return undefined;
  const [title, span] = [binding.title(), binding.span()];
  return paragraphs(
    title && `**${oneLine(title).trim()}**`,
    binding.deprecated && 'This compatible string is deprecated.',
    prose(binding.description()),
    span && `Binding: ${placeLink(span)}`,
  );
}

/** The binding of the node's first compatible string that has one. */
export function documentedCompatible(
  bindings: Bindings,
  compilation: Compilation,
  node: DtNode,
): CompatibleDescription | undefined {
  return node
    .get('compatible')
    ?.strings?.map((each) => bindings.describeCompatible(each, compilation, node))
    .find(Boolean);
}
