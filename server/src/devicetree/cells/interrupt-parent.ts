// Finds the controller that a node's `interrupts` go to.
import type { DeviceTree, DtNode, DtProperty } from '../tree/tree';

export interface InterruptParent {
  controller: DtNode | undefined;
  /** The `interrupt-parent` that decided. Undefined if the controller is an ancestor, or nothing names one. */
  via?: DtProperty;
}

export function isInterruptProvider({ properties }: DtNode): boolean {
  return properties.has('interrupt-controller') || properties.has('interrupt-map');
}

/** `isController` says which ancestors count. The default is Linux's rule; dtc's is `isInterruptProvider`. */
export function interruptParentOf(
  tree: DeviceTree,
  node: DtNode,
  isController = (ancestor: DtNode): boolean => ancestor.properties.has('#interrupt-cells'),
): InterruptParent {
  const via = node.get('interrupt-parent');
  if (via) return { controller: tree.phandles.get(via.number ?? 0), via };
  const { parent } = node;
  return !parent || isController(parent) ? { controller: parent } : interruptParentOf(tree, parent, isController);
}
