// Finds the pins and lines with two users. The checks report them, and the hover and the Pins view mark them.
import type { CheckedTree } from '../../check';
import type { LineUse } from './gpio-lines';
import { isMuxedToGpio, type PinUse } from './pin-uses';
import { deviceOf, isRegulator, mayShareLine, maySharePin, mayUseMuxedPin } from './sharing';
import { wiringOf } from './wiring';

export interface Clash<First, Second = First> {
  first: First;
  second: Second;
  /** Boards do this on purpose too. */
  mayBeMeant: boolean;
}

/** Keeps the work linear where a generated tree gives one line to thousands of nodes. */
const MAX_RIVALS = 8;

/**
 * Pairs each later owner with one earlier owner: one that it surely clashes with, if there is any.
 * `judge` gives `mayBeMeant`, or undefined for no clash.
 */
function pairUp<Use extends object>(
  uses: readonly Use[],
  ownerOf: (use: Use) => unknown,
  judge: (first: Use, second: Use) => boolean | undefined,
): Clash<Use>[] {
  const owners = [...new Map(uses.map((use) => [ownerOf(use), use])).values()];
  return owners.flatMap((second, index) => {
    let meant: Clash<Use> | undefined;
    for (const first of owners.slice(0, Math.min(index, MAX_RIVALS))) {
      const mayBeMeant = judge(first, second);
      if (mayBeMeant === false) return { first, second, mayBeMeant };
      if (mayBeMeant) meant ??= { first, second, mayBeMeant };
    }
    return meant ?? [];
  });
}

export function pinClashes(checked: CheckedTree): Clash<PinUse>[] {
  const judge = (a: PinUse, b: PinUse): boolean => maySharePin(checked, a, b);
  const contested = wiringOf(checked).claims.all().filter(hasSeveral);
  return contested.flatMap((uses) => pairUp(uses, ({ device }) => device, judge));
}

export function lineClashes(checked: CheckedTree): Clash<LineUse>[] {
  const judge = (a: LineUse, b: LineUse): boolean | undefined =>
    isRegulator(a.list.node) && isRegulator(b.list.node) ? undefined : mayShareLine(checked, a, b);
  const contested = wiringOf(checked).requests.all().filter(hasSeveral);
  const inOrder = contested.map((uses) => uses.toSorted((a, b) => a.start - b.start));
  return inOrder.flatMap((uses) => pairUp(uses, ({ list }) => list.node, judge));
}

/** A line whose pin another device has muxed to a function, or on a strict controller to anything. */
export function muxClashes(checked: CheckedTree): Clash<PinUse, LineUse>[] {
  const wiring = wiringOf(checked);
  const clashes = [];
  for (const requests of wiring.requests.all()) {
    const claims = wiring.claimsOf(requests[0].line);
    const isStrict = !checked.board.isForBootLoader && claims[0]?.list.encoding.isStrict;
    const first = claims.find((claim) => isStrict || isMuxedToGpio(claim) === false);
    if (!first) continue;
    for (const second of requests) {
      const { node } = second.list;
      const owners = node.get('gpio-hog') ? [node] : [node, deviceOf(node)];
      // A device may switch its own pins, as for I2C bus recovery. If it has a rival, the pin has two owners.
      if (claims.some(({ device }) => owners.includes(device))) continue;
      clashes.push({ first, second, mayBeMeant: mayUseMuxedPin(checked, second, first) });
    }
  }
  return clashes;
}

function hasSeveral(uses: unknown[]): boolean {
  return uses.length > 1;
}
