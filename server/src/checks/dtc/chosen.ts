// The node through which a bootloader passes settings to the kernel.
import { nameExtent } from '../../devicetree/compilation';
import { replacing } from '../../devicetree/parse/reporter';
import type { DtProperty } from '../../devicetree/tree/tree';
import type { CheckedTree } from '../check';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { expectString } from './value-types';

function inChosen(checked: CheckedTree, name: string): DtProperty[] {
  return checked.named(name).filter(({ node }) => node.name === 'chosen');
}

export const CHOSEN_CHECKS: DtcCheck[] = [
  dtcCheck('obsolete_chosen_interrupt_controller', {
    about: '`/chosen` has the obsolete `interrupt-controller`.',
    example: 'chosen { «interrupt-controller; →»};',
    run({ tree: { root } }, fail) {
      const flag = root.child('chosen')?.get('interrupt-controller');
      if (flag) fail(root, 'interrupt-controller in /chosen is obsolete', { at: nameExtent(flag) });
    },
  }),
  dtcCheck('chosen_node_is_root', {
    about: '`chosen` is not a child of the root.',
    example: '«soc { →»chosen { };« };→»',
    run({ tree, nodes }, fail) {
      for (const node of nodes)
        if (node.name === 'chosen' && node.parent !== tree.root) fail(node, 'chosen must be a child of the root');
    },
  }),
  dtcCheck('chosen_node_bootargs', {
    about: '`bootargs` is not one string.',
    example: 'chosen { bootargs = "quiet«", "→ »ro"; };',
    isLocal: true,
    run: (checked, fail) => inChosen(checked, 'bootargs').forEach((property) => expectString(property, fail)),
  }),
  dtcCheck('chosen_node_stdout_path', {
    about: '`stdout-path` is not one string, or has its old name.',
    example: 'chosen { «linux,→»stdout-path = "serial0"; };',
    run(checked, fail) {
      const outdated = inChosen(checked, 'linux,stdout-path').filter(({ node }) => !node.get('stdout-path'));
      for (const property of outdated) {
        const repair = replacing('Change to stdout-path', nameExtent(property), 'stdout-path');
        fail(property, 'linux,stdout-path is now called stdout-path', { repair });
      }
      for (const property of [...inChosen(checked, 'stdout-path'), ...outdated]) expectString(property, fail);
    },
  }),
];
