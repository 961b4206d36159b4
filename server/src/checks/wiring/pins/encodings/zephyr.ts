// Zephyr's own encodings: include/zephyr/dt-bindings/pinctrl.
import { firstAddress } from '../../../../devicetree/cells/addresses';
import type { DtNode } from '../../../../devicetree/tree/tree';
import { isCompatible, letteredPin, type PinEncoding, readEntries } from '../encoding';
import type { GpioLine } from '../gpio-lines';
import { packed } from './packed';

/** The ports lie 1 KiB apart, from the controller's own address on. */
function stm32Pin({ bank, offset }: GpioLine, controller: DtNode): number | undefined {
  const [address, base] = [bank, controller].map((node) => Number(firstAddress(node, 'reg')[0]?.value));
  const port = (address - base) / 0x400;
  const isSpacedSo = controller.children.some((other) => Number(firstAddress(other, 'reg')[0]?.value) === base + 0x400);
  return bank.parent === controller && isSpacedSo && Number.isInteger(port) ? port * 16 + offset : undefined;
}

const STM32 = { pinName: (pin: number) => letteredPin(pin, 16), pinOfLine: stm32Pin };

/** All ones means no pin. Older releases have 7 bits for it, and the function lower down. */
const NORDIC_DISCONNECTED = new Set([0x7f, 0x1ff]);

export const ZEPHYR_ENCODINGS: PinEncoding[] = [
  {
    property: 'psels',
    decode: (list) =>
      readEntries(list, 1, ([cell]) => [cell & 0x1ff, cell >>> 24 || cell >>> 16])?.filter(
        ({ pin }) => !NORDIC_DISCONNECTED.has(Number(pin)),
      ),
    pinName: (pin) => `P${pin >> 5}.${String(pin & 31).padStart(2, '0')}`,
    isGpio: () => false,
    pinOfLine({ bank, offset }) {
      const port = isCompatible(bank, /^nordic,nrf-gpio$/) ? bank.get('port')?.number : undefined;
      return port === undefined ? undefined : port * 32 + offset;
    },
  },
  packed(/^st,stm32-pinctrl$/, [5, 9], [0, 5], {
    ...STM32,
    functionName: (mux) => (mux === 0x10 ? 'analog' : `AF${mux}`),
    isGpio: ({ mux }) => mux === 0x11,
  }),
  packed(/^st,stm32f1-pinctrl$/, [2, 8], [0, 2], {
    ...STM32,
    functionName: (mux) => ['alternate', 'input', 'analog', 'output'][mux],
    // A peripheral's input is set up as a GPIO's is.
    isGpio: ({ mux }) => (mux === 1 ? undefined : mux === 3),
  }),
];
