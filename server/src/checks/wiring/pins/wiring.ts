// The owners of a board's pins and GPIO lines, which the checks, the hover and the Pins view all read.
import { isGpioList } from '../../../devicetree/cells/formats';
import { derive } from '../../../devicetree/compilation';
import type { DtNode } from '../../../devicetree/tree/tree';
import type { CheckedTree } from '../../check';
import type { PinEncoding, PinId } from './encoding';
import { type GpioLine, lineNumber, type LineUse, lineUsesOf } from './gpio-lines';
import { defaultState, isProbed, type PinUse, pinUsesOf } from './pin-uses';
import { UseTable } from './use-table';

/** In a fragment that a Raspberry Pi's parameter, or NVIDIA's boot loader, may turn on. */
function isDormant(node: DtNode | undefined): boolean {
  return node !== undefined && (node.name === '__dormant__' || node.name === '_overlay_' || isDormant(node.parent));
}

/** A GPIO controller reads only those of its children that are hogs. */
function isUnread(node: DtNode): boolean {
  return node.parent?.get('gpio-controller') !== undefined && !node.get('gpio-hog') && !node.get('compatible');
}

export class Wiring {
  /** By controller and pin: the default states of enabled devices that set its function. */
  readonly claims = new UseTable<PinId, PinUse>();
  /** By bank and line number: the requests of enabled nodes. */
  readonly requests = new UseTable<string, LineUse>();
  /** The encodings in which each controller's pins are claimed. */
  private readonly encodings = new Map<DtNode, Set<PinEncoding>>();

  constructor(checked: CheckedTree) {
    const { tree } = checked;
    // An overlay by itself doesn't show which controller its groups are for, or which devices it leaves disabled.
    for (const { node } of tree.isPlugin ? [] : checked.named('pinctrl-names')) {
      const state = node.enabled && isProbed(node) ? defaultState(node) : undefined;
      for (const use of state ? pinUsesOf(tree, state) : []) {
        const { controller, encoding } = use.list;
        if (use.setting.mux === undefined) continue;
        this.claims.add(controller, use.setting.pin, use);
        this.encodings.set(controller, (this.encodings.get(controller) ?? new Set<PinEncoding>()).add(encoding));
      }
    }
    for (const list of checked.namedLike(isGpioList)) {
      if (!list.node.enabled || isDormant(list.node) || isUnread(list.node)) continue;
      for (const use of lineUsesOf(tree, list)) this.requests.add(use.line.bank, lineNumber(use.line), use);
    }
  }

  /** The pin behind a line, among the controllers that have claimed pins. */
  pinOf(line: GpioLine): { controller: DtNode; encoding: PinEncoding; pin: PinId } | undefined {
    for (const [controller, encodings] of this.encodings) {
      for (const encoding of encodings) {
        const pin = encoding.pinOfLine?.(line, controller);
        if (pin !== undefined) return { controller, encoding, pin };
      }
    }
    return undefined;
  }

  claimsOf(line: GpioLine): readonly PinUse[] {
    const behind = this.pinOf(line);
    return behind ? this.claims.at(behind.controller, behind.pin) : [];
  }
}

export function wiringOf(checked: CheckedTree): Wiring {
  return derive(checked.compilation, Wiring, () => new Wiring(checked));
}
