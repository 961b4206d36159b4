// Writes one entry of a used group into a new group, with another function, for a new device.
import type { PinUse } from '../../../server/src/checks/wiring/pins/pin-uses';
import { isCompatible } from '../../../server/src/checks/wiring/pins/encoding';

export const PLANTED_DEVICE = 'planted-device';

/** The lowest bit of the function in a `pinmux` cell, where it isn't bit 0. */
const FUNCTION_BITS: [RegExp, number][] = [
  [/^renesas,r9a06g032|^starfive,jh7110/, 8],
  [/^(atmel|microchip|apple|renesas|sophgo|starfive),/, 16],
];

/** Flips a bit of the function, where the entry holds it. */
function withOtherFunction({ list }: PinUse, cells: number[]) {
  const flipped = (index: number, bit = 0) => cells.with(index, (cells.at(index)! ^ (1 << bit)) >>> 0);
  switch (list.property.name) {
    case 'fsl,pins':
      return flipped({ 3: 1, 5: 2, 6: 3 }[cells.length]!);
    case 'pinctrl-single,pins':
      return flipped(-1);
    case 'pinctrl-single,bits':
      return cells.with(1, (cells[1] ^ cells[2]) >>> 0);
    case 'rockchip,pins':
    case 'atmel,pins':
    case 'nuvoton,pins':
      return flipped(2);
    case 'fsl,pinmux-ids':
      return flipped(0);
    case 'pinmux':
      return flipped(0, FUNCTION_BITS.find(([vendor]) => isCompatible(list.controller, vendor))?.[1]);
    default:
      return cells;
  }
}

function entryText(use: PinUse) {
  const { list, setting } = use;
  if (list.property.parts[0].kind === 'string') return `"${setting.pin}"`;
  const cells = list.property.cells.filter(({ start }) => start >= setting.start && start < setting.end);
  const values = withOtherFunction(
    use,
    cells.map(({ value }) => Number(value)),
  );
  return `<${cells.map(({ reference }, index) => (reference ? `&{${reference.node!.path}}` : values[index])).join(' ')}>`;
}

export function plantedPin(use: PinUse, status: string) {
  const { property, controller } = use.list;
  const statements = [`${property.name} = ${entryText(use)};`];
  for (const other of property.node.properties.values()) {
    if (other === property || !/function$|^reg$/.test(other.name)) continue;
    const value = other.parts[0].kind === 'string' ? '"planted"' : `<${Number(other.cells[0].value) ^ 1}>`;
    statements.push(`${other.name} = ${value};`);
  }
  return `
&{${controller.path}} { planted_pins: planted-pins { ${statements.join(' ')} }; };
/ { ${PLANTED_DEVICE} { compatible = "acme,planted"; pinctrl-names = "default"; pinctrl-0 = <&planted_pins>; status = "${status}"; }; };
`;
}
