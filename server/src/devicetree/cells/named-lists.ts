// Lists whose entries a `…-names` property names.
import { evenEntries, regEntries } from './addresses';
import { interruptParentOf, readSpecifiers } from './specifiers';
import type { Cell } from '../parse/statements';
import type { DeviceTree, DtProperty } from '../tree/tree';

/** From each list to the property that names its entries. */
export const NAMES_OF_LIST = new Map([
  ['reg', 'reg-names'],
  ['interrupts-extended', 'interrupt-names'],
  ['interrupts', 'interrupt-names'],
  ['clocks', 'clock-names'],
  ['resets', 'reset-names'],
  ['dmas', 'dma-names'],
  ['phys', 'phy-names'],
  ['pwms', 'pwm-names'],
  ['mboxes', 'mbox-names'],
  ['hwlocks', 'hwlock-names'],
  ['io-channels', 'io-channel-names'],
  ['mux-controls', 'mux-control-names'],
  ['power-domains', 'power-domain-names'],
]);

/** The cells of each entry; nothing if the list doesn't split into whole entries. */
export function entriesOf(tree: DeviceTree, list: DtProperty): Cell[][] | undefined {
  if (list.uncertain || list.byteLength % 4 !== 0) return undefined;
  if (list.name === 'reg') return regEntries(list.node);
  if (list.name !== 'interrupts') {
    const { entries, problem } = readSpecifiers(tree, list);
    return problem ? undefined : entries.map((entry) => [entry.phandle, ...entry.arguments]);
  }
  return evenEntries(list, interruptParentOf(tree, list.node).controller?.get('#interrupt-cells')?.number ?? 0);
}
