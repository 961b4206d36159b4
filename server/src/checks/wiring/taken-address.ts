// Linux creates the first device at an I2C address or chip select, and refuses the second with EBUSY.
import { groupBy } from '../../base/group-by';
import { hex } from '../../devicetree/cells/addresses';
import { type Compilation, locate, nodeExtent } from '../../devicetree/compilation';
import { inserting, type Repair } from '../../devicetree/parse/reporter';
import { type DtNode, type DtProperty, OVERLAY_BODY } from '../../devicetree/tree/tree';
import { defineCheck, describe } from '../check';
import { inWrittenOrder, lastWritten } from './last-written';

const I2C_NAME = /(^|[-_])(hs|lp|rs|sw)?(i2c|iic|twi|twsi)/;
const SPI_NAME = /spi(?!n)/;

/** What an address is called on this bus, if it is an I2C or SPI bus. */
function addressNamer(bus: DtNode): ((address: number) => string) | undefined {
  const isFragment = bus.name === OVERLAY_BODY;
  if (!isFragment && bus.get('#size-cells')?.number !== 0) return undefined;
  const name = isFragment ? (bus.parent?.get('target')?.cells[0]?.reference?.target ?? '') : bus.baseName;
  if (I2C_NAME.test(name)) return (address) => `I2C address ${hex(address)}`;
  const isSpi = SPI_NAME.test(name) || bus.children.some((device) => device.get('spi-max-frequency'));
  return isSpi ? (address) => `chip select ${address}` : undefined;
}

/** The statement that put the device at its address, or enabled it there. */
function claimOf(device: DtNode): DtProperty {
  const [reg, status] = [device.get('reg')!, device.get('status')];
  const isTogether = (block: DtNode['blocks'][number]): boolean =>
    block.statements.includes(reg.statement!) && block.statements.includes(status!.statement!);
  return !status || device.blocks.some(isTogether) ? reg : lastWritten(reg, status);
}

/** Disables `owner` just before `newcomer`, so that a shared file or an overlay's base stays as it is. */
function disablingRepair(compilation: Compilation, owner: DtNode, newcomer: DtNode): Repair | undefined {
  const block = newcomer.blocks.at(-1);
  const busBlock = newcomer.parent?.blocks.find(({ statements }) => block && statements.includes(block));
  if (!block || !busBlock || owner.blocks.some(({ end }) => end > busBlock.start)) return undefined;
  const { file, start } = locate(compilation, block);
  const indent = file.indentAt(start);
  const text = `${owner.name} {\n${indent}\tstatus = "disabled";\n${indent}};\n\n${indent}`;
  return inserting(`Disable ${owner.name}`, block.start, text);
}

export const TAKEN_ADDRESS = defineCheck('lint', 'taken-address', {
  about: 'Two enabled devices have one I2C address or one SPI chip select.',
  example:
    'i2c {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\trtc@68 { compatible = "acme,rtc"; reg = <0x68>; };\n' +
    '\timu@«68→69» { compatible = "acme,imu"; reg = <0x«68→69»>; };\n};',
  run({ compilation, nodes }, fail) {
    for (const bus of nodes) {
      const nameOf = bus.children.length > 1 && addressNamer(bus);
      if (!nameOf) continue;
      const devices = bus.children.filter(
        (node) => node.get('compatible') && node.get('reg')?.cells[0] && node.enabled,
      );
      for (const [address, rivals] of groupBy(devices, (device) => nameOf(Number(device.get('reg')!.cells[0].value)))) {
        const [first, ...later] = rivals.length > 1 ? rivals.map(claimOf).sort(inWrittenOrder) : [];
        for (const claim of later) {
          const owner = first.node;
          const ownerName = owner.labels.length > 0 ? `${owner.name} (${describe(owner)})` : owner.name;
          fail(claim, `${address} is already taken by ${ownerName}, so only one of the two can work`, {
            at: claim.name === 'reg' ? claim.cells[0] : claim.valueExtent,
            related: [{ extent: nodeExtent(owner), message: `${owner.name} is here` }],
            repair: disablingRepair(compilation, owner, claim.node),
            involves: [owner],
          });
        }
      }
    }
  },
});
