// How many lines of a GPIO controller to list.
import { isCompatible } from '../../checks/wiring/pins/encoding';
import { rangesEnd, statedLineCount } from '../../checks/wiring/pins/line-range';
import type { DtNode } from '../../devicetree/tree/tree';

/** Common controllers whose drivers know the number, so that trees don't state it. */
const LINE_COUNTS: [RegExp, number][] = [
  [/^(fsl,(imx\w+|vf610)-gpio|rockchip,gpio-bank|ti,omap\d-gpio|atmel,at91\w+-gpio|nordic,nrf-gpio)$/, 32],
  [/,(tca6424|pcal6524)$/, 24],
  [/,([pt]cal?(6416|95(35|39|55|75))|pcf8575|mcp23[0s]1[78])$|^st,stm32-gpio$/, 16],
  [/,([pt]cal?(6408|95(34|38|54|57|74))|pcf8574a?|mcp23[0s]08)$|^arm,pl061$/, 8],
];

/** Undefined if neither the tree nor the table says. */
export function lineCount(bank: DtNode): number | undefined {
  const known = statedLineCount(bank)?.count ?? LINE_COUNTS.find(([pattern]) => isCompatible(bank, pattern))?.[1];
  return known ?? (Math.max(rangesEnd(bank), bank.get('gpio-line-names')?.strings?.length ?? 0) || undefined);
}
