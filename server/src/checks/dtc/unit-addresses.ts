// The part of a node's name after `@`, whatever bus the node is on.
import { firstAddress, joinCells } from '../../devicetree/cells/addresses';
import type { Repair } from '../../devicetree/parse/reporter';
import { type DtNode, OVERLAY_BODY } from '../../devicetree/tree/tree';
import { type Fail, setHere } from '../check';
import { type DtcCheck, dtcCheck } from './dtc-check';

/** Fails the node unless its unit address is `expected`, with a fix that renames it. */
export function expectUnitAddress(node: DtNode, expected: string, fail: Fail): void {
  if (node.unitAddress === expected) return;
  const name = `${node.baseName}@${expected}`;
  const source = node.get('reg') ?? node.get('ranges');
  const found =
    node.unitAddress === ''
      ? `${node.name} has no unit address`
      : `the unit address ${node.unitAddress} doesn't match ${source?.name}`;
  fail(node, `${found}; the node should be called ${name}`, {
    repair: renaming(node, name),
    related: source && setHere(source, source.valueExtent),
  });
}

/** One edit for each block that spells the node's name. */
function renaming(node: DtNode, newText: string): Repair {
  const blocks = node.blocks.filter(({ name }) => name === node.name);
  return { title: `Rename to ${newText}`, edits: blocks.map(({ nameExtent }) => ({ extent: nameExtent, newText })) };
}

function reportMissingUnitAddress(node: DtNode, fail: Fail): void {
  const address = firstAddress(node, 'reg');
  // How a wider address is written depends on the bus.
  if (address.length === 1 || address.length === 2) expectUnitAddress(node, joinCells(address).toString(16), fail);
  else fail(node, 'a node with reg or ranges needs a unit address after @');
}

export const UNIT_ADDRESS_CHECKS: DtcCheck[] = [
  dtcCheck('unit_address_vs_reg', {
    about: 'A node has a unit address without `reg` or `ranges`, or the other way round.',
    example: '#address-cells = <1>;\n#size-cells = <1>;\ntimer«→@1000» { reg = <0x1000 0x20>; };',
    run({ nodes }, fail) {
      for (const node of nodes) {
        const hasAddress = Boolean(node.get('reg') ?? node.get('ranges')?.byteLength);
        if (hasAddress === (node.unitAddress !== '') || node.child(OVERLAY_BODY)) continue;
        if (hasAddress) reportMissingUnitAddress(node, fail);
        else fail(node, `${node.name} has a unit address, but no reg or ranges`);
      }
    },
  }),
  dtcCheck('unit_address_format', {
    about: 'A unit address starts with `0x` or with a zero.',
    example: '#address-cells = <1>;\n#size-cells = <1>;\ntimer@«0x→»1000 { reg = <0x1000 0x20>; };',
    needs: ['pci_bridge', 'simple_bus_bridge'],
    run({ nodes, buses }, fail) {
      for (const node of nodes) {
        if (!node.name.includes('@0') || !/^0[x0-9a-fA-F]/.test(node.unitAddress)) continue;
        if (buses.get('pci')?.has(node.parent!) || buses.get('simple_bus')?.has(node.parent!)) continue;
        const name = `${node.baseName}@${node.unitAddress.replace(/^(0x)?0*(?=[0-9a-fA-F])/, '')}`;
        const repair = renaming(node, name);
        fail(node, `a unit address has neither 0x nor leading zeros; write ${name}`, {
          repair: repair.edits.length === 1 ? repair : undefined,
        });
      }
    },
  }),
];
