// `pinmux`: each cell packs a pin with its function, as the vendor's header defines.
import { hex } from '../../../../devicetree/cells/addresses';
import { isMuxZero, letteredPin, type PinEncoding, readEntries } from '../encoding';
import { byGpioRanges, byOwnLine } from '../line-pins';

type Field = [shift: number, width: number];

function field(cell: number, [shift, width]: Field): number {
  return (cell >>> shift) & (2 ** width - 1);
}

export function packed(compatible: RegExp, pin: Field, mux: Field, traits: Partial<PinEncoding> = {}): PinEncoding {
  return {
    property: 'pinmux',
    compatible,
    decode: (list) => readEntries(list, 1, ([cell]) => [field(cell, pin), field(cell, mux)]),
    ...traits,
  };
}

const OWN_LINES = { isGpio: isMuxZero, pinOfLine: byOwnLine };

/** Renesas numbers ports. A pin's number differs from its line's only on RZ/A1, which has a bank for each port. */
function renesasPorts(width: number): Partial<PinEncoding> {
  return {
    pinName: (pin) => `P${Math.floor(pin / width)}_${pin % width}`,
    isGpio: () => false,
    pinOfLine: (line, controller) => byOwnLine(line, controller) ?? byGpioRanges(line, controller),
  };
}

export const PACKED_ENCODINGS: PinEncoding[] = [
  packed(/^st,stm32\w+(-z)?-pinctrl$/, [8, 24], [0, 8], {
    pinName: (pin) => letteredPin(pin, 16),
    functionName: (mux) => (mux === 17 ? 'analog' : `AF${mux - 1}`),
    isGpio: isMuxZero,
    pinOfLine({ bank, offset }, controller) {
      const port = /^GPIO([A-Z])$/.exec(bank.get('st,bank-name')?.strings?.[0] ?? '')?.[1];
      return port && bank.parent === controller ? (port.charCodeAt(0) - 65) * 16 + offset : undefined;
    },
    isStrict: true,
  }),
  packed(/^mediatek,/, [8, 24], [0, 4], { ...OWN_LINES, hasPinMacros: true, pinName: (pin) => `GPIO${pin}` }),
  packed(/^(atmel|microchip),sama/, [0, 16], [16, 4], {
    ...OWN_LINES,
    hasPinMacros: true,
    pinName: (pin) => letteredPin(pin, 32),
  }),
  packed(/^apple,/, [0, 16], [16, 16], OWN_LINES),
  packed(/^renesas,r9a06g032-/, [0, 8], [8, 8]),
  packed(/^renesas,(r7s72100|r7s72101|r7s72102|r9a09g011)-/, [0, 16], [16, 16], renesasPorts(16)),
  packed(/^renesas,(r7s9210|r9a0)/, [0, 16], [16, 16], renesasPorts(8)),
  // A pad's output, enable and input signals are chosen one by one, so it has no one function.
  packed(/^starfive,jh7100-/, [0, 6], [6, 26], { pinName: (pin) => `GPIO${pin}`, functionName: hex }),
  packed(/^starfive,jh7110-/, [0, 8], [8, 24], { pinName: (pin) => `GPIO${pin}`, functionName: hex }),
  packed(/^canaan,k210-/, [16, 16], [0, 16], { pinName: (pin) => `IO${pin}` }),
  packed(/^sophgo,/, [0, 16], [16, 8], { typedPin: /^PINMUX2?\(\s*(\w+)/ }),
  packed(/^nxp,s32/, [4, 28], [0, 3]),
];

/** However an unknown vendor packs them, equal cells mean the same pin. Beside `pins`, they may hold only functions. */
export const UNKNOWN_PACKING: PinEncoding = {
  property: 'pinmux',
  decode: (list) => (list.node.get('pins') ? [] : readEntries(list, 1, ([cell]) => [hex(cell), ''])),
};
