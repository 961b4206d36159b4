// `#address-cells` and `#size-cells` that are missing, or that nothing uses.
import { CELL_COUNT_NAMES } from '../../devicetree/cells/addresses';
import { nodeExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import { type DtcCheck, dtcCheck } from './dtc-check';

export function missingCounts(bus: DtNode): string[] {
  return CELL_COUNT_NAMES.filter((name) => !bus.get(name));
}

export const CELL_COUNT_CHECKS: DtcCheck[] = [
  dtcCheck('avoid_default_addr_size', {
    about: 'A node has `reg` or `ranges`, but its parent does not set `#address-cells` and `#size-cells`.',
    example: '«→#address-cells = <2>;\n#size-cells = <1>;\n»timer@1000 { reg = <0 0x1000 0x20>; };',
    needs: ['addr_size_cells'],
    run(checked, fail) {
      for (const list of [...checked.named('reg'), ...checked.named('ranges').filter(({ node }) => !node.get('reg'))]) {
        const { parent } = list.node;
        const missing = parent && missingCounts(parent).join(' and ');
        if (!missing) continue;
        const related = [{ extent: nodeExtent(parent), message: 'the parent' }];
        fail(list, `the parent should set ${missing}; the defaults are 2 and 1`, { related });
      }
    },
  }),
  dtcCheck('avoid_unnecessary_addr_size', {
    about: 'A node sets `#address-cells` and `#size-cells` although nothing in it has an address.',
    example: 'keys {\n«\t#address-cells = <1>;\n\t#size-cells = <0>;\n→»\tpower { };\n};',
    needs: ['avoid_default_addr_size'],
    run(checked, fail) {
      const rangesCount = checked.dtc.traits.has('childRanges');
      for (const count of checked.named('#address-cells')) {
        const { node } = count;
        if (!node.parent || !node.hadChildren || !node.get('#size-cells')) continue;
        if (node.get('ranges') || node.get('dma-ranges')) continue;
        if (node.children.some((child) => child.get('reg') || (rangesCount && child.get('ranges')))) continue;
        fail(count, '#address-cells and #size-cells are not needed, since no child has reg and there is no ranges', {
          involves: node.children,
        });
      }
    },
  }),
];
