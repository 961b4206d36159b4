// PCI, simple-bus, I2C and SPI: each has a check of the bus, which also recognises it, and one of its devices.
import { addressCells, hex, joinCells, sizeCells } from '../../devicetree/cells/addresses';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Fail } from '../check';
import { ONE_CELL_BUS } from './addresses';
import { dtcCheck, expectUnitAddress } from './dtc-check';

const I2C_OWN_ADDRESS = 0x40000000;
const I2C_TEN_BIT = 0x80000000;

function expectCellCounts(bus: DtNode, kind: string, address: number, size: number, fail: Fail): void {
  for (const [name, wanted, found] of [
    ['#address-cells', address, addressCells(bus)],
    ['#size-cells', size, sizeCells(bus)],
  ] as const) {
    if (found !== wanted)
      fail(bus.get(name) ?? bus, `${kind} needs ${name} = <${wanted}>`, { at: bus.get(name)?.valueExtent });
  }
}

function pciExample(bridge: string, device: string): string {
  return `${ONE_CELL_BUS}pcie@0 {\n\tdevice_type = "pci";\n\t#address-cells = <3>;\n\t#size-cells = <2>;\n\tranges = <0x2000000 0 0 0 0 0x100>;\n\t${bridge}${device}\n};`;
}

function serialBusExample(name: string, sizeCount: string, device: string): string {
  return `${name} {\n\t#address-cells = <1>;\n\t#size-cells = <${sizeCount}>;\n\t${device}\n};`;
}

const PCI_CHECKS = [
  dtcCheck('pci_bridge', {
    about: 'A node with `device_type = "pci"` has the wrong name, cell counts or `bus-range`, or no `ranges`.',
    example: pciExample('bus-range = <0 «0x100→0xff»>;', ''),
    needs: ['device_type_is_string', 'addr_size_cells'],
    run(board, fail) {
      for (const { node } of board.named('device_type').filter(({ strings }) => strings?.[0] === 'pci')) {
        board.buses.set(node, 'pci');
        if (node.baseName !== 'pci' && node.baseName !== 'pcie') fail(node, 'a PCI bridge must be called pci or pcie');
        if (!node.get('ranges')) fail(node, 'a PCI bridge needs ranges');
        expectCellCounts(node, 'a PCI bridge', 3, 2, fail);
        const range = node.get('bus-range');
        if (
          range &&
          (range.byteLength !== 8 || range.cells[0].value > range.cells[1].value || range.cells[1].value > 0xff)
        ) {
          fail(range, 'bus-range must be two cells in ascending order, each at most 0xff', { at: range.valueExtent });
        }
      }
    },
  }),
  dtcCheck('pci_device_reg', {
    about: "A PCI device's `reg` is not a configuration address, or its unit address is not `device,function`.",
    example: pciExample('', 'wifi@«0→1»,0 { reg = <0x800 0 0 0 0>; };'),
    needs: ['reg_format', 'pci_bridge'],
    run(board, fail) {
      for (const node of board.devicesOn('pci')) {
        const reg = node.get('reg');
        if (!reg) continue;
        const first = Number(reg.cells[0].value);
        if ((first & 0xff0000ff) !== 0 || joinCells(reg.cells.slice(1, 3)) !== 0n) {
          fail(
            reg,
            'reg must start with a configuration address: bus, device and function in bits 8 to 23, and two cells of 0',
            { at: reg.cells[0] },
          );
        }
        const [device, deviceFunction] = [((first >> 11) & 0x1f).toString(16), (first >> 8) & 7];
        if (deviceFunction !== 0 || node.unitAddress !== device)
          expectUnitAddress(node, `${device},${deviceFunction}`, fail);
      }
    },
  }),
  dtcCheck('pci_device_bus_num', {
    about: "A PCI device's bus number is outside the bridge's `bus-range`.",
    example: pciExample('bus-range = <0 «0→1»>;\n\t', 'wifi@0 { reg = <0x10000 0 0 0 0>; };'),
    needs: ['reg_format', 'pci_bridge'],
    run(board, fail) {
      for (const node of board.devicesOn('pci')) {
        const reg = node.get('reg');
        const bus = (Number(reg?.cells[0].value) >> 16) & 0xff;
        const [first, last] = node.parent?.get('bus-range')?.cells.map(({ value }) => value) ?? [0, 0];
        if (reg && (bus < first || bus > last))
          fail(reg, `this is on bus ${bus}, but the bridge's bus-range is ${first} to ${last}`, { at: reg.cells[0] });
      }
    },
  }),
];

const SIMPLE_BUS_CHECKS = [
  dtcCheck('simple_bus_bridge', {
    about: 'Reports nothing itself. It finds the nodes that are compatible with `simple-bus`.',
    needs: ['addr_size_cells', 'compatible_is_string_list'],
    run(board) {
      for (const { node, strings } of board.named('compatible'))
        if (strings?.includes('simple-bus')) board.buses.set(node, 'simple');
    },
  }),
  dtcCheck('simple_bus_reg', {
    about: 'A child of a `simple-bus` has no address, or a unit address that is not its first one.',
    example: `compatible = "simple-bus";\n${ONE_CELL_BUS}timer@«3000→3400» { reg = <0x3400 0x10>; };`,
    needs: ['reg_format', 'simple_bus_bridge'],
    run(board, fail) {
      for (const node of board.devicesOn('simple')) {
        const source = node.get('reg') ?? node.get('ranges');
        if (source && source.byteLength > 0) {
          const start = source.name === 'reg' ? 0 : addressCells(node);
          expectUnitAddress(
            node,
            BigInt.asUintN(64, joinCells(source.cells.slice(start, start + addressCells(node.parent!)))).toString(16),
            fail,
          );
        } else if (node.parent?.parent && board.buses.get(node) !== 'simple') {
          fail(
            node,
            'a child of a simple-bus needs reg or ranges; a device without an address belongs outside the bus',
          );
        }
      }
    },
  }),
];

const I2C_CHECKS = [
  dtcCheck('i2c_bus_bridge', {
    about: 'An I2C bus with children does not have one address cell and no size cell.',
    example: serialBusExample('i2c', '«1→0»', 'eeprom@50 { reg = <0x50 0x51>; };'),
    needs: ['addr_size_cells'],
    run(board, fail) {
      for (const node of board.nodes) {
        if (!node.name.startsWith('i2c') || !['i2c', 'i2c-bus', 'i2c-arb'].includes(node.baseName)) continue;
        const holdsBus = node.baseName === 'i2c' && node.children.some(({ baseName }) => baseName === 'i2c-bus');
        if (holdsBus && board.dtc.traits.has('i2cBusChild')) continue;
        board.buses.set(node, 'i2c');
        if (node.hadChildren) expectCellCounts(node, 'an I2C bus', 1, 0, fail);
      }
    },
  }),
  dtcCheck('i2c_bus_reg', {
    about: 'An I2C device has no `reg`, an address that is too wide, or a unit address that is not its `reg`.',
    example: serialBusExample('i2c', '0', 'eeprom@«a0→50» { reg = <0x«a0→50»>; };'),
    needs: ['reg_format', 'i2c_bus_bridge'],
    run(board, fail) {
      for (const node of board.devicesOn('i2c')) {
        const reg = node.get('reg');
        if (!reg) {
          fail(node, 'a device on an I2C bus needs reg');
          continue;
        }
        const addresses = reg.cells.map(({ value }) => (Number(value) & ~I2C_OWN_ADDRESS) >>> 0);
        expectUnitAddress(node, addresses[0].toString(16), fail);
        addresses.forEach((address, index) => {
          if (address <= (address >= I2C_TEN_BIT ? I2C_TEN_BIT + 0x3ff : 0x7f)) return;
          const advice =
            address <= 0xff ? `; if it includes the read/write bit, the address is ${hex(address >> 1)}` : '';
          fail(
            reg,
            `an I2C address has 7 bits, or 10 with I2C_TEN_BIT_ADDRESS, so ${hex(address)} is too large${advice}`,
            { at: reg.cells[index] },
          );
        });
      }
    },
  }),
];

const SPI_CHECKS = [
  dtcCheck('spi_bus_bridge', {
    about: 'An SPI bus has the wrong cell counts, or is not called `spi`.',
    example: serialBusExample('spi', '«1→0»', 'flash@0 { reg = <0 1>; };'),
    needs: ['addr_size_cells'],
    run(board, fail) {
      const withSpiDevices = new Set(board.namedLike((name) => name.startsWith('spi-')).map(({ node }) => node.parent));
      for (const node of board.nodes) {
        const isNamed = node.name.startsWith('spi') && node.baseName === 'spi';
        if (!isNamed && !(withSpiDevices.has(node) && addressCells(node) === 1 && sizeCells(node) === 0)) continue;
        board.buses.set(node, 'spi');
        if (!isNamed && node.get('reg')) fail(node, 'an SPI bus should be called spi');
        if (node.hadChildren) expectCellCounts(node, 'an SPI bus', node.get('spi-slave') ? 0 : 1, 0, fail);
      }
    },
  }),
  dtcCheck('spi_bus_reg', {
    about: 'An SPI device has no `reg`, or a unit address that is not its chip select.',
    example: serialBusExample('spi', '0', 'flash@«0→1» { reg = <1>; };'),
    needs: ['reg_format', 'spi_bus_bridge'],
    run(board, fail) {
      for (const node of board.devicesOn('spi').filter(({ parent }) => !parent?.get('spi-slave'))) {
        const select = node.get('reg')?.cells[0];
        if (select) expectUnitAddress(node, select.value.toString(16), fail);
        else fail(node, 'a device on an SPI bus needs reg, with its chip select');
      }
    },
  }),
];

export const BUS_CHECKS = [...PCI_CHECKS, ...SIMPLE_BUS_CHECKS, ...I2C_CHECKS, ...SPI_CHECKS];
