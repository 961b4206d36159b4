// Siblings that share a unit address.
import { nodeExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import { type DtcCheck, dtcCheck } from './dtc-check';

function uniquenessCheck(code: string, onlyEnabled: boolean): DtcCheck {
  return dtcCheck(code, {
    about: `Two ${onlyEnabled ? 'enabled ' : ''}children of one bus have the same unit address.`,
    example: '#address-cells = <1>;\n#size-cells = <1>;\nrom@0 { reg = <0 4>; };\nram@«0→4» { reg = <«0→4» 4>; };',
    needs: ['avoid_default_addr_size'],
    offByDefault: onlyEnabled,
    run(checked, fail) {
      for (const { node: bus } of checked.named('#address-cells')) {
        if (bus.children.length < 2 || !bus.get('#size-cells')) continue;
        const latestAt = new Map<string, DtNode>();
        for (const node of bus.children) {
          const address = node.unitAddress;
          if (address === '' || (onlyEnabled && node.get('status')?.strings?.[0] === 'disabled')) continue;
          const twin = latestAt.get(address);
          latestAt.set(address, node);
          if (!twin) continue;
          // dtc names the earlier node, but the later one is more likely the mistake.
          fail(twin, `${node.name} has the same unit address as ${twin.name}`, {
            at: nodeExtent(node),
            related: [{ extent: nodeExtent(twin), message: `${twin.name} is here` }],
            involves: [node],
          });
        }
      }
    },
  });
}

export const UNIQUE_ADDRESS_CHECKS = [
  uniquenessCheck('unique_unit_address', false),
  uniquenessCheck('unique_unit_address_if_enabled', true),
];
