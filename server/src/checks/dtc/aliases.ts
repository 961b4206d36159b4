import { PHANDLE_NAMES } from '../../devicetree/tree/phandles';
import { nodeAtPath } from '../../devicetree/tree/tree';
import { dtcCheck } from './dtc-check';

export const ALIAS_PATHS = dtcCheck('alias_paths', {
  about: 'An alias is not the path of a node, or its name holds more than lower-case letters, digits and `-`.',
  example: 'aliases { serial0 = "/«uart→serial»"; };\nserial { };',
  run({ tree, nodes, dtc }, fail) {
    const mayLeadIntoBase = tree.isPlugin && dtc.traits.has('overlayAliases');
    const aliases = nodes.filter(({ name }) => name === 'aliases').flatMap((node) => [...node.properties.values()]);
    for (const alias of aliases.filter(({ name }) => !PHANDLE_NAMES.includes(name))) {
      const [path] = alias.bytes.toString('latin1').split('\0');
      if (!mayLeadIntoBase && (alias.byteLength === 0 || !nodeAtPath(tree.root, path)))
        fail(alias, `the alias ${alias.name} is not the path of any node`, { at: alias.valueExtent });
      else if (/[^a-z0-9-]/.test(alias.name))
        fail(alias, "an alias's name may hold only lower-case letters, digits and '-'");
    }
  },
});
