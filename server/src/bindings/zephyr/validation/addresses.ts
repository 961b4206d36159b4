// A node's unit address, `reg` and `ranges`.
import {
  addressCells,
  addressEntryLength,
  hex,
  readRegions,
  sizeCells,
  toCpuAddress,
} from '../../../devicetree/cells/addresses';
import { nodeExtent } from '../../../devicetree/compilation';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import { counted } from '../../../text/counted';
import { ZEPHYR_RULES } from '../rules';
import { checkNames } from './specifiers';
import { hasType } from './properties';
import { nameOf, type Validation } from './validation';

export function checkAddresses(validation: Validation, node: DtNode, comparesUnitAddresses: boolean): void {
  const { parent, unitAddress } = node;
  const { buses } = validation.matches.of(node);
  if (!parent) return;
  // PCI has addresses of its own form, and an unknown bus may be PCI.
  const isPci = buses?.includes('pcie') ?? true;
  const isHex = /^(0x)?[\da-f]+(_[\da-f]+)*$/i.test(unitAddress);
  if (node.name.includes('@') && !isHex && !isPci)
    validation.fail(ZEPHYR_RULES.malformed, node, `the unit address of ${node.name} must be one hexadecimal number`);
  if (!validation.isComplete(parent)) return;

  const [reg, ranges] = [node.get('reg'), node.get('ranges')];
  const counts = [parent.get('#address-cells'), parent.get('#size-cells')];
  if (!(reg ?? ranges) || !counts.every((count) => !count || hasType(validation, count, 'int'))) return;
  if (ranges?.parts.length && hasType(validation, ranges, 'array'))
    hasWholeEntries(validation, ranges, [node.get('#address-cells'), counts[0], node.get('#size-cells')]);
  if (!reg || !hasType(validation, reg, 'array') || !hasWholeEntries(validation, reg, counts)) return;

  const regions = readRegions(node, 'reg');
  checkNames(validation, node, 'reg', regions.length, reg);
  const empty = sizeCells(parent) > 0 && !isPci ? regions.find(({ size }) => size === 0n) : undefined;
  if (empty) {
    const message = `a size in reg can't be 0; a bus without sizes has #size-cells = <0>`;
    validation.fail(ZEPHYR_RULES.cells, reg, message, { at: empty.cells.at(-1), causes: counts });
  }
  if (!comparesUnitAddresses || !isHex || isPci || regions.length === 0 || addressCells(parent) === 0) return;
  const { address } = regions[0];
  const named = BigInt(`0x${unitAddress.replace(/^0x|_/gi, '')}`);
  // Behind ranges, the name may have the address that the CPU sees.
  if (named === address || (parent.get('ranges')?.parts.length && (toCpuAddress(parent, address) ?? named) === named))
    return;
  // A later block that sets reg can't rename the node, so the mistake is there.
  const isOverridden = reg.history.length > 1;
  const message = `the unit address of ${node.name} differs from the first address in reg, ${hex(address)}`;
  validation.fail(ZEPHYR_RULES.address, reg, message, { at: isOverridden ? regions[0].cells[0] : nodeExtent(node) });
}

function hasWholeEntries(validation: Validation, list: DtProperty, causes: (DtProperty | undefined)[]): boolean {
  const { node, name, cells } = list;
  const length = addressEntryLength(node, name)!;
  if (length > 0 ? cells.length % length === 0 : cells.length === 0) return true;
  const source = `the #address-cells and #size-cells of ${nameOf(node.parent!)}${name === 'reg' ? '' : ' and of this node'}`;
  const message = `${name} has ${counted(cells.length, 'cell')}, but ${source} make each entry ${length} long`;
  validation.fail(ZEPHYR_RULES.cells, list, message, { at: list.valueExtent, causes });
  return false;
}
