// Entries of four cells: a bank, a pin in it, a function and the pad's settings.
import { isMuxZero, letteredPin, type PinEncoding, portLetter, readEntries } from '../encoding';
import { byBankPosition } from '../line-pins';

function banked(property: string, width: number, pinName: (pin: number) => string): PinEncoding {
  return {
    property,
    cellNames: ['bank', 'pin', 'function', 'settings'],
    decode: (list) => readEntries(list, 4, ([bank, pin, mux]) => [bank * width + pin, mux]),
    pinName,
    isGpio: isMuxZero,
    pinOfLine: (line, controller) => byBankPosition(line, controller, width),
  };
}

export const BANKED_ENCODINGS: PinEncoding[] = [
  banked('rockchip,pins', 32, (pin) => `GPIO${pin >> 5}_${portLetter((pin >> 3) & 3)}${pin & 7}`),
  {
    ...banked('atmel,pins', 32, (pin) => letteredPin(pin, 32)),
    functionName: (mux) => `peripheral ${portLetter(mux - 1)}`,
  },
  banked('nuvoton,pins', 16, (pin) => letteredPin(pin, 16)),
];
