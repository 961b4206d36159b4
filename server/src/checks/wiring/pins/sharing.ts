// When two users of one pin or line may be meant. The tree can't tell whether it works, so these are only hints.
import type { Compilation } from '../../../devicetree/compilation';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import type { CheckedTree } from '../../check';
import { areBootMedia, isUbootAddition } from '../boot-loaders';
import { isCompatible } from './encoding';
import type { LineUse } from './gpio-lines';
import type { PinUse } from './pin-uses';

/** Lists through which one device names another that works for it. */
const NAMES_A_HELPER = /^(.+-supply|extcon|phy-handle|phys|mmc-pwrseq|backlight|peer-hub)$/;
/** Lines that can serve only one device, even of the same kind. */
const NEVER_SHARED = /^((cs|scl|sda|cd|wp)-)?gpios?$/;

/** The device whose driver reads this node, such as a LED's `gpio-leds`. */
export function deviceOf(node: DtNode): DtNode {
  for (let above: DtNode | undefined = node; above?.parent; above = above.parent)
    if (above.get('compatible')) return isCompatible(above, /^simple-bus$/) ? node : above;
  return node;
}

/** The regulator core asks for enable lines non-exclusively. */
export function isRegulator(node: DtNode): boolean {
  return (
    [...node.properties.keys()].some((name) => name.startsWith('regulator-')) ||
    (node.get('compatible')?.strings?.[0]?.includes('regulator') ?? false)
  );
}

function contains(outer: DtNode, inner: DtNode | undefined): boolean {
  return inner !== undefined && (inner === outer || contains(outer, inner.parent));
}

function namesAsHelper(user: DtNode, helper: DtNode): boolean {
  const names = ({ name, cells }: DtProperty): boolean =>
    NAMES_A_HELPER.test(name) && cells[0]?.value === helper.phandle;
  // An SDIO card's power sequence is named by its host.
  const namers = [user, ...user.children, ...(user.parent?.get('mmc-pwrseq') ? [user.parent] : [])];
  return helper.phandle !== 0 && namers.some(({ properties }) => [...properties.values()].some(names));
}

/** Such as a MAC and its PHY, or a USB port and its supply: either may describe the signal that both need. */
function workTogether(a: DtNode, b: DtNode): boolean {
  return contains(a, b) || contains(b, a) || namesAsHelper(a, b) || namesAsHelper(b, a);
}

/** Second sources for one part, such as two touchpads, of which only one is fitted. */
function areAlternatives(a: DtNode, b: DtNode): boolean {
  if (a.parent !== b.parent || !a.get('reg') || !b.get('reg')) return false;
  const [first, second] = [a, b].map((node) => (node.get('interrupts-extended') ?? node.get('interrupts'))?.cells);
  const lineCells = (first?.length ?? 0) - 1;
  const haveOneInterrupt =
    lineCells > 0 && first!.slice(0, lineCells).every(({ value }, at) => value === second?.[at]?.value);
  return [a, b].every(({ name }) => /touch|trackpad/.test(name)) || (a.baseName === b.baseName && haveOneInterrupt);
}

/** Chips of one family, or the two halves of a USB hub, on one reset line. Many of their drivers expect that. */
function areTwins({ list: a }: LineUse, { list: b }: LineUse): boolean {
  if (a.name !== b.name || NEVER_SHARED.test(a.name)) return false;
  // A PHY's reset is requested by the MDIO core, exclusively.
  if (a.name === 'reset-gpios' && a.node.baseName.includes('phy')) return false;
  const [first, second] = [a, b].map(({ node }) => node.get('compatible')?.strings?.[0]?.replace(/^usb.*|\d+/g, '#'));
  return a.name.includes(',') || (first === second && (first !== undefined || a.node.parent === b.node.parent));
}

/** U-Boot reads the lines of /config only for a moment. */
function isForUboot(compilation: Compilation, use: LineUse): boolean {
  return use.list.node.path === '/config' || isUbootAddition(compilation, use);
}

/** A regulator takes a line that a hog, or a USB port that switches its own supply, has already. */
function yieldsToRegulator({ list }: LineUse, other: LineUse): boolean {
  return isRegulator(other.list.node) && (list.node.get('gpio-hog') !== undefined || list.name.includes(',vbus-gpio'));
}

function mayBeIdle({ compilation, board }: CheckedTree, nodes: DtNode[]): boolean {
  return nodes.some((node) => board.mayLackDriver?.(compilation, node));
}

export function mayShareLine(checked: CheckedTree, a: LineUse, b: LineUse): boolean {
  const { compilation, board } = checked;
  const [first, second] = [a.list.node, b.list.node];
  // An SPI controller requests its chip selects whatever its devices do.
  const isChipSelect = a.list.name === 'cs-gpios' || b.list.name === 'cs-gpios';
  return (
    // A boot loader's code mostly frees a line once it has used it.
    board.isForBootLoader === true ||
    mayBeIdle(checked, [first, second]) ||
    (workTogether(first, second) && !isChipSelect) ||
    areAlternatives(first, second) ||
    areTwins(a, b) ||
    yieldsToRegulator(a, b) ||
    yieldsToRegulator(b, a) ||
    [a, b].some((use) => isForUboot(compilation, use))
  );
}

/** The host and the device controller of one R-Car USB port both name its pins, and only one is loaded. */
function areHalvesOfPort(a: DtNode, b: DtNode): boolean {
  return [a, b].every((node) => isCompatible(node, /^renesas,(usbhs|xhci|pci)-/));
}

export function maySharePin(checked: CheckedTree, a: PinUse, b: PinUse): boolean {
  const { compilation, board } = checked;
  if (mayBeIdle(checked, [a.device, b.device])) return true;
  const isAdded = ({ reference }: PinUse): boolean => isUbootAddition(compilation, reference);
  if (board.isForBootLoader && (areBootMedia([a.device, b.device]) || [a, b].some(isAdded))) return true;
  if (a.setting.mux !== b.setting.mux) return false;
  return (
    board.isForBootLoader === true ||
    a.list.encoding.hasNoOwners === true ||
    areAlternatives(a.device, b.device) ||
    areHalvesOfPort(a.device, b.device)
  );
}

/** No hardware, but a node through which user space picks a pin's function. */
function isPinSwitch(device: DtNode): boolean {
  return !device.get('reg') && (device.get('pinctrl-names')?.strings?.includes('gpio') ?? false);
}

export function mayUseMuxedPin(checked: CheckedTree, request: LineUse, claim: PinUse): boolean {
  const { node } = request.list;
  if (mayBeIdle(checked, [node, claim.device])) return true;
  const isHog = claim.device === claim.list.controller;
  return (
    (!isHog && workTogether(node, claim.device)) ||
    isPinSwitch(claim.device) ||
    isForUboot(checked.compilation, request)
  );
}
