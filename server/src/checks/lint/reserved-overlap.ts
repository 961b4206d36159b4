import { hex, regionsOf } from '../../devicetree/cells/addresses';
import { defineCheck } from '../check';

export const RESERVED_OVERLAP = defineCheck('lint', 'reserved-overlap', {
  about: 'Two enabled regions in `/reserved-memory` overlap.',
  example:
    '#address-cells = <1>;\n#size-cells = <1>;\nreserved-memory {\n\t#address-cells = <1>;\n\t#size-cells = <1>;\n\tranges;\n' +
    '\tlog@1000 { reg = <0x1000 «0x2000→0x1000»>; };\n\tdsp@2000 { reg = <0x2000 0x1000>; };\n};',
  run({ tree }, fail) {
    const regions = (tree.root.child('reserved-memory')?.children ?? [])
      .filter((node) => node.enabled)
      .flatMap((node) =>
        (regionsOf(node) ?? []).map((region) => ({ ...region, node, end: region.address + region.size })),
      )
      .filter(({ size }) => size > 0n)
      .sort((a, b) => Number(a.address - b.address));
    let furthest = regions[0];
    for (const region of regions.slice(1)) {
      if (region.address < furthest.end) {
        const [earlier, later] = [furthest, region].sort((a, b) => a.cells[0].start - b.cells[0].start);
        const span = ({ address, end }: typeof region): string => `${hex(address)} to ${hex(end - 1n)}`;
        fail(later.node.get('reg')!, `${span(later)} overlaps ${earlier.node.name}, which reserves ${span(earlier)}`, {
          at: { start: later.cells[0].start, end: later.cells[later.cells.length - 1].end },
          related: [{ extent: earlier.cells[0], message: 'the other region' }],
          involves: [earlier.node],
        });
      }
      if (region.end > furthest.end) furthest = region;
    }
  },
});
