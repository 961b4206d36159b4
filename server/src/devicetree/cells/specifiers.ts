// Lists such as `clocks`, where each entry is a provider's phandle and as many cells as that provider asks for.
import { isValidPhandle } from '../tree/references';
import type { Cell } from '../parse/statements';
import type { DeviceTree, DtNode, DtProperty } from '../tree/tree';

export interface Specifier {
  /** Missing for a placeholder, which is a phandle of 0. */
  provider: DtNode | undefined;
  phandle: Cell;
  arguments: Cell[];
}

export interface SpecifierList {
  entries: Specifier[];
  /** Why the list couldn't be followed to its end. The last entry is the one at fault. */
  problem?: 'no-provider' | 'no-cell-count' | 'too-short';
}

const CELL_COUNTS = new Map([
  ['clocks', '#clock-cells'],
  ['assigned-clocks', '#clock-cells'],
  ['assigned-clock-parents', '#clock-cells'],
  ['cooling-device', '#cooling-cells'],
  ['dmas', '#dma-cells'],
  ['hwlocks', '#hwlock-cells'],
  ['interconnects', '#interconnect-cells'],
  ['interrupts-extended', '#interrupt-cells'],
  ['io-channels', '#io-channel-cells'],
  ['iommus', '#iommu-cells'],
  ['mboxes', '#mbox-cells'],
  ['msi-parent', '#msi-cells'],
  ['mux-controls', '#mux-control-cells'],
  ['phys', '#phy-cells'],
  ['power-domains', '#power-domain-cells'],
  ['pwms', '#pwm-cells'],
  ['resets', '#reset-cells'],
  ['sound-dai', '#sound-dai-cells'],
  ['thermal-sensors', '#thermal-sensor-cells'],
]);

/** A provider may leave these out, which means 0. */
const OPTIONAL_COUNTS = ['#msi-cells'];

export function isGpioList(name: string): boolean {
  return (name.endsWith('gpios') || name.endsWith('gpio')) && /(^|-)gpios?$/.test(name) && !name.endsWith(',nr-gpios');
}

/** The `#…-cells` that says how long each entry of a list is. */
export function cellCountName(listName: string): string | undefined {
  return isGpioList(listName) ? '#gpio-cells' : CELL_COUNTS.get(listName);
}

export function readSpecifiers(tree: DeviceTree, property: DtProperty): SpecifierList {
  const countName = cellCountName(property.name) ?? '';
  const { cells } = property;
  const entries: Specifier[] = [];
  for (let index = 0; index < cells.length;) {
    const phandle = cells[index++];
    const provider = tree.phandles.get(Number(phandle.value));
    const count =
      provider?.get(countName)?.number ?? (!provider || OPTIONAL_COUNTS.includes(countName) ? 0 : undefined);
    entries.push({ provider, phandle, arguments: cells.slice(index, index + (count ?? 0)) });
    // Without its provider, nothing says where the next entry begins.
    if (!provider && (phandle.reference || isValidPhandle(phandle.value))) return { entries, problem: 'no-provider' };
    if (count === undefined) return { entries, problem: 'no-cell-count' };
    index += count;
    if (index > cells.length) return { entries, problem: 'too-short' };
  }
  return { entries };
}

export function isInterruptProvider(node: DtNode): boolean {
  return node.properties.has('interrupt-controller') || node.properties.has('interrupt-map');
}

/** `via` is the `interrupt-parent` that decides, if one does rather than a controller above the node. */
export function interruptParentOf(
  tree: DeviceTree,
  node: DtNode,
): { controller: DtNode | undefined; via?: DtProperty } {
  for (let current: DtNode | undefined = node; current; current = current.parent) {
    if (current !== node && isInterruptProvider(current)) return { controller: current };
    const via = current.get('interrupt-parent');
    if (via) return { controller: tree.phandles.get(via.number ?? 0), via };
  }
  return { controller: undefined };
}
