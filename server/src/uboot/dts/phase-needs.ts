// SPL's devicetree keeps only tagged nodes, so what a tagged node points to needs a tag too.
import { specifiersOf } from '../../devicetree/cells/specifiers';
import type { Compilation } from '../../devicetree/compilation';
import { findingAt } from '../../devicetree/parse/reporter';
import type { DeviceTree, DtNode, DtProperty } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';
import { wordsOf } from '../../make/text-functions';
import type { UbootBoard } from '../config/board';
import type { Kconfig } from '../config/kconfig';
import { DEVICETREE_RULES } from '../rules';

const SPL_TAGS = ['bootph-pre-ram', 'bootph-all', 'u-boot,dm-spl', 'u-boot,dm-pre-reloc'];

/** Each property matters only if SPL is built with these options. */
const NEEDS = [
  { property: /^pinctrl-0$/, options: ['SPL_PINCTRL', 'SPL_PINCTRL_FULL'], what: 'pin group' },
  { property: /^clocks$/, options: ['SPL_CLK'], what: 'clock' },
  { property: /-supply$/, options: ['SPL_DM_REGULATOR'], what: 'regulator' },
];

export function checkPhaseNeeds(
  { tree, preprocessed, incomplete }: Compilation,
  board: UbootBoard,
  kconfig: Kconfig,
): Finding[] {
  if (incomplete || !board.option('SPL_OF_CONTROL') || board.option('SPL_OF_PLATDATA')) return [];
  // In a tree without Kconfig files, the defconfig gives only the first of each list.
  const needs = NEEDS.filter(({ options }) =>
    options.every((name, index) => board.option(name) || (index > 0 && !kconfig.has(name))),
  );
  const removed = wordsOf(board.option('OF_SPL_REMOVE_PROPS'));
  return tree.nodes.flatMap((node) => {
    const tag = tagOf(node);
    if (!tag?.statement || !node.enabled) return [];
    return needs.flatMap(({ property, what }) => {
      const lists = [...node.properties.values()].filter(({ name }) => property.test(name) && !removed.includes(name));
      const targets = lists.flatMap((list) => targetsOf(tree, list));
      const isLost = (target: DtNode): boolean => !target.subtree().some(tagOf);
      const lost = targets.find(isLost);
      if (!lost) return [];
      const message = `SPL keeps ${nameOf(node)} but not its ${what} ${nameOf(lost)}, which needs ${tag.name} too`;
      return findingAt(preprocessed.expanded, DEVICETREE_RULES.phaseTagMissing, tag.statement!.nameExtent, message, {
        node: node.path,
        property: tag.name,
        severity: what === 'pin group' && targets.every(isLost) && needsItsPins(tree, node, lost) ? 'warning' : 'hint',
      });
    });
  });
}

/**
 * The boot ROM or the board's code often sets up what a boot device needs, and many drivers do without a clock. But
 * the console's UART, whose pin controller was tagged, is meant to get its pins from there.
 */
function needsItsPins({ root }: DeviceTree, node: DtNode, group: DtNode): boolean {
  const named = root.child('chosen')?.get('stdout-path')?.strings?.[0]?.split(':')[0] ?? node.path;
  if ((root.child('aliases')?.get(named)?.strings?.[0] ?? named) !== node.path) return false;
  let controller = group.parent;
  while (controller && !controller.get('compatible')) controller = controller.parent;
  return /^(serial|uart)$/.test(node.baseName) && controller !== undefined && tagOf(controller) !== undefined;
}

function tagOf(node: DtNode): DtProperty | undefined {
  return SPL_TAGS.map((name) => node.get(name)).find(Boolean);
}

function targetsOf(tree: DeviceTree, list: DtProperty): DtNode[] {
  if (list.uncertain) return [];
  if (list.name === 'clocks') return specifiersOf(tree, list).entries.flatMap(({ provider }) => provider ?? []);
  return list.cells.flatMap(({ reference }) => reference?.node ?? []);
}

function nameOf({ labels, name }: DtNode): string {
  return labels.at(0)?.name ?? name;
}
