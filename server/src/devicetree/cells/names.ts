// The `…-names` property that names the entries of a list.
import type { DtNode, DtProperty } from '../tree/tree';

/** The standard lists that have one name for each entry. */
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

/** Other lists go by convention: `foos` has `foo-names` or `foos-names`. */
export function namesProperty(node: DtNode, list: string): DtProperty | undefined {
  return node.get(NAMES_OF_LIST.get(list) ?? `${list.replace(/s$/, '')}-names`) ?? node.get(`${list}-names`);
}

export function entryName(node: DtNode, list: string, entry: number): string | undefined {
  return namesProperty(node, list)?.strings?.[Math.floor(entry / entriesPerName(list))];
}

/** An interconnect path has two ends, and one name. */
export function entriesPerName(list: string): number {
  return list === 'interconnects' ? 2 : 1;
}
