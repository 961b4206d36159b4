import { formatOf } from '../../devicetree/cells/formats';
import { interruptParentOf, isInterruptProvider } from '../../devicetree/cells/interrupt-parent';
import { specifiersOf } from '../../devicetree/cells/specifiers';
import { nameExtent } from '../../devicetree/compilation';
import { isValidPhandle } from '../../devicetree/tree/references';
import type { DeviceTree, DtProperty } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import { type Board, describe, type Fail } from '../check';
import { describeLength, isWholeEntries } from './addresses';
import { dtcCheck } from './dtc-check';
import { expectCell } from './value-types';

const CONTROLLER = 'intc: controller {\n\tinterrupt-controller;\n\t#interrupt-cells = <2>;\n};\n';

function checkInterrupts(tree: DeviceTree, interrupts: DtProperty, fail: Fail): void {
  const at = interrupts.valueExtent;
  if (interrupts.byteLength % 4 !== 0) fail(interrupts, 'interrupts must be 32-bit cells', { at });
  const { controller, via } = interruptParentOf(tree, interrupts.node, isInterruptProvider);
  if (via && via.number === undefined) return expectCell(via, true, fail);
  if (!controller) {
    if (!via) fail(interrupts, 'interrupts needs an interrupt-parent, here or in a node above');
    else if (!via.cells[0]?.reference && (!tree.isPlugin || isValidPhandle(via.number)))
      fail(via, 'interrupt-parent must be the &label of an interrupt controller', { at: via.valueExtent });
    return;
  }
  if (via && !isInterruptProvider(controller)) {
    fail(
      controller,
      `${describe(controller)} is used as interrupt-parent, but has neither interrupt-controller nor interrupt-map`,
      { at: via.valueExtent, involves: [via.node] },
    );
  }
  const cells = controller.get('#interrupt-cells');
  if (cells?.number === undefined || interrupts.byteLength % 4 !== 0 || isWholeEntries(interrupts, cells.number))
    return;
  const related = [{ extent: nameExtent(cells), message: '#interrupt-cells is set here' }];
  fail(
    interrupts,
    `interrupts has ${describeLength(interrupts)}, but each interrupt of ${describe(controller)} takes ${cells.number}`,
    { at, related, involves: [controller] },
  );
}

function checkMap({ tree, dtc }: Board, map: DtProperty, fail: Fail): void {
  const { node, cells } = map;
  if (!node.get('#address-cells')) return fail(map, 'a node with interrupt-map needs #address-cells');
  const childCells = formatOf(node, map.name)?.before;
  if (childCells === undefined) return;
  const mask = node.get('interrupt-map-mask');
  if (mask && mask.byteLength !== 4 * childCells) {
    fail(
      mask,
      `interrupt-map-mask has ${describeLength(mask)}, but #address-cells and #interrupt-cells add up to ${childCells}`,
      { at: mask.valueExtent },
    );
  }
  if (map.byteLength % 4 !== 0) return fail(map, 'interrupt-map must be 32-bit cells', { at: map.valueExtent });
  const { entries, problem } = specifiersOf(tree, map);
  for (const { phandle, provider: parent, end } of entries) {
    if (!parent && (phandle.reference || (tree.isPlugin && !isValidPhandle(phandle.value)))) return;
    const interruptCells = parent?.get('#interrupt-cells')?.number;
    if (!parent || interruptCells === undefined) {
      const cause =
        parent && phandle.reference
          ? `${describe(parent)} has no #interrupt-cells`
          : 'the &label of an interrupt controller should stand here';
      return fail(map, `in interrupt-map, ${cause}`, { at: phandle, involves: [parent] });
    }
    if (dtc.traits.has('mappedAddressCells') && !parent.get('#address-cells'))
      fail(map, `${describe(parent)} is used in interrupt-map, so it needs #address-cells`, {
        at: phandle,
        involves: [parent],
      });
    const parentAddress = parent.get('#address-cells')?.number ?? 0;
    if (end <= cells.length) continue;
    fail(
      map,
      `in interrupt-map, ${describe(parent)} must be followed by ${counted(parentAddress, 'address cell')} and ${counted(interruptCells, 'interrupt cell')}`,
      { at: phandle, involves: [parent] },
    );
  }
  if (problem === 'no-phandle')
    fail(map, `this entry of interrupt-map ends before its &label, which comes after ${counted(childCells, 'cell')}`, {
      at: cells[entries.at(-1)?.end ?? 0],
    });
}

export const INTERRUPT_CHECKS = [
  dtcCheck('interrupts_property', {
    about: '`interrupts` has no interrupt parent, or not the cells that the parent asks for.',
    example: `${CONTROLLER}device {\n\tinterrupt-parent = <&intc>;\n\tinterrupts = <7«→ 4»>;\n};`,
    run: (board, fail) => board.named('interrupts').forEach((property) => checkInterrupts(board.tree, property, fail)),
  }),
  dtcCheck('interrupt_provider', {
    about: 'An interrupt controller has no `#interrupt-cells`, or a node has it without being one.',
    example: 'controller { interrupt-controller;«→ #interrupt-cells = <2>;» };',
    needs: ['interrupts_extended_is_cell'],
    run(board, fail) {
      for (const property of [...board.named('interrupt-controller'), ...board.named('interrupt-map')]) {
        if (!property.node.get('#interrupt-cells'))
          fail(property, `a node with ${property.name} needs #interrupt-cells`);
      }
      if (board.dtc.traits.has('strayInterruptCells')) return;
      for (const property of board.named('#interrupt-cells')) {
        if (!isInterruptProvider(property.node))
          fail(property, '#interrupt-cells needs interrupt-controller or interrupt-map beside it');
      }
    },
  }),
  dtcCheck('interrupt_map', {
    about: '`interrupt-map` or its mask does not split into entries.',
    example: `${CONTROLLER}connector {\n\t#address-cells = <0>;\n\t#interrupt-cells = <1>;\n\tinterrupt-map = <1 &intc 7«→ 4»>;\n};`,
    needs: ['phandle_references', 'addr_size_cells', 'interrupt_provider'],
    run: (board, fail) => board.named('interrupt-map').forEach((property) => checkMap(board, property, fail)),
  }),
];
