// NXP's i.MX and Vybrid: drivers/pinctrl/freescale.
import { hex } from '../../../../devicetree/cells/addresses';
import type { DtNode } from '../../../../devicetree/tree/tree';
import { isCompatible, letteredPin, type PinEncoding, type PinSetting, readEntries } from '../encoding';
import { byBankPosition, byGpioRanges } from '../line-pins';

/** On the others, a mux offset of 0 means that the pad has no mux register. */
const HAS_MUX_AT_ZERO = /imx6ull-iomuxc-snvs|imx7d-iomuxc-lpsr|imx9\d-iomuxc|imxrt1170|scmi/;

/** The mux mode that is GPIO. The pads with mux registers from `first` to `last` have it in mode 0 instead. */
const GPIO_MODES: [soc: RegExp, mode: number, first?: number, last?: number][] = [
  [/imx6|imxrt1050/, 5],
  [/imx7d-iomuxc-lpsr|vf610/, 0],
  [/imx7d/, 5, 0x14, 0x30],
  [/imx8m[mnq]/, 5, 0x28, 0x64],
  [/imx8mp/, 5, 0x14, 0x50],
  [/imx9[13]/, 5, 0x10, 0x84],
  [/imx[78]ulp|imx50/, 1],
];

function isGpio({ pin, mux }: PinSetting, controller: DtNode): boolean | undefined {
  const row = GPIO_MODES.find(([soc]) => isCompatible(controller, soc));
  if (!row) return undefined;
  const [, mode, first = 0, last = -1] = row;
  const register = Number(pin) * 4;
  // Bit 4 forces the input path on.
  return (Number(mux) & 0xf) === (register >= first && register <= last ? 0 : mode);
}

const BY_REGISTER = {
  property: 'fsl,pins',
  hasPinMacros: true,
  pinName: (pin) => hex(pin * 4),
  functionName: (mux) => `ALT${mux & 0xf}`,
  isGpio,
  pinOfLine: byGpioRanges,
} satisfies Partial<PinEncoding>;

const SIX_CELLS: PinEncoding = {
  ...BY_REGISTER,
  cellNames: ['mux register', 'config register', 'input register', 'mux mode', 'input value', 'pad settings'],
  decode(list, controller) {
    return readEntries(list, 6, ([muxRegister, configRegister, , mux]) => {
      const hasMux = muxRegister !== 0 || isCompatible(controller, HAS_MUX_AT_ZERO);
      return [(hasMux ? muxRegister : configRegister) >>> 2, mux];
    });
  },
};

export const IMX_ENCODINGS: PinEncoding[] = [
  {
    property: 'fsl,pins',
    compatible: /^fsl,imx(1|21|27)-iomuxc/,
    hasPinMacros: true,
    cellNames: ['pin', 'mux', 'pull-up'],
    decode: (list) => readEntries(list, 3, ([pin, mux]) => [pin, mux]),
    pinName: (pin) => letteredPin(pin, 32),
    isGpio: ({ mux }) => (Number(mux) & 2) !== 0,
    pinOfLine: (line, controller) => byBankPosition(line, controller, 32),
  },
  {
    // The system controller owns the registers, so pads have numbers.
    property: 'fsl,pins',
    compatible: /^fsl,imx8(qm|qxp|dxl)-iomuxc/,
    hasPinMacros: true,
    cellNames: ['pad', 'mux mode', 'pad settings'],
    decode: (list) => readEntries(list, 3, ([pad, mux]) => [pad, mux]),
    functionName: BY_REGISTER.functionName,
  },
  {
    ...BY_REGISTER,
    compatible: /^fsl,(vf610|imx[78]ulp)-iomuxc/,
    cellNames: ['mux and config register', 'input register', 'mux mode', 'input value', 'pad settings'],
    decode: (list) => readEntries(list, 5, ([register, , mux]) => [register >>> 2, mux]),
  },
  { ...SIX_CELLS, compatible: /^arm,scmi/, hasNoOwners: true },
  SIX_CELLS,
  {
    // i.MX23 and i.MX28. A group without `reg` only configures its pins.
    property: 'fsl,pinmux-ids',
    hasPinMacros: true,
    decode: (list) =>
      readEntries(list, 1, ([id]) => [
        ((id >> 12) & 0xf) * 32 + ((id >> 4) & 0xff),
        list.node.get('reg') ? id & 0xf : undefined,
      ]),
    pinName: (pin) => `GPIO${pin >> 5}_${pin & 31}`,
    isGpio: ({ mux }) => mux === 3,
    pinOfLine: (line, controller) => byBankPosition(line, controller, 32),
  },
];
