// The common ways in which a GPIO line is tied to a pin. Each is a `pinOfLine` of PinEncoding.
import { evenEntries } from '../../../devicetree/cells/addresses';
import type { DtNode } from '../../../devicetree/tree/tree';
import type { GpioLine } from './gpio-lines';

export function byGpioRanges({ bank, offset }: GpioLine, controller: DtNode): number | undefined {
  const ranges = bank.get('gpio-ranges');
  for (const range of (ranges && evenEntries(ranges, 4)) ?? []) {
    const [phandle, firstLine, firstPin, count] = range.map(({ value }) => Number(value));
    if (phandle === controller.phandle && offset >= firstLine && offset < firstLine + count)
      return firstPin + offset - firstLine;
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
