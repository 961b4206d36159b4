// `interrupts`, and the controllers that they go to.
import { interruptParentOf, isInterruptProvider } from '../../devicetree/cells/interrupt-parent';
import { nameExtent } from '../../devicetree/compilation';
import { isValidPhandle } from '../../devicetree/tree/phandles';
import type { DeviceTree, DtProperty } from '../../devicetree/tree/tree';
import { describe, type Fail, setHere } from '../check';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { describeLength, expectCell, splitsInto } from './value-types';

function checkInterrupts(tree: DeviceTree, interrupts: DtProperty, fail: Fail): void {
  const isCells = splitsInto(interrupts, 1);
  if (!isCells) fail(interrupts, 'interrupts must be 32-bit cells', { at: interrupts.valueExtent });
  const { controller, via } = interruptParentOf(tree, interrupts.node, isInterruptProvider);
  if (!controller) {
    if (via) reportUnknownParent(tree, via, fail);
    else fail(interrupts, 'interrupts needs an interrupt-parent, here or in a node above');
    return;
  }
  if (via && !isInterruptProvider(controller)) {
    const lack = 'has neither interrupt-controller nor interrupt-map';
    fail(controller, `${describe(controller)} is used as interrupt-parent, but ${lack}`, {
      at: via.valueExtent,
      involves: [via.node],
    });
  }
  const count = controller.get('#interrupt-cells');
  if (!isCells || count?.number === undefined || splitsInto(interrupts, count.number)) return;
  const needed = `each interrupt of ${describe(controller)} takes ${count.number}`;
  fail(interrupts, `interrupts has ${describeLength(interrupts)}, but ${needed}`, {
    at: interrupts.valueExtent,
    related: setHere(count, nameExtent(count)),
    involves: [controller],
  });
}

function reportUnknownParent(tree: DeviceTree, via: DtProperty, fail: Fail): void {
  if (via.number === undefined) return expectCell(via, true, fail);
  // The compiler reports an unknown label, and an overlay's base may fill in a placeholder.
  if (via.cells[0].reference || (tree.isPlugin && !isValidPhandle(via.number))) return;
  fail(via, 'interrupt-parent must be the &label of an interrupt controller', { at: via.valueExtent });
}

export const INTERRUPT_CHECKS: DtcCheck[] = [
  dtcCheck('interrupts_property', {
    about: '`interrupts` has no interrupt parent, or not the cells that the parent asks for.',
    example:
      'intc: controller {\n\tinterrupt-controller;\n\t#interrupt-cells = <2>;\n};\ndevice {\n\tinterrupt-parent = <&intc>;\n\tinterrupts = <7«→ 4»>;\n};',
    run: (checked, fail) => checked.named('interrupts').forEach((list) => checkInterrupts(checked.tree, list, fail)),
  }),
  dtcCheck('interrupt_provider', {
    about: 'An interrupt controller has no `#interrupt-cells`, or a node has it without being one.',
    example: 'controller { interrupt-controller;«→ #interrupt-cells = <2>;» };',
    needs: ['interrupts_extended_is_cell'],
    run(checked, fail) {
      for (const mark of [...checked.named('interrupt-controller'), ...checked.named('interrupt-map')])
        if (!mark.node.get('#interrupt-cells')) fail(mark, `a node with ${mark.name} needs #interrupt-cells`);
      if (checked.dtc.traits.has('strayInterruptCells')) return;
      for (const count of checked.named('#interrupt-cells').filter(({ node }) => !isInterruptProvider(node)))
        fail(count, '#interrupt-cells needs interrupt-controller or interrupt-map beside it');
    },
  }),
];
