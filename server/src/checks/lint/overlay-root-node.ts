import { isOverlayNote } from '../../devicetree/tree/overlay-notes';
import { replacing } from '../../devicetree/parse/reporter';
import { OVERLAY_BODY } from '../../devicetree/tree/tree';
import { defineCheck } from '../check';

export const OVERLAY_ROOT_NODE = defineCheck('lint', 'overlay-root-node', {
  about: 'An overlay puts a device straight under its own root, from where it never reaches the base.',
  example: '/dts-v1/;\n/plugin/;\n«/→&{/}» {\n\tleds { compatible = "gpio-leds"; };\n};',
  run({ tree }, fail) {
    for (const node of tree.isPlugin ? tree.root.children : []) {
      if (!node.get('compatible') || node.child(OVERLAY_BODY) || isOverlayNote(node)) continue;
      const root = tree.root.blocks.find(({ statements }) => statements.includes(node.blocks[0]));
      const holdsOnlyNodes = root?.statements.every(
        ({ kind, name }) => kind === 'node' && !/^(fragment@|__)/.test(name),
      );
      const repair = root && holdsOnlyNodes ? replacing('Change / to &{/}', root.nameExtent, '&{/}') : undefined;
      fail(node, `${node.name} is left out when the overlay is applied; to add it to the base, put it in &{/} { … };`, {
        repair,
      });
    }
  },
});
