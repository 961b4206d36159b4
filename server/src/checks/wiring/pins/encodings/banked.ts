// Entries of a bank, a pin in it, a function and mostly the pad's settings.
import { isMuxZero, letteredPin, type PinEncoding, portLetter, readEntries } from '../encoding';
import { byBankPosition, byGpioRanges } from '../line-pins';

const CELL_NAMES = ['bank', 'pin', 'function', 'settings'];

function banked(property: string, length: number, width: number): PinEncoding {
  return {
    property,
    cellNames: CELL_NAMES.slice(0, length),
    decode: (list) => readEntries(list, length, ([bank, pin, mux]) => [bank * width + pin, mux]),
    pinName: (pin) => letteredPin(pin, width),
    isGpio: isMuxZero,
    pinOfLine: (line, controller) => byBankPosition(line, controller, width),
  };
}

export const BANKED_ENCODINGS: PinEncoding[] = [
  {
    ...banked('rockchip,pins', 4, 32),
    pinName: (pin) => `GPIO${pin >> 5}_${portLetter((pin >> 3) & 3)}${pin & 7}`,
    typedPin: /^\w+\s+(RK_P[A-D]\d)\b/,
    pinOfLine: (line, controller) =>
      line.bank.get('gpio-ranges') ? byGpioRanges(line, controller) : byBankPosition(line, controller, 32),
  },
  { ...banked('atmel,pins', 4, 32), functionName: (mux) => `peripheral ${portLetter(mux - 1)}` },
  banked('nuvoton,pins', 3, 16),
];
