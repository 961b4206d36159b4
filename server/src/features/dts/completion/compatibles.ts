// Compatible strings, and a whole node from one.
import type { Bindings } from '../../../bindings/bindings';
import type { CompatibleDescription } from '../../../bindings/descriptions';
import { addressCells, sizeCells } from '../../../devicetree/cells/addresses';
import type { DtNode } from '../../../devicetree/tree/tree';
import { escapeSnippet, TabStops } from '../../snippet-syntax';
import { compatibleMarkdown } from '../binding-quotes';
import type { ValueTyping } from '../typing';
import { isLastString, type Item, ranked, type Request, restOfLine } from './request';
import { block, childSnippet, propertySnippet } from './statement-snippet';

/** Each item loads its binding, and the list is rebuilt at each keystroke. */
const MAX_STRINGS = 60;
const MAX_NODES = 12;
const LETTERS_FOR_NODES = 3;

/** The compatible strings that contain the typed letters. Those of the board's own vendor and SoC come first. */
function matching(request: Request, bindings: Bindings, node: DtNode | undefined): string[] {
  const { compilation } = request;
  const typed = request.typed.toLowerCase();
  const boardWords = new Set(compilation.tree.root.get('compatible')?.strings?.flatMap((each) => each.split(/[,-]/)));
  const found = bindings.compatibles.filter((compatible) => compatible.toLowerCase().includes(typed));
  return ranked(request, found, (compatible) => {
    const words = compatible.split(/[,-]/);
    const isDeviceName = typed !== '' && compatible.includes(`,${typed}`);
    const fitsName = node !== undefined && node.baseName !== '' && compatible.includes(node.baseName);
    const sharedWords = words.filter((word) => boardWords.has(word)).length;
    return [compatible, 4 * Number(isDeviceName) + 2 * Number(fitsName) + sharedWords];
  });
}

function formsOf(compatible: string, binding: CompatibleDescription | undefined): string[][] {
  return (binding?.fallbacks.length ? binding.fallbacks : [[]]).map((fallbacks) => [compatible, ...fallbacks]);
}

export function compatibleItems(request: Request, typing: ValueTyping, node: DtNode | undefined): Item[] {
  const { bindings } = request;
  if (!bindings) return [];
  const { strings, within } = typing;
  const isLast = isLastString(request);
  const itemsOf = (forms: string[][], deprecated?: boolean): Item[] => {
    const distinct = new Map(
      forms.map((form) => (isLast ? form : form.slice(0, 1))).map((form) => [form.join(), form]),
    );
    return [...distinct.values()].map((form) => ({
      label: form.join(', '),
      kind: 'value',
      text: within === 'string' ? form.join('", "') : `"${form.join('", "')}"`,
      filterText: form[0],
      deprecated,
      documentation: () => compatibleMarkdown(bindings, form[0]),
    }));
  };
  const continuations = (strings.length > 0 ? formsOf(strings[0], bindings.describeCompatible(strings[0])) : [])
    .filter((form) => form.length > strings.length && strings.every((string, index) => string === form[index]))
    .map((form) => form.slice(strings.length));
  if (continuations.length > 0) return itemsOf(continuations);
  return matching(request, bindings, node)
    .filter((compatible) => !strings.includes(compatible))
    .slice(0, MAX_STRINGS)
    .flatMap((compatible) => {
      const binding = bindings.describeCompatible(compatible);
      return itemsOf(formsOf(compatible, binding), binding?.deprecated);
    });
}

export function wholeNodeItems(request: Request, parent: DtNode): Item[] {
  const { bindings, typed } = request;
  if (!bindings || typed.length < LETTERS_FOR_NODES || restOfLine(request).trim() !== '') return [];
  return matching(request, bindings, undefined)
    .slice(0, MAX_NODES)
    .map((compatible) => ({
      label: compatible,
      kind: 'node',
      text: nodeSnippet(bindings, compatible, parent),
      isSnippet: true,
      detail: 'new node',
      documentation: () => compatibleMarkdown(bindings, compatible),
    }));
}

function nodeSnippet(bindings: Bindings, compatible: string, parent: DtNode): string {
  const binding = bindings.describeCompatible(compatible);
  const [strings] = formsOf(compatible, binding);
  const description = bindings.describeNewNode(strings);
  const [properties, children] = [description.properties(), description.children()];
  const stops = new TabStops();
  const name = stops.next(binding?.exampleNodeName() ?? compatible.replace(/^.*,/, ''));
  const reg = properties.find((member) => member.name === 'reg' && (member.required || !member.common));
  const fixedAddress = reg?.values?.length === 1 ? Number(reg.values[0]).toString(16) : undefined;
  const address = reg && stops.next(fixedAddress ?? 0);
  const high = (cells: number): string => '0x0 '.repeat(Math.min(Math.max(0, cells - 1), 3));
  const size = reg && sizeCells(parent) > 0 ? ` ${high(sizeCells(parent))}${stops.next('0x1000')}` : '';
  const lines = [
    `compatible = "${escapeSnippet(strings.join('", "'))}";`,
    ...(reg ? [`reg = <${high(addressCells(parent))}0x${address}${size}>;`] : []),
    ...properties
      .filter((member) => member.required && member.name !== 'compatible' && member.name !== 'reg')
      .map((member) => propertySnippet(member.name, member.type, member, stops).text),
    ...children.filter(({ required }) => required).flatMap((child) => ['', childSnippet(child.name, stops)]),
  ];
  return block(reg ? `${name}@${address}` : name, lines);
}
