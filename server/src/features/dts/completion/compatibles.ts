// Compatible strings, and a whole node from one.
import type { BindingLibrary, CompatibleDescription } from '../../../bindings/dt-schema/binding-library';
import { addressCells, sizeCells } from '../../../devicetree/cells/addresses';
import type { DtNode } from '../../../devicetree/tree/tree';
import type { Completion } from '../../language-support';
import { compatibleMarkdown } from '../binding-quotes';
import type { ValueTyping } from '../typing';
import { isLastString, ranked, type Request, restOfLine } from './request';
import { block, childSnippet, escapeSnippet, propertySnippet, TabStops } from './statement-snippet';

/** Each item needs its binding loaded, and the list is asked for again at each letter. */
const MAX_STRINGS = 60;
const MAX_NODES = 12;
const LETTERS_FOR_NODES = 3;

/** Those that hold the typed letters. Strings of the board's own vendor and SoC come first. */
function matching(request: Request, library: BindingLibrary, node: DtNode | undefined): string[] {
  const typed = request.typed.toLowerCase();
  const family = new Set(
    request.compilation.tree.root.get('compatible')?.strings?.flatMap((each) => each.split(/[,-]/)),
  );
  const found = library.compatibles.filter((compatible) => compatible.toLowerCase().includes(typed));
  return ranked(request, found, String, (compatible) => {
    const words = compatible.split(/[,-]/);
    const isDeviceName = typed !== '' && compatible.includes(`,${typed}`);
    const fitsName = node !== undefined && node.baseName !== '' && compatible.includes(node.baseName);
    return 4 * Number(isDeviceName) + 2 * Number(fitsName) + words.filter((word) => family.has(word)).length;
  });
}

function formsOf(compatible: string, binding: CompatibleDescription | undefined): string[][] {
  return (binding?.fallbacks.length ? binding.fallbacks : [[]]).map((fallbacks) => [compatible, ...fallbacks]);
}

export function compatibleItems(request: Request, typing: ValueTyping, node: DtNode | undefined): Completion[] {
  const { library, word } = request;
  if (!library) return [];
  const { strings, within } = typing;
  const isLast = isLastString(request);
  const itemsOf = (forms: string[][], deprecated?: boolean): Completion[] => {
    const distinct = new Map(
      forms.map((form) => (isLast ? form : form.slice(0, 1))).map((form) => [form.join(), form]),
    );
    return [...distinct.values()].map((form) => ({
      label: form.join(', '),
      kind: 'value',
      span: word,
      text: within === 'string' ? form.join('", "') : `"${form.join('", "')}"`,
      filterText: form[0],
      deprecated,
      documentation: () => compatibleMarkdown(library, form[0]),
    }));
  };
  const continuations = (strings.length > 0 ? formsOf(strings[0], library.describeCompatible(strings[0])) : [])
    .filter((form) => form.length > strings.length && strings.every((string, index) => string === form[index]))
    .map((form) => form.slice(strings.length));
  if (continuations.length > 0) return itemsOf(continuations);
  return matching(request, library, node)
    .filter((compatible) => !strings.includes(compatible))
    .slice(0, MAX_STRINGS)
    .flatMap((compatible) => {
      const binding = library.describeCompatible(compatible);
      return itemsOf(formsOf(compatible, binding), binding?.deprecated);
    });
}

export function wholeNodeItems(request: Request, parent: DtNode): Completion[] {
  const { library, word, typed } = request;
  if (!library || typed.length < LETTERS_FOR_NODES || restOfLine(request).trim() !== '') return [];
  return matching(request, library, undefined)
    .slice(0, MAX_NODES)
    .map((compatible) => ({
      label: compatible,
      kind: 'node',
      span: word,
      text: nodeSnippet(library, compatible, parent),
      isSnippet: true,
      detail: 'new node',
      documentation: () => compatibleMarkdown(library, compatible),
    }));
}

function nodeSnippet(library: BindingLibrary, compatible: string, parent: DtNode): string {
  const binding = library.describeCompatible(compatible);
  const [strings] = formsOf(compatible, binding);
  const description = library.describeNewNode(strings);
  const [properties, children] = [description.properties(), description.children()];
  const stops = new TabStops();
  const name = stops.next(exampleNodeName(binding) ?? compatible.replace(/^.*,/, ''));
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

/** What the binding's example calls a node of the binding's own kind. */
function exampleNodeName(binding: CompatibleDescription | undefined): string | undefined {
  const [rules, examples] = binding?.span()?.file.text.split(/^examples:/m) ?? [];
  const nodes =
    examples?.matchAll(/(?<![\w,.+@-])([\w,.+-]+)(?:@[\w,]+)?\s*\{[^{}]*?compatible\s*=\s*"([^"]+)"/g) ?? [];
  return [...nodes].find((match) => rules.includes(match[2]))?.[1];
}
