// Controllers with one register, or one field of a register, for each pin: drivers/pinctrl/pinctrl-single.c.
import { evenEntries, hex } from '../../../../devicetree/cells/addresses';
import type { DtNode } from '../../../../devicetree/tree/tree';
import { isCompatible, type PinEncoding, type PinSetting, readEntries } from '../encoding';
import { byGpioRanges } from '../line-pins';

/** By the board's compatible, since the controller's is the same on all: the bits of the mux mode, and GPIO's mode. */
const MODES: [soc: RegExp, mask: number, gpio: number][] = [
  [/^ti,am33xx$/, 0x7, 7],
  [/^ti,(am43|am4372|am6\d\w*|j7\w+)$/, 0xf, 7],
];

function modesOf(node: DtNode): (typeof MODES)[number] | undefined {
  return node.parent ? modesOf(node.parent) : MODES.find(([soc]) => isCompatible(node, soc));
}

/** The pins that a mask covers, each named by its lowest bit. Where it covers part of a field, each bit counts as one. */
function fieldsIn(mask: number, width: number): { bit: number; bits: number }[] {
  const fields = [];
  const whole = 2 ** width - 1;
  for (let bit = 0; bit < 32; bit++) {
    if (((mask >>> bit) & 1) === 0) continue;
    const isWhole = bit % width === 0 && ((mask >>> bit) & whole) >>> 0 === whole;
    fields.push({ bit, bits: isWhole ? whole : 1 });
    if (isWhole) bit += width - 1;
  }
  return fields;
}

export const SINGLE_ENCODINGS: PinEncoding[] = [
  {
    property: 'pinctrl-single,pins',
    decode(list, controller) {
      const length = (controller.get('#pinctrl-cells')?.number ?? 1) + 1;
      const mask = modesOf(controller)?.[1];
      return readEntries(list, length, ([offset, value, mode = 0]) => [
        offset,
        mask ? (value | mode) & mask : hex((value | mode) >>> 0),
      ]);
    },
    pinName: hex,
    typedPin: /^\w*(?:PADCONF|IOPAD)\w*\(\s*(\w+)\s*,/,
    functionName: (mux) => `mode ${mux}`,
    isGpio: ({ mux }, controller) => (typeof mux === 'number' ? mux === modesOf(controller)?.[2] : undefined),
    pinOfLine(line, controller) {
      const pin = byGpioRanges(line, controller);
      const width = controller.get('pinctrl-single,register-width')?.number ?? 32;
      return pin === undefined ? undefined : (pin * width) / 8;
    },
  },
  {
    property: 'pinctrl-single,bits',
    cellNames: ['offset', 'value', 'mask'],
    decode(list, controller) {
      const width = 32 - Math.clz32(controller.get('pinctrl-single,function-mask')?.number || 1);
      return evenEntries(list, 3)?.flatMap(([offset, value, mask]): PinSetting[] =>
        fieldsIn(Number(mask.value), width).map(({ bit, bits }) => ({
          pin: Number(offset.value) * 32 + bit,
          mux: hex(((Number(value.value) >>> bit) & bits) >>> 0),
          start: offset.start,
          end: mask.end,
        })),
      );
    },
    pinName: (pin) => `${hex(Math.floor(pin / 32))} bit ${pin % 32}`,
  },
];
