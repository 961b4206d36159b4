// A list of pin numbers, beside one function for all of them or one for each.
import { type PinEncoding, readEntries } from '../encoding';
import { byOwnLine } from '../line-pins';

function numbered(property: string, functionProperty: string): PinEncoding {
  return {
    property,
    decode(list) {
      const functions = list.node.get(functionProperty)?.cells ?? [];
      return readEntries(list, 1, ([pin], index) => {
        const mux = functions[functions.length === 1 ? 0 : index];
        return [pin, mux && Number(mux.value)];
      });
    },
  };
}

const BCM2835_FUNCTIONS = ['input', 'output', 'ALT5', 'ALT4', 'ALT0', 'ALT1', 'ALT2', 'ALT3'];

export const NUMBERED_ENCODINGS: PinEncoding[] = [
  {
    ...numbered('brcm,pins', 'brcm,function'),
    // The generic `pins` names the same pins so.
    pinName: (pin) => `gpio${pin}`,
    functionName: (mux) => BCM2835_FUNCTIONS[mux] ?? String(mux),
    isGpio: ({ mux }) => Number(mux) <= 1,
    pinOfLine: byOwnLine,
  },
  numbered('wm,pins', 'wm,function'),
];
