// Which properties refer to providers, and how their entries are built.
import type { DtNode } from '../tree/tree';
import { addressCells } from './addresses';

/** An entry is `before` cells, a phandle, the arguments, and `after` cells. */
export interface ListFormat {
  before?: number;
  /** The provider's `#…-cells`, which says how many arguments there are. */
  countName?: string;
  /** The number of arguments where there is no `countName`, or the provider lacks that property. */
  count?: number;
  /** An address on the provider's bus comes between the phandle and the arguments, as in `interrupt-map`. */
  hasAddress?: boolean;
  after?: number;
}

const GPIO_LIST: ListFormat = { countName: '#gpio-cells' };
/** Phandles without arguments. */
export const PLAIN_PHANDLES: ListFormat = { count: 0 };
/** The first ID, the provider, the ID that it sees, and how many IDs follow. */
const ID_MAP: ListFormat = { before: 1, count: 1, after: 1 };

const FORMATS = new Map<string, ListFormat>([
  ['access-controllers', { countName: '#access-controller-cells' }],
  ['assigned-clock-parents', { countName: '#clock-cells' }],
  ['assigned-clocks', { countName: '#clock-cells' }],
  ['clocks', { countName: '#clock-cells' }],
  ['cooling-device', { countName: '#cooling-cells' }],
  ['dmas', { countName: '#dma-cells' }],
  ['gpio-ranges', { count: 3 }],
  ['hwlocks', { countName: '#hwlock-cells' }],
  ['interconnects', { countName: '#interconnect-cells' }],
  ['interrupts-extended', { countName: '#interrupt-cells' }],
  ['io-backends', { countName: '#io-backend-cells' }],
  ['io-channels', { countName: '#io-channel-cells' }],
  ['iommu-map', ID_MAP],
  ['iommus', { countName: '#iommu-cells' }],
  ['mboxes', { countName: '#mbox-cells' }],
  ['msi-map', ID_MAP],
  ['msi-parent', { countName: '#msi-cells', count: 0 }],
  ['mux-controls', { countName: '#mux-control-cells' }],
  ['nvmem-cells', { countName: '#nvmem-cell-cells', count: 0 }],
  ['phys', { countName: '#phy-cells' }],
  ['power-domains', { countName: '#power-domain-cells' }],
  ['pses', { countName: '#pse-cells' }],
  ['pwms', { countName: '#pwm-cells' }],
  ['resets', { countName: '#reset-cells' }],
  ['sound-dai', { countName: '#sound-dai-cells' }],
  ['thermal-sensors', { countName: '#thermal-sensor-cells' }],
]);
const HOLDS_PLAIN_PHANDLES = /^(remote-endpoint|interrupt-parent|memory-region|pinctrl-\d+|.+-supply)$/;

export function isGpioList(name: string): boolean {
  return (name.endsWith('gpios') || name.endsWith('gpio')) && /(^|-)gpios?$/.test(name) && !name.endsWith(',nr-gpios');
}

/** The `#…-cells` of the providers that a list such as `clocks` refers to. */
export function cellCountName(name: string): string | undefined {
  return (isGpioList(name) ? GPIO_LIST : FORMATS.get(name))?.countName;
}

/** Undefined for a property that is not known to hold phandles. */
export function formatOf(node: DtNode, name: string): ListFormat | undefined {
  if (isGpioList(name)) return node.get('gpio-hog') ? undefined : GPIO_LIST;
  return FORMATS.get(name) ?? (HOLDS_PLAIN_PHANDLES.test(name) ? PLAIN_PHANDLES : nexusFormat(node, name));
}

/** A nexus's `interrupt-map` or `gpio-map` translates its own specifiers into those of other providers. */
function nexusFormat(nexus: DtNode, name: string): ListFormat | undefined {
  if (!name.endsWith('-map')) return undefined;
  const countName = `#${name.replace(/map$/, 'cells')}`;
  const own = nexus.get(countName)?.number;
  if (own === undefined) return undefined;
  const hasAddress = name === 'interrupt-map';
  return { before: own + (hasAddress ? addressCells(nexus) : 0), countName, hasAddress };
}
