// GPIO flags and interrupt types are both small numbers, so one header's macros compile in the other's place.
import { isGpioList } from '../../devicetree/cells/formats';
import type { Cell } from '../../devicetree/parse/statements';
import type { ExpandedText } from '../../preprocess/expanded-text';
import { defineCheck } from '../check';

/** What the macro's value means in the wrong place, and the macro that says the same in the right one. */
type Swaps = Map<string, { effect: string; meant: string }>;

const AS_INTERRUPT_TYPE: Swaps = new Map([
  ['GPIO_ACTIVE_HIGH', { effect: 'sets no trigger', meant: 'IRQ_TYPE_LEVEL_HIGH' }],
  ['GPIO_ACTIVE_LOW', { effect: 'means a rising edge', meant: 'IRQ_TYPE_LEVEL_LOW' }],
]);
const AS_GPIO_FLAGS: Swaps = new Map([
  ['IRQ_TYPE_EDGE_RISING', { effect: 'means active low', meant: 'GPIO_ACTIVE_HIGH' }],
  ['IRQ_TYPE_EDGE_FALLING', { effect: 'means active high and open source', meant: 'GPIO_ACTIVE_LOW' }],
  ['IRQ_TYPE_EDGE_BOTH', { effect: 'means active low and open source', meant: 'GPIO_ACTIVE_HIGH' }],
  ['IRQ_TYPE_LEVEL_HIGH', { effect: 'sets the bit for open drain', meant: 'GPIO_ACTIVE_HIGH' }],
  ['IRQ_TYPE_LEVEL_LOW', { effect: 'means active high', meant: 'GPIO_ACTIVE_LOW' }],
]);
/** Many vendors' drivers take the flags of such a line as its interrupt's type. */
const INTERRUPT_LINE = /(^|[-_,])(irq|int|intr|interrupt|touch|attn)[-_]/;
const LARGEST_VALUE = 8;

function macroBehind(expanded: ExpandedText, cell: Cell): string {
  return (cell.value <= LARGEST_VALUE && expanded.originAt(cell.start).expansion?.macro.name) || '';
}

export const SWAPPED_FLAGS = defineCheck('lint', 'swapped-flags', {
  about:
    "A `GPIO_ACTIVE_…` stands as an interrupt's type, or an `IRQ_TYPE_…` as a GPIO's flags. Only a hint in an `irq-gpios`, where vendors' drivers expect that.",
  example:
    '#define GPIO_ACTIVE_LOW 1\n#define IRQ_TYPE_LEVEL_LOW 8\n/ {\n\ttouch { interrupts = <9 «GPIO_ACTIVE→IRQ_TYPE_LEVEL»_LOW>; };\n};',
  isLocal: true,
  run(checked, fail) {
    const { expanded } = checked.compilation.preprocessed;
    const interrupts = [...checked.named('interrupts'), ...checked.named('interrupts-extended')];
    for (const [lists, swaps, is, place] of [
      [interrupts, AS_INTERRUPT_TYPE, 'a GPIO flag', 'an interrupt type'],
      [checked.namedLike(isGpioList), AS_GPIO_FLAGS, 'an interrupt type', 'a GPIO flag'],
    ] as const) {
      for (const list of lists) {
        for (const cell of list.cells) {
          const macro = macroBehind(expanded, cell);
          const swap = swaps.get(macro);
          if (!swap) continue;
          fail(list, `${macro} is ${is}; as ${place} its value ${cell.value} ${swap.effect}`, {
            at: cell,
            severity: swaps === AS_GPIO_FLAGS && INTERRUPT_LINE.test(list.name) ? 'hint' : 'warning',
            repair: { title: `Change to ${swap.meant}`, edits: [{ extent: cell, newText: swap.meant, macro }] },
          });
        }
      }
    }
  },
});
