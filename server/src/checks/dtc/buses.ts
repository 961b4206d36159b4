// For each kind in bus-kinds.ts, one check of the bus itself and one of its devices.
import { addressCells, CELL_COUNT_NAMES, sizeCells } from '../../devicetree/cells/addresses';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Check, CheckedTree } from '../check';
import { type BusKind, I2C, PCI, SIMPLE_BUS, SPI, valuesOf } from './bus-kinds';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { expectUnitAddress } from './unit-addresses';

type BusRule = Pick<DtcCheck, 'about' | 'example' | 'needs'>;

/** Also records the buses, for the checks that run later. */
function busCheck(kind: BusKind, { needs = [], ...rule }: BusRule): DtcCheck {
  const run: Check['run'] = (checked, fail) => {
    const buses = new Set(kind.find(checked));
    checked.buses.set(kind.name, buses);
    for (const bus of buses) {
      kind.checkBus?.(bus, fail);
      const actual = [addressCells(bus), sizeCells(bus)];
      kind.counts?.(bus)?.forEach((wanted, index) => {
        if (actual[index] === wanted) return;
        const name = CELL_COUNT_NAMES[index];
        const count = bus.get(name);
        fail(count ?? bus, `${kind.title} needs ${name} = <${wanted}>`, { at: count?.valueExtent });
      });
    }
  };
  return dtcCheck(`${kind.name}_bridge`, { ...rule, needs: ['addr_size_cells', ...needs], run });
}

function devicesOn(checked: CheckedTree, kind: BusKind): DtNode[] {
  const buses = [...(checked.buses.get(kind.name) ?? [])];
  return buses.flatMap((bus) => (kind.ignoresDevices?.(bus, checked) ? [] : bus.children));
}

function deviceCheck(code: string, kind: BusKind, rule: BusRule): DtcCheck {
  const run: Check['run'] = (checked, fail) => {
    for (const device of devicesOn(checked, kind)) {
      const allowed = kind.unitAddresses(device);
      const complaint = allowed ? undefined : kind.withoutAddress?.(device);
      if (complaint) fail(device, complaint);
      if (allowed && !allowed.includes(device.unitAddress)) expectUnitAddress(device, allowed[0], fail);
      const reg = device.get('reg');
      if (reg) kind.checkReg?.(reg, fail);
    }
  };
  return dtcCheck(code, { ...rule, needs: ['reg_format', `${kind.name}_bridge`], run });
}

function pciExample(members: string): string {
  return `#address-cells = <1>;\n#size-cells = <1>;\npcie@0 {\n\tdevice_type = "pci";\n\t#address-cells = <3>;\n\t#size-cells = <2>;\n\tranges = <0x2000000 0 0 0 0 0x100>;\n\t${members}\n};`;
}

export const BUS_CHECKS: DtcCheck[] = [
  busCheck(PCI, {
    about: 'A node with `device_type = "pci"` has the wrong name, cell counts or `bus-range`, or no `ranges`.',
    example: pciExample('bus-range = <0 «0x100→0xff»>;'),
    needs: ['device_type_is_string'],
  }),
  deviceCheck('pci_device_reg', PCI, {
    about: "A PCI device's `reg` is not a configuration address, or its unit address is not `device,function`.",
    example: pciExample('wifi@«0→1»,0 { reg = <0x800 0 0 0 0>; };'),
  }),
  dtcCheck('pci_device_bus_num', {
    about: "A PCI device's bus number is outside the bridge's `bus-range`.",
    example: pciExample('bus-range = <0 «0→1»>;\n\twifi@0 { reg = <0x10000 0 0 0 0>; };'),
    needs: ['reg_format', 'pci_bridge'],
    run(checked, fail) {
      for (const reg of devicesOn(checked, PCI).flatMap((device) => device.get('reg') ?? [])) {
        const number = (valuesOf(reg)[0] >> 16) & 0xff;
        const [first = 0, last = 0] = valuesOf(reg.node.parent?.get('bus-range'));
        if (number >= first && number <= last) continue;
        fail(reg, `this is on bus ${number}, but the bridge's bus-range is ${first} to ${last}`, { at: reg.cells[0] });
      }
    },
  }),
  busCheck(SIMPLE_BUS, {
    about: 'Reports nothing itself. It finds the nodes that are compatible with `simple-bus`.',
    needs: ['compatible_is_string_list'],
  }),
  deviceCheck('simple_bus_reg', SIMPLE_BUS, {
    about: 'A child of a `simple-bus` has no address, or a unit address that is not its first one.',
    example:
      'compatible = "simple-bus";\n#address-cells = <1>;\n#size-cells = <1>;\ntimer@«3000→3400» { reg = <0x3400 0x10>; };',
  }),
  busCheck(I2C, {
    about: 'An I2C bus with children does not have one address cell and no size cell.',
    example: 'i2c {\n\t#address-cells = <1>;\n\t#size-cells = <«1→0»>;\n\teeprom@50 { reg = <0x50 0x51>; };\n};',
  }),
  deviceCheck('i2c_bus_reg', I2C, {
    about: 'An I2C device has no `reg`, an address that is too wide, or a unit address that is not its `reg`.',
    example: 'i2c {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\teeprom@«a0→50» { reg = <0x«a0→50»>; };\n};',
  }),
  busCheck(SPI, {
    about: 'An SPI bus has the wrong cell counts, or is not called `spi`.',
    example: 'spi {\n\t#address-cells = <1>;\n\t#size-cells = <«1→0»>;\n\tflash@0 { reg = <0 1>; };\n};',
  }),
  deviceCheck('spi_bus_reg', SPI, {
    about: 'An SPI device has no `reg`, or a unit address that is not its chip select.',
    example: 'spi {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\tflash@«0→1» { reg = <1>; };\n};',
  }),
];
