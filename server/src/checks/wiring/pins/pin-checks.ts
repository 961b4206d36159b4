// Pins and GPIO lines that two devices want, or that no device can have.
import { groupBy } from '../../../base/group-by';
import type { Compilation } from '../../../devicetree/compilation';
import type { DtNode } from '../../../devicetree/tree/tree';
import { type Check, defineCheck, describe, type Fail, setHere } from '../../check';
import { blame, causesOf } from './blame';
import { type Clash, lineClashes, muxClashes, pinClashes } from './clashes';
import type { LineUse } from './gpio-lines';
import { firstLineOf, isReserved, statedLineCount } from './line-range';
import { functionName, lineName, pinName } from './names';
import { isMuxedToGpio, type PinUse } from './pin-uses';
import { wiringOf } from './wiring';

const MAX_NAMED_PINS = 4;

type Use = PinUse | LineUse;

function ownerOf(use: Use): DtNode {
  return 'device' in use ? use.device : use.list.node;
}

/** `message` is given the use that the finding stands at, and the other. */
function report<U extends Use>(
  compilation: Compilation,
  fail: Fail,
  { first, second, mayBeMeant }: Clash<U>,
  message: (use: U, other: U) => string,
): void {
  const { property, at, use, other } = blame(compilation, [first, second]);
  const related = [other, use].flatMap((each) => {
    const owner = describe(ownerOf(each));
    const places =
      'setting' in each
        ? [
            { extent: each.reference, message: `${owner} selects ${describe(each.group)} here` },
            { extent: each.setting, message: `${describe(each.group)} sets the pin here` },
          ]
        : [{ extent: each.first, message: `${owner} requests the line here` }];
    return places.filter(({ extent }) => extent !== at);
  });
  const involves = [use, other].flatMap((each) => [
    ...causesOf(each).map((cause) => cause.property.node),
    'line' in each ? each.line.bank : undefined,
  ]);
  fail(property, message(use, other), { at, related, involves, ...(mayBeMeant && { severity: 'hint' }) });
}

function pinList(compilation: Compilation, uses: PinUse[]): string {
  const names = uses.slice(0, MAX_NAMED_PINS).map((use) => pinName(compilation, use));
  if (uses.length > MAX_NAMED_PINS) names.push(`${uses.length - MAX_NAMED_PINS} more`);
  const noun = uses[0].list.property.name.includes('group') ? 'pin group' : 'pin';
  return names.length === 1 ? `${noun} ${names[0]}` : `${noun}s ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

const PIN_CONFLICT = defineCheck('lint', 'pin-conflict', {
  isPortable: true,
  about:
    'Two enabled devices set the function of one pin, so Linux refuses the second. A hint for alternative parts, of which only one is fitted.',
  example:
    'pinctrl {\n\tuart_pins: uart-pins { pins = "PA4", "PA5"; function = "uart0"; };\n' +
    '\tspi_pins: spi-pins { pins = "«PA5→PA6»", "PA7"; function = "spi0"; };\n};\n' +
    'serial { pinctrl-names = "default"; pinctrl-0 = <&uart_pins>; };\n' +
    'spi { pinctrl-names = "default"; pinctrl-0 = <&spi_pins>; };',
  run(checked, fail) {
    const { compilation } = checked;
    const byOwners = groupBy(pinClashes(checked), ({ first, second }) =>
      [first.device.path, second.device.path].sort().join(' '),
    );
    for (const clashes of byOwners.values()) {
      // One finding stands for all the pins of two devices.
      const sure = clashes.filter(({ mayBeMeant }) => !mayBeMeant);
      const told = sure.length > 0 ? sure : clashes;
      report(compilation, fail, told[0], (use, other) => {
        const own = told.map(({ first, second }) => (first.device === use.device ? first : second));
        const purpose = own.length === 1 ? functionName(compilation, other) : undefined;
        const claim = `${describe(use.device)} claims ${pinList(compilation, own)}`;
        return `${claim}, which ${describe(other.device)} also claims${purpose && !purpose.startsWith('0x') ? `, as ${purpose}` : ''}`;
      });
    }
  },
});

const SHARED_GPIO = defineCheck('lint', 'shared-gpio', {
  isPortable: true,
  about:
    'Two enabled nodes request one GPIO line, so the second gets EBUSY. Regulators may share one. A hint where boards do so on purpose, as with two like chips on one reset line, and in a boot loader.',
  example: 'gpio: gpio { #gpio-cells = <2>; };\nled { gpios = <&gpio 7 0>; };\nkey { gpios = <&gpio «7→8» 0>; };',
  run(checked, fail) {
    const { compilation } = checked;
    for (const clash of lineClashes(checked)) {
      report(compilation, fail, clash, (use, other) => {
        return `${describe(ownerOf(use))} requests ${lineName(compilation, use)}, which is also used by ${describe(ownerOf(other))}`;
      });
    }
  },
});

const MUXED_GPIO = defineCheck('lint', 'muxed-gpio', {
  isPortable: true,
  about:
    'A GPIO line is used while another device has muxed its pin to a function, so one use breaks the other. A strict controller refuses the line even if the function is GPIO.',
  example:
    'pio: pinctrl {\n\tcompatible = "allwinner,sun8i-h3-pinctrl";\n\t#gpio-cells = <3>;\n' +
    '\tuart_pins: uart-pins { pins = "PA4", "PA5"; function = "uart0"; };\n};\n' +
    'serial { pinctrl-names = "default"; pinctrl-0 = <&uart_pins>; };\nled { gpios = <&pio 0 «5→6» 0>; };',
  run(checked, fail) {
    const { compilation } = checked;
    for (const clash of muxClashes(checked)) {
      const { first: claim, second: request } = clash;
      const user = `${describe(ownerOf(request))} uses ${lineName(compilation, request)} as a GPIO`;
      const pin = `its pin ${pinName(compilation, claim, false)}`;
      const problem = isMuxedToGpio(claim)
        ? `claims ${pin}, and this controller allows only one of the two`
        : `muxes ${pin} to ${functionName(compilation, claim)}`;
      report<Use>(compilation, fail, clash, () => `${user}, but ${describe(claim.device)} ${problem}`);
    }
  },
});

const UNAVAILABLE_GPIO = defineCheck('lint', 'unavailable-gpio', {
  isPortable: true,
  about: "A GPIO line lies past its controller's `ngpios`, or in its `gpio-reserved-ranges`, so the request fails.",
  example: 'gpio: gpio { #gpio-cells = <2>; ngpios = <8>; };\nled { gpios = <&gpio «8→7» 0>; };',
  run(checked, fail) {
    const { compilation } = checked;
    for (const [bank, lines] of wiringOf(checked).requests.rows) {
      const [stated, reserved] = [statedLineCount(bank), bank.get('gpio-reserved-ranges')];
      const last = stated ? firstLineOf(bank) + stated.count - 1 : Infinity;
      for (const use of stated || reserved ? [...lines.values()].flat() : []) {
        const { line, list, number, first } = use;
        const limit = line.offset > last ? stated?.property : isReserved(line) ? reserved : undefined;
        if (!limit || line.port !== undefined) continue;
        const problem = limit === reserved ? 'is in its gpio-reserved-ranges' : `does not exist: the last is ${last}`;
        fail(list, `${lineName(compilation, use)} ${problem}`, {
          at: number ?? first,
          related: setHere(limit, limit.valueExtent),
          involves: [bank],
        });
      }
    }
  },
});

export const PIN_CHECKS: Check[] = [PIN_CONFLICT, SHARED_GPIO, MUXED_GPIO, UNAVAILABLE_GPIO];
