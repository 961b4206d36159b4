// The common ways in which a GPIO line is tied to a pin. Each is a `pinOfLine` of PinEncoding.
import { evenEntries } from '../../../devicetree/cells/addresses';
import type { DtNode } from '../../../devicetree/tree/tree';
import { isCompatible } from './encoding';
import type { GpioLine } from './gpio-lines';

/** Ranges in Linux's SoC files that contradict the datasheet: the bank's compatible, the first line, pin and count. */
const WRONG_RANGES: [RegExp, number, number, number][] = [
  // AM335x's GPIO3_7 and GPIO3_8 are EMU0 and EMU1.
  [/^ti,omap4-gpio$/, 7, 75, 2],
  // i.MX6SL's GPIO3_IO12 to GPIO3_IO15 are the I2C pads.
  [/^fsl,imx6sl-gpio$/, 12, 97, 4],
];

export function byGpioRanges({ bank, offset }: GpioLine, controller: DtNode): number | undefined {
  const ranges = bank.get('gpio-ranges');
  for (const range of (ranges && evenEntries(ranges, 4)) ?? []) {
    const [phandle, firstLine, firstPin, count] = range.map(({ value }) => Number(value));
    if (phandle !== controller.phandle || offset < firstLine || offset >= firstLine + count) continue;
    const isWrong = WRONG_RANGES.some(
      (wrong) => wrong[1] === firstLine && wrong[2] === firstPin && wrong[3] === count && isCompatible(bank, wrong[0]),
    );
    return isWrong ? undefined : firstPin + offset - firstLine;
  }
  return undefined;
}

/** The controller is its own GPIO bank, and numbers its lines as it does its pins. */
export function byOwnLine({ bank, offset }: GpioLine, controller: DtNode): number | undefined {
  return bank === controller ? offset : undefined;
}

/** The banks are children of the controller, and their pins follow one another. */
export function byBankPosition({ bank, offset }: GpioLine, controller: DtNode, width: number): number | undefined {
  if (bank.parent !== controller || offset >= width) return undefined;
  const position = controller.children.filter((child) => child.get('gpio-controller')).indexOf(bank);
  return position < 0 ? undefined : position * width + offset;
}
