// The kinds of bus that dtc knows: how each is recognised, and what it asks of itself and of its devices.
import { addressCells, firstAddress, hex, joinCells, sizeCells } from '../../devicetree/cells/addresses';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import type { BusName, CheckedTree, Fail } from '../check';

export interface BusKind {
  name: BusName;
  /** What messages call such a bus. */
  title: string;
  find(checked: CheckedTree): DtNode[];
  /** The `#address-cells` and `#size-cells` that the bus must have, if any. */
  counts?(bus: DtNode): number[] | undefined;
  /** Whatever else the bus must satisfy. */
  checkBus?(bus: DtNode, fail: Fail): void;
  /** Whether the bus's children go unchecked. */
  ignoresDevices?(bus: DtNode, checked: CheckedTree): boolean;
  /** The unit addresses that the device may have, the usual one first. Undefined if it has no address. */
  unitAddresses(device: DtNode): string[] | undefined;
  /** The message for a device without an address, unless that is allowed. */
  withoutAddress?(device: DtNode): string | undefined;
  /** Whatever else a device's `reg` must satisfy. */
  checkReg?(reg: DtProperty, fail: Fail): void;
}

const I2C_OWN_ADDRESS = 0x40000000;
const I2C_TEN_BIT_ADDRESS = 0x80000000;

export function valuesOf(list: DtProperty | undefined): number[] {
  return list?.cells.map(({ value }) => Number(value)) ?? [];
}

function nodesCalled({ nodes }: CheckedTree, name: RegExp): DtNode[] {
  return nodes.filter((node) => name.test(node.name));
}

function isSimpleBus(node: DtNode): boolean {
  return node.get('compatible')?.strings?.includes('simple-bus') ?? false;
}

export const PCI: BusKind = {
  name: 'pci',
  title: 'a PCI bridge',
  find: (checked) => checked.named('device_type').flatMap(({ node, strings }) => (strings?.[0] === 'pci' ? node : [])),
  counts: () => [3, 2],
  checkBus(bus, fail) {
    if (!/^pcie?$/.test(bus.baseName)) fail(bus, 'a PCI bridge must be called pci or pcie');
    if (!bus.get('ranges')) fail(bus, 'a PCI bridge needs ranges');
    const range = bus.get('bus-range');
    const [first, last] = valuesOf(range);
    if (range && (range.byteLength !== 8 || first > last || last > 0xff))
      fail(range, 'bus-range must be two cells in ascending order, each at most 0xff', { at: range.valueExtent });
  },
  // A bus of both kinds counts as a simple-bus if those were found earlier, which unit_address_format causes.
  ignoresDevices: (bus, { buses }) => buses.get('simple_bus')?.has(bus) ?? false,
  unitAddresses(device) {
    const [address] = valuesOf(device.get('reg'));
    if (address === undefined) return undefined;
    const [slot, func] = [((address >> 11) & 0x1f).toString(16), (address >> 8) & 7];
    return func === 0 ? [`${slot},0`, slot] : [`${slot},${func}`];
  },
  checkReg(reg, fail) {
    const [address, middle, low] = valuesOf(reg);
    if (!(address & 0xff0000ff) && !middle && !low) return;
    const layout = 'bus, device and function in bits 8 to 23, and two cells of 0';
    fail(reg, `reg must start with a configuration address: ${layout}`, { at: reg.cells[0] });
  },
};

export const SIMPLE_BUS: BusKind = {
  name: 'simple_bus',
  title: 'a simple-bus',
  find: (checked) => checked.named('compatible').flatMap(({ node }) => (isSimpleBus(node) ? node : [])),
  unitAddresses(device) {
    const list = device.get('reg') ?? device.get('ranges');
    if (!list?.byteLength) return undefined;
    return [joinCells(firstAddress(device, list.name).slice(-2)).toString(16)];
  },
  withoutAddress: (device) =>
    device.parent?.parent && !isSimpleBus(device)
      ? 'a child of a simple-bus needs reg or ranges; a device without an address belongs outside the bus'
      : undefined,
};

export const I2C: BusKind = {
  name: 'i2c_bus',
  title: 'an I2C bus',
  find(checked) {
    const holdsItsBus = ({ baseName, children }: DtNode): boolean =>
      baseName === 'i2c' && children.some((child) => child.baseName === 'i2c-bus');
    const named = nodesCalled(checked, /^i2c(-bus|-arb)?(@|$)/);
    return checked.dtc.traits.has('i2cBusChild') ? named.filter((node) => !holdsItsBus(node)) : named;
  },
  counts: (bus) => (bus.hadChildren ? [1, 0] : undefined),
  unitAddresses: (device) => device.get('reg') && [i2cAddresses(device.get('reg')!)[0]?.toString(16) ?? '0'],
  withoutAddress: () => 'a device on an I2C bus needs reg',
  checkReg(reg, fail) {
    for (const [index, address] of i2cAddresses(reg).entries()) {
      if (address <= (address & I2C_TEN_BIT_ADDRESS ? I2C_TEN_BIT_ADDRESS + 0x3ff : 0x7f)) continue;
      const problem = `an I2C address has 7 bits, or 10 with I2C_TEN_BIT_ADDRESS, so ${hex(address)} is too large`;
      const hint = address <= 0xff ? `; if it includes the read/write bit, the address is ${hex(address >> 1)}` : '';
      fail(reg, problem + hint, { at: reg.cells[index] });
    }
  },
};

function i2cAddresses(reg: DtProperty): number[] {
  return valuesOf(reg).map((value) => (value & ~I2C_OWN_ADDRESS) >>> 0);
}

export const SPI: BusKind = {
  name: 'spi_bus',
  title: 'an SPI bus',
  find: (checked) => [
    ...nodesCalled(checked, /^spi(@|$)/),
    ...checked
      .namedLike((name) => name.startsWith('spi-'))
      .flatMap(({ node }) => node.parent ?? [])
      .filter((bus) => addressCells(bus) === 1 && sizeCells(bus) === 0),
  ],
  counts: (bus) => (bus.hadChildren ? [bus.get('spi-slave') ? 0 : 1, 0] : undefined),
  checkBus(bus, fail) {
    if (bus.baseName !== 'spi' && bus.get('reg')) fail(bus, 'an SPI bus should be called spi');
  },
  ignoresDevices: (bus) => bus.properties.has('spi-slave'),
  unitAddresses: (device) => device.get('reg') && [valuesOf(device.get('reg'))[0]?.toString(16) ?? '0'],
  withoutAddress: () => 'a device on an SPI bus needs reg, with its chip select',
};
