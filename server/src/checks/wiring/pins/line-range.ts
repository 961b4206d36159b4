// Which lines a GPIO controller has, and which of them firmware keeps.
import { evenEntries } from '../../../devicetree/cells/addresses';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import { isCompatible } from './encoding';
import type { GpioLine } from './gpio-lines';

/** Qualcomm's PMICs count their lines from 1 in a specifier, and from 0 everywhere else. */
export function firstLineOf(bank: DtNode): number {
  return isCompatible(bank, /^qcom,(spmi-|ssbi-|pm\w+-)(gpio|mpp)$/) ? 1 : 0;
}

function numberEntries(list: DtProperty | undefined, length: number): number[][] {
  return ((list && evenEntries(list, length)) ?? []).map((cells) => cells.map(({ value }) => Number(value)));
}

/** One past the last line that `gpio-ranges` ties to a pin. */
export function rangesEnd(bank: DtNode): number {
  return numberEntries(bank.get('gpio-ranges'), 4).reduce((end, [, first, , count]) => Math.max(end, first + count), 0);
}

/** The number of lines that the tree states, and where. */
export function statedLineCount(bank: DtNode): { count: number; property: DtProperty } | undefined {
  const property = bank.get('ngpios') ?? bank.get('snps,nr-gpios') ?? bank.get('ti,ngpio');
  const stated = property?.number;
  if (!property || !stated) return undefined;
  // An STM32 bank counts only the lines that its package bonds out.
  if (bank.get('st,bank-name')) return { count: Math.max(stated, rangesEnd(bank)), property };
  // Aspeed's serial GPIO has an input and an output line for each.
  return { count: isCompatible(bank, /^aspeed,.*-sgpio/) ? 2 * stated : stated, property };
}

export function isReserved({ bank, offset }: GpioLine): boolean {
  const ranges = numberEntries(bank.get('gpio-reserved-ranges'), 2);
  const index = ranges.length > 0 ? offset - firstLineOf(bank) : offset;
  return ranges.some(([first, count]) => index >= first && index < first + count);
}
