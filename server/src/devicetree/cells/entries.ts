// Splits any standard list into its entries.
import type { Cell } from '../parse/statements';
import type { DeviceTree, DtNode, DtProperty } from '../tree/tree';
import { addressEntryLength, evenEntries } from './addresses';
import { formatOf, isGpioList } from './formats';
import { interruptParentOf } from './interrupt-parent';
import { providersIn, readSpecifiers } from './specifiers';

/** For the lists whose entries have no phandle, because all have one provider: `interrupts`, and a hog's `gpios`. */
export function impliedProvider(
  tree: DeviceTree,
  node: DtNode,
  name: string,
): { provider: DtNode | undefined; countName: string } | undefined {
  if (name === 'interrupts')
    return { provider: interruptParentOf(tree, node).controller, countName: '#interrupt-cells' };
  return isGpioList(name) && node.get('gpio-hog') ? { provider: node.parent, countName: '#gpio-cells' } : undefined;
}

/** The cells of each entry. Undefined if the list's format is unknown, or it doesn't split into whole entries. */
export function entriesOf(tree: DeviceTree, list: DtProperty): Cell[][] | undefined {
  const { node, name, cells } = list;
  if (list.uncertain || list.byteLength % 4 !== 0) return undefined;
  const implied = impliedProvider(tree, node, name);
  const length = implied ? implied.provider?.get(implied.countName)?.number : addressEntryLength(node, name);
  if (length !== undefined) return evenEntries(list, length);
  const format = formatOf(node, name);
  const read = format && readSpecifiers(cells, format, providersIn(tree));
  return read && !read.problem ? read.entries.map(({ start, end }) => cells.slice(start, end)) : undefined;
}
