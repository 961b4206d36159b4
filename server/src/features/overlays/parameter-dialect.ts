// Raspberry Pi's `__overrides__` and `__dormant__`: hovers, jumps and completion.
import { type Compilation, locate, nameExtent, nodeExtent } from '../../devicetree/compilation';
import { bodyOf, DORMANT_BODY, pathFromTarget } from '../../devicetree/tree/fragments';
import {
  type Change,
  fragmentNumbered,
  type FragmentSwitch,
  type Parameter,
  PARAMETERS_NODE,
  parametersOf,
} from '../../devicetree/tree/parameters';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { hasKind, KERNEL_SOURCES } from '../../files/file-kinds';
import type { Extent } from '../../preprocess/expanded-text';
import { type Span, spanTouches, textOf } from '../../text/source-file';
import { cursorAt } from '../dts/cursor';
import type { Dialect } from '../dts/dialect';
import type { Query } from '../dts/query';
import { typingAt } from '../dts/typing';
import type { Completion, Hover, Target } from '../language-support';
import { inlineCode, paragraphs } from '../markdown';
import { changeLines, parameterMarkdown, switchLine } from './parameter-words';

export const PARAMETER_DIALECT: Dialect = {
  appliesTo: (path) => hasKind(path, KERNEL_SOURCES),
  hover: (query) => parameterHover(query) ?? dormantHover(query),
  definition,
  completion,
  completesFirst: true,
};

/** What the cursor is on: a parameter's name, the string of one of its changes, or one switch in that. */
interface Place {
  span: Span;
  parameter: Parameter;
  change?: Change;
  fragmentSwitch?: FragmentSwitch;
}

/** Parameters are applied to the overlay before it is merged, so this reads it alone. */
function placeAt({ analysis: { alone }, file, offset }: Query): Place | undefined {
  const { property } = cursorAt(alone, file, offset);
  const parameter = property && parametersOf(alone.tree.root).find((each) => each.property.statement === property);
  if (!parameter) return undefined;
  const isUnder = (extent: Extent): boolean => spanTouches(locate(alone, extent), file, offset);
  if (isUnder(property.nameExtent)) return { span: locate(alone, property.nameExtent), parameter };
  const change = parameter.changes.find(({ text }) => isUnder(text));
  if (!change) return undefined;
  const span = locate(alone, change.text);
  const isPlain = change.kind === 'switches' && textOf(span) === `"${change.text.value}"`;
  const fragmentSwitch = isPlain
    ? change.switches.findLast(({ index }) => span.start + 1 + index <= offset)
    : undefined;
  if (!fragmentSwitch) return { span, parameter, change };
  const start = span.start + 1 + fragmentSwitch.index;
  return { span: { file, start, end: start + fragmentSwitch.length }, parameter, change, fragmentSwitch };
}

function parameterHover(query: Query): Hover | undefined {
  const place = placeAt(query);
  if (!place) return undefined;
  const { alone } = query.analysis;
  const { span, parameter, change, fragmentSwitch } = place;
  if (fragmentSwitch) return { span, markdown: switchLine(alone, fragmentSwitch) };
  return { span, markdown: change ? paragraphs(...changeLines(alone, change)) : parameterMarkdown(alone, parameter) };
}

/** The word `__dormant__` at the cursor, with the parameters that can enable its fragment. */
function dormantAt({
  analysis: { alone },
  file,
  offset,
}: Query): { span: Span; body: DtNode; wakers: DtProperty[] } | undefined {
  const { block } = cursorAt(alone, file, offset);
  const span = block?.name === DORMANT_BODY ? locate(alone, block.nameExtent) : undefined;
  const body = block?.node;
  if (!body || !span || !spanTouches(span, file, offset)) return undefined;
  const { root } = alone.tree;
  const wakes = (change: Change): boolean =>
    change.kind === 'switches' &&
    change.switches.some(({ sign, number }) => sign !== '-' && fragmentNumbered(root, number) === body.parent);
  return {
    span,
    body,
    wakers: parametersOf(root).flatMap(({ property, changes }) => (changes.some(wakes) ? property : [])),
  };
}

function dormantHover(query: Query): Hover | undefined {
  const dormant = dormantAt(query);
  if (!dormant) return undefined;
  const names = dormant.wakers.map(({ name }) => inlineCode(name)).join(', ');
  const about = `Applied to ${inlineCode(pathFromTarget(dormant.body))} only if a parameter enables this fragment.`;
  return { span: dormant.span, markdown: paragraphs(about, names ? `Enabled by ${names}` : 'No parameter does.') };
}

function definition(query: Query): Target[] | undefined {
  const { alone } = query.analysis;
  const [place, dormant] = [placeAt(query), dormantAt(query)];
  if (dormant) return dormant.wakers.map((waker) => ({ origin: dormant.span, span: locate(alone, nameExtent(waker)) }));
  if (!place) return undefined;
  const changes = place.change ? [place.change] : place.parameter.changes;
  const extents = changes.flatMap((change) => changedBy(alone, change, place.fragmentSwitch));
  return extents.map((extent) => ({ origin: place.span, span: locate(alone, extent) }));
}

function changedBy({ tree }: Compilation, change: Change, only: FragmentSwitch | undefined): Extent[] {
  if (change.kind === 'switches')
    return (only ? [only] : change.switches)
      .flatMap(({ number }) => fragmentNumbered(tree.root, number) ?? [])
      .map(nodeExtent);
  const node = change.phandle.reference?.node;
  return node ? [node.get(change.name)?.statement?.nameExtent ?? nodeExtent(node)] : [];
}

/** In the string after `<&label>`, the node's properties, each with the sign for its type. After `<0>`, the fragments. */
function completion({ analysis: { alone }, file, offset }: Query): Completion[] {
  const typing = alone.tree.root.child(PARAMETERS_NODE) && typingAt(file, offset);
  if (typing?.kind !== 'value' || typing.within !== 'string') return [];
  if (cursorAt(alone, file, typing.start).block?.name !== PARAMETERS_NODE) return [];
  const { word } = typing;
  const [, label, zero] = /(?:&(\w+)|(0))\s*>\s*,\s*"$/.exec(file.text.slice(typing.start, word.start)) ?? [];
  const item = (text: string, detail?: string, span = word): Completion => ({
    label: text,
    kind: 'value',
    text,
    detail,
    span,
  });
  if (zero) {
    const digits = {
      ...word,
      start: offset - /\d*$/.exec(file.text.slice(word.start, offset))![0].length,
      end: offset,
    };
    return alone.tree.root.children.flatMap((fragment) => {
      const [number, body] = [/^fragment[@-](\d+)$/.exec(fragment.name)?.[1], bodyOf(fragment)];
      if (number === undefined || !body) return [];
      const sign = /[-+=!]/.test(file.text[digits.start - 1]) ? '' : body.name === DORMANT_BODY ? '+' : '-';
      return item(sign + number, pathFromTarget(body), digits);
    });
  }
  const properties = [...(alone.tree.labels.get(label)?.properties.values() ?? [])];
  // `#` would be read as the sign of a 64-bit number.
  return properties
    .filter(({ name, statement }) => statement && !/[#.?]/.test(name))
    .map((each) => item(each.name + signOf(each)));
}

function signOf({ parts: [first] }: DtProperty): string {
  if (!first) return '?';
  if (first.kind === 'cells') return `${{ 8: '.', 16: ';', 32: ':', 64: '#' }[first.bits]}0`;
  return first.kind === 'bytes' ? '[' : '';
}
