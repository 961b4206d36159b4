// Linux creates the first device at an I2C address or chip select, and refuses the second with EBUSY.
import { groupBy } from '../../base/group-by';
import { hex } from '../../devicetree/cells/addresses';
import { type Compilation, locate, nameExtent, nodeExtent } from '../../devicetree/compilation';
import { inserting, type Repair } from '../../devicetree/parse/reporter';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { defineCheck, describe } from '../check';
import { isUbootAddition } from './boot-loaders';
import { inOneBlock, inWrittenOrder, lastWritten } from './last-written';
import { serialBusKind } from './serial-bus';

/** U-Boot's own files describe a chip again under the name that U-Boot's driver knows, and it binds both. */
function isSecondDescription(device: DtNode, owner: DtNode): boolean {
  const [vendor, ownersVendor] = [device, owner].map((node) => node.get('compatible')?.strings?.[0]?.split(',')[0]);
  return vendor === ownersVendor;
}

/** The statement that put the device at its address, or enabled it there. */
function claimOf(device: DtNode): DtProperty {
  const [reg, status] = [device.get('reg')!, device.get('status')];
  return !status || inOneBlock(reg, status) ? reg : lastWritten(reg, status);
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
  isPortable: true,
  about: 'Two enabled devices have one I2C address or one SPI chip select.',
  example:
    'i2c {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\trtc@68 { compatible = "acme,rtc"; reg = <0x68>; };\n' +
    '\timu@«68→69» { compatible = "acme,imu"; reg = <0x«68→69»>; };\n};',
  run({ compilation, nodes, board }, fail) {
    for (const bus of nodes) {
      const kind = bus.children.length > 1 && serialBusKind(bus);
      if (!kind) continue;
      const nameOf = (address: number): string =>
        kind === 'i2c' ? `I2C address ${hex(address)}` : `chip select ${address}`;
      const devices = bus.children.filter(
        (node) => node.get('compatible') && node.get('reg')?.cells[0] && node.enabled,
      );
      for (const [address, rivals] of groupBy(devices, (device) => nameOf(Number(device.get('reg')!.cells[0].value)))) {
        const [first, ...later] = rivals.length > 1 ? rivals.map(claimOf).sort(inWrittenOrder) : [];
        for (const claim of later) {
          const owner = first.node;
          const isRepeat = (): boolean =>
            isSecondDescription(claim.node, owner) || isUbootAddition(compilation, nameExtent(claim));
          if (board.isForBootLoader && isRepeat()) continue;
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
