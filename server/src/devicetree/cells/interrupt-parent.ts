// The controller that a node's `interrupts` belong to.
import type { DeviceTree, DtNode, DtProperty } from '../tree/tree';

export function isInterruptProvider(node: DtNode): boolean {
  return node.properties.has('interrupt-controller') || node.properties.has('interrupt-map');
}

function hasInterruptCells(node: DtNode): boolean {
  return node.properties.has('#interrupt-cells');
}

/**
 * `via` is the `interrupt-parent` that decides, unless an ancestor is the controller.
 * The kernel knows such an ancestor by its `#interrupt-cells`, and dtc by `isInterruptProvider`.
 */
export function interruptParentOf(
  tree: DeviceTree,
  node: DtNode,
  isController = hasInterruptCells,
): { controller: DtNode | undefined; via?: DtProperty } {
  for (let current: DtNode | undefined = node; current; current = current.parent) {
    if (current !== node && isController(current)) return { controller: current };
    const via = current.get('interrupt-parent');
    if (via) return { controller: tree.phandles.get(via.number ?? 0), via };
  }
  return { controller: undefined };
}
