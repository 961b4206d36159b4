// Whether `reg`, `ranges` and `dma-ranges` split into the entries that the cell counts describe.
import { addressCells, addressEntryLength, CELL_COUNT_NAMES, sizeCells } from '../../devicetree/cells/addresses';
import { nameExtent } from '../../devicetree/compilation';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import type { Check } from '../check';
import { missingCounts } from './cell-counts';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { describeLength, splitsInto } from './value-types';

/** `explain` words the mistake in a value that is not a whole number of entries, or is empty. */
function lengthCheck(name: string, explain: (list: DtProperty, parent: DtNode) => string | undefined): Check['run'] {
  return (checked, fail) => {
    for (const list of checked.named(name)) {
      const { node, byteLength } = list;
      if (!node.parent) fail(list, `the root can't have ${name}`);
      else if (name === 'reg' && byteLength === 0) fail(list, 'reg is empty');
      else if (byteLength === 0 || !splitsInto(list, addressEntryLength(node, name)!)) {
        const message = explain(list, node.parent);
        const related = (name === 'reg' ? [node.parent] : [node, node.parent])
          .flatMap((bus) => CELL_COUNT_NAMES.flatMap((count) => bus.get(count) ?? []))
          .map((count) => ({ extent: nameExtent(count), message: `${count.name} of ${count.node.path}` }));
        if (message) fail(list, message, { at: list.valueExtent, related });
      }
    }
  };
}

function explainReg(reg: DtProperty, bus: DtNode): string {
  const needed = `${addressCells(bus)} for the address and ${sizeCells(bus)} for the size`;
  const origin = missingCounts(bus).length > 0 ? ' by default' : '';
  return `reg has ${describeLength(reg)}, but each entry on this bus needs ${needed}${origin}`;
}

function explainRanges(ranges: DtProperty, parent: DtNode): string | undefined {
  const { name, node } = ranges;
  if (ranges.byteLength > 0) {
    const fields = `${addressCells(node)} for the child's address, ${addressCells(parent)} for the parent's and ${sizeCells(node)} for the size`;
    return `${name} has ${describeLength(ranges)}, but each entry needs ${addressEntryLength(node, name)}: ${fields}`;
  }
  const [here, there] = [node, parent].map((bus) => `${addressCells(bus)} and ${sizeCells(bus)}`);
  if (here === there) return undefined;
  return `an empty ${name} needs the same #address-cells and #size-cells as the parent, but they are ${here} here and ${there} there`;
}

function rangesCheck(name: string): DtcCheck {
  return dtcCheck(`${name.replace('-', '_')}_format`, {
    about: `\`${name}\` is not a whole number of entries, or is empty between buses with different cell counts.`,
    example: `#address-cells = <1>;\n#size-cells = <1>;\nbus@0 {\n\treg = <0 4>;\n\t#address-cells = <1>;\n\t#size-cells = <1>;\n\t${name} = <0 «→0 »0x100>;\n\tram@0 { reg = <0 4>; };\n};`,
    needs: ['addr_size_cells'],
    run: lengthCheck(name, explainRanges),
  });
}

export const ADDRESS_LENGTH_CHECKS: DtcCheck[] = [
  dtcCheck('addr_size_cells', {
    about: 'Reports nothing itself. Turning it off turns off every check that reads cell counts.',
    needs: ['address_cells_is_cell', 'size_cells_is_cell'],
    run() {},
  }),
  dtcCheck('reg_format', {
    about: "`reg` is not a whole number of entries, by the parent's `#address-cells` and `#size-cells`.",
    example: '#address-cells = <1>;\n#size-cells = <1>;\ntimer@1000 { reg = <0x1000«→ 0x20»>; };',
    needs: ['addr_size_cells'],
    run: lengthCheck('reg', explainReg),
  }),
  rangesCheck('ranges'),
  rangesCheck('dma-ranges'),
];
