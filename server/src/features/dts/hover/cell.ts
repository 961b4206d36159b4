import type { Bindings } from '../../../bindings/bindings';
import { BUS_TYPES } from '../../../checks/graph/video-links';
import { hex } from '../../../devicetree/cells/addresses';
import { entryName } from '../../../devicetree/cells/names';
import { inlineCode, oneLine, paragraphs, prose } from '../../markdown';
import { shorten } from '../../shorten';
import { cellKey, type CellList, describeCell, type Entry, entryAt } from '../cell-roles';
import { sourceText } from '../quotes';
import { regionLines } from './property';
import { withUnit } from './units';

const LEVELS = ['active low', 'active high'];
/** What the values of standard properties and cells mean, from 0 up. */
const MEANINGS = new Map<string, (string | undefined)[]>([
  ['bus-type', [undefined, ...BUS_TYPES.values()]],
  ['pclk-sample', ['falling edge', 'rising edge', 'both edges']],
  ['hsync-active', LEVELS],
  ['vsync-active', LEVELS],
  ['data-active', LEVELS],
  ['data-enable-active', LEVELS],
  ['lane-polarities', ['normal', 'inverted']],
  ['orientation', ['front', 'back', 'external']],
  ['#gpio-cells flags', ['active high', 'active low']],
  ['#pwm-cells flags', ['normal', 'inverted']],
  ['#interrupt-cells type', ['shared peripheral interrupt', 'private peripheral interrupt']],
  [
    '#interrupt-cells flags',
    Object.assign([], { 1: 'rising edge', 2: 'falling edge', 3: 'both edges', 4: 'high level', 8: 'low level' }),
  ],
]);

/** `indexes` are the cells under the cursor. There are several if a macro expands to several. */
export function cellsMarkdown(bindings: Bindings | undefined, list: CellList, indexes: number[]): string {
  const { compilation, node, name, cells } = list;
  const member = bindings?.describeNode(compilation, node).member(name);
  const entry = entryAt(list, indexes[0]);
  const lines = indexes.map((index) => {
    const { value, reference } = cells[index];
    const own = entryAt(list, index);
    const role = own?.roles[index - own.first];
    const typed = indexes.length > 1 ? '' : shorten(sourceText(compilation, cells[index]), 60);
    const isNegative = typeof value === 'number' && value >= 2 ** 31 && /^\(\s*-/.test(typed);
    const number = isNegative ? value - 2 ** 32 : value;
    const forms = [typed, String(number), number > 9 && !/^[1-9]/.test(typed) ? hex(number) : ''];
    const meaning =
      MEANINGS.get(cellKey(list, own, index))?.[Number(value)] ??
      withUnit(role ?? name, Number(number)) ??
      member?.valueDescriptions().get(Number(value));
    const equation = reference ? `&${reference.target}` : [...new Set(forms.filter(Boolean))].join(' = ');
    // A single code span, so that the line reads as a sentence in plain text too.
    const head = own ? `${equation}, ${describeCell(own, index)}` : equation;
    return `${inlineCode(head)}${meaning && !reference ? ` · ${oneLine(meaning)}` : ''}`;
  });
  return paragraphs(
    lines.join('  \n'),
    name === 'reg' && entry && regionLines(node, [...cells])[entry.index],
    entryMarkdown(bindings, list, entry?.index ?? indexes[0]),
    entry && providerProse(bindings, list, entry),
  );
}

/** The entry's name from `…-names`, and what the binding says of it. */
export function entryMarkdown(bindings: Bindings | undefined, list: CellList, index: number): string | undefined {
  const name = entryName(list.node, list.name, index);
  const text = bindings?.describeNode(list.compilation, list.node).member(list.name)?.entryDescriptions()[index];
  if (name === undefined && !text) return undefined;
  return `Entry ${index + 1}${name === undefined ? '' : `, ${inlineCode(name)}`}${text ? `: ${oneLine(text)}` : ''}`;
}

/** What the provider's own binding says of its cells. */
export function providerProse(bindings: Bindings | undefined, list: CellList, entry: Entry): string | undefined {
  if (!bindings || !entry.provider || !entry.countName) return undefined;
  const provider = bindings.describeNode(list.compilation, entry.provider);
  const member = provider.member(entry.countName);
  const rulePath = member?.rule()?.file.path;
  const isOwn = provider.bindings.some(({ common, path }) => !common && path === rulePath);
  return isOwn ? prose(member?.description()) : undefined;
}
