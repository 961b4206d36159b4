// Pins or groups by name, beside one function. Only the driver knows a group's pins, so only equal names clash.
import type { DtNode, DtProperty } from '../../../../devicetree/tree/tree';
import { isCompatible, type PinEncoding, type PinSetting, portLetter } from '../encoding';
import type { GpioLine } from '../gpio-lines';
import { byGpioRanges, byOwnLine } from '../line-pins';

function readNames(list: DtProperty, mux: PinSetting['mux']): PinSetting[] | undefined {
  const { strings, parts } = list;
  // Some drivers take numbers, for bias and drive only.
  if (parts[0]?.kind === 'cells') return mux === undefined ? [] : undefined;
  return strings?.map((pin, index) => {
    const { start, end } = parts[parts.length === strings.length ? index : 0];
    return { pin, mux, start, end };
  });
}

function named(property: string, functionProperty: string, traits: Partial<PinEncoding> = {}): PinEncoding {
  return { property, decode: (list) => readNames(list, list.node.get(functionProperty)?.strings?.[0]), ...traits };
}

function isOneOf(functions: RegExp): PinEncoding['isGpio'] {
  return ({ mux }) => functions.test(String(mux));
}

function ownLine(prefix: string): PinEncoding['pinOfLine'] {
  return (line, controller) => (byOwnLine(line, controller) === undefined ? undefined : `${prefix}${line.offset}`);
}

const SUNXI: Partial<PinEncoding> = {
  isGpio: isOneOf(/^(gpio_in|gpio_out|irq)$/),
  pinOfLine({ bank, port, offset }, controller) {
    if (bank !== controller || port === undefined) return undefined;
    // The ports of the always-on controller start at L.
    return `P${portLetter(port + (isCompatible(controller, /-r-pinctrl$/) ? 11 : 0))}${offset}`;
  },
};

/** Without `gpio-ranges`, Marvell's banks follow one another in the order of their addresses. */
function marvellPin(line: GpioLine, controller: DtNode): string | undefined {
  const { bank, offset } = line;
  const isBank = (node: DtNode): boolean => isCompatible(node, /^marvell,(orion|armada-?(370|xp)|mv78200)-gpio$/);
  const isPositional = !bank.get('gpio-ranges') && bank.parent === controller.parent && isBank(bank);
  const banks = isPositional ? bank.parent!.children.filter(isBank) : [];
  const position = banks.sort((a, b) => a.unitAddress.localeCompare(b.unitAddress)).indexOf(bank);
  const pin = position < 0 ? byGpioRanges(line, controller) : position * 32 + offset;
  return pin === undefined ? undefined : `mpp${pin}`;
}

export const NAMED_ENCODINGS: PinEncoding[] = [
  named('pins', 'function', {
    compatible: /^qcom,.*-(gpio|mpp)$/,
    // A PMIC's other functions may still be read or driven through its GPIO line.
    isGpio: ({ mux }) => (mux === 'normal' || mux === 'digital' ? true : undefined),
    pinOfLine: (line, controller) => ownLine(isCompatible(controller, /-mpp$/) ? 'mpp' : 'gpio')!(line, controller),
  }),
  named('pins', 'function', { compatible: /^qcom,/, isGpio: isOneOf(/^gpio$/), pinOfLine: ownLine('gpio') }),
  named('pins', 'function', {
    compatible: /^brcm,bcm(2835|2711|7211|2712\w*)-(gpio|pinctrl)$|^raspberrypi,rp1-gpio$/,
    isGpio: isOneOf(/^gpio(_in|_out)?$/),
    pinOfLine: ownLine('gpio'),
  }),
  named('pins', 'function', {
    ...SUNXI,
    compatible: /^allwinner,sun([4-79]i|8i-(a23|a33|h3|r40)|50i-h5)-|^nextthing,/,
  }),
  named('pins', 'function', { ...SUNXI, compatible: /^allwinner,/, isStrict: true }),
  named('pins', 'function'),
  named('groups', 'function'),
  named('allwinner,pins', 'allwinner,function', SUNXI),
  named('marvell,pins', 'marvell,function', { isGpio: isOneOf(/^gp(io|i|o)$/), pinOfLine: marvellPin }),
  named('nvidia,pins', 'nvidia,function'),
  named('st,pins', 'st,function'),
  named('lantiq,groups', 'lantiq,function'),
  named('ralink,group', 'ralink,function'),
  named('abilis,function', 'abilis,function'),
  {
    property: 'samsung,pins',
    decode: (list) => readNames(list, list.node.get('samsung,pin-function')?.number),
    // Input, output and external interrupt.
    isGpio: ({ mux }) => mux === 0 || mux === 1 || mux === 0xf,
    pinOfLine: ({ bank, offset }, controller) =>
      bank.parent === controller ? `${bank.baseName.replace(/-gpio-bank$/, '')}-${offset}` : undefined,
  },
];
