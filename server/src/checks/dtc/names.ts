// Names of nodes and properties, and the nodes with fixed names: aliases and chosen.
import { nameExtent } from '../../devicetree/compilation';
import { replacing } from '../../devicetree/parse/reporter';
import { nodeAtPath } from '../../devicetree/tree/tree';
import { dtcCheck } from './dtc-check';
import { expectString } from './value-types';

const NOT_RECOMMENDED = /[^a-zA-Z0-9,-]/;

export const NAME_CHECKS = [
  dtcCheck(
    'node_name_not_empty',
    {
      about: 'A node has a unit address and no name before it. dtc refuses that since 1.8.0.',
      example: '«→led»@1 { reg = <0 1 1>; };',
      isRecent: true,
      isLocal: true,
      run(board, fail) {
        for (const node of board.nodes) if (node.name.startsWith('@')) fail(node, "a node needs a name before '@'");
      },
    },
    'error',
  ),
  dtcCheck('node_name_vs_property_name', {
    about: 'A node has a property and a child of the same name.',
    example: '«led→has-led»;\nled { };',
    run(board, fail) {
      for (const node of board.nodes) {
        const twin = node.parent?.get(node.name);
        if (twin)
          fail(node, `${node.name} is also the name of a property of the parent`, {
            related: [{ extent: nameExtent(twin), message: 'the property' }],
          });
      }
    },
  }),
  dtcCheck('property_name_chars_strict', {
    about: "A property's name holds a character other than letters, digits, `,`, `-` and a leading `#`.",
    example: 'acme,max«_→-»rate = <1>;',
    offByDefault: true,
    isLocal: true,
    run(board, fail) {
      const badCharacter = (name: string): string | undefined =>
        NOT_RECOMMENDED.exec(name.replace(/^([a-zA-Z0-9,-]*,)?#/, ''))?.[0];
      for (const property of board.namedLike((name) => name !== 'device_type' && badCharacter(name) !== undefined)) {
        fail(
          property,
          `avoid '${badCharacter(property.name)}' here: portable names have only letters, digits, ',' and '-'`,
        );
      }
    },
  }),
  dtcCheck('node_name_chars_strict', {
    about: "A node's name holds a character other than letters, digits, `,` and `-`.",
    example: 'power«_→-»led { };',
    offByDefault: true,
    isLocal: true,
    run(board, fail) {
      for (const node of board.nodes) {
        const bad = NOT_RECOMMENDED.exec(node.baseName)?.[0];
        if (bad) fail(node, `avoid '${bad}' here: portable names have only letters, digits, ',' and '-'`);
      }
    },
  }),
];

export const SPECIAL_NODE_CHECKS = [
  dtcCheck('obsolete_chosen_interrupt_controller', {
    about: '`/chosen` has the obsolete `interrupt-controller`.',
    example: 'chosen { «interrupt-controller; →»};',
    run({ tree }, fail) {
      const property = tree.root.child('chosen')?.get('interrupt-controller');
      if (property) fail(tree.root, 'interrupt-controller in /chosen is obsolete', { at: nameExtent(property) });
    },
  }),
  dtcCheck('chosen_node_is_root', {
    about: '`chosen` is not a child of the root.',
    example: '«soc { →»chosen { };« };→»',
    run(board, fail) {
      for (const node of board.nodes)
        if (node.name === 'chosen' && node.parent !== board.tree.root) fail(node, 'chosen must be a child of the root');
    },
  }),
  dtcCheck('chosen_node_bootargs', {
    about: '`bootargs` is not one string.',
    example: 'chosen { bootargs = "quiet«", "→ »ro"; };',
    isLocal: true,
    run(board, fail) {
      for (const property of board.named('bootargs')) if (property.node.name === 'chosen') expectString(property, fail);
    },
  }),
  dtcCheck('chosen_node_stdout_path', {
    about: '`stdout-path` is not one string, or has its old name.',
    example: 'chosen { «linux,→»stdout-path = "serial0"; };',
    run(board, fail) {
      for (const chosen of board.nodes.filter((node) => node.name === 'chosen')) {
        const property = chosen.get('stdout-path') ?? chosen.get('linux,stdout-path');
        if (property?.name === 'linux,stdout-path') {
          fail(property, 'linux,stdout-path is now called stdout-path', {
            repair: replacing('Change to stdout-path', nameExtent(property), 'stdout-path'),
          });
        }
        expectString(property, fail);
      }
    },
  }),
  dtcCheck('alias_paths', {
    about: 'An alias is not the path of a node, or its name holds more than lower-case letters, digits and `-`.',
    example: 'aliases { serial0 = "/«uart→serial»"; };\nserial { };',
    run(board, fail) {
      for (const alias of board.nodes
        .filter((node) => node.name === 'aliases')
        .flatMap((node) => [...node.properties.values()])) {
        if (alias.name === 'phandle' || alias.name === 'linux,phandle') continue;
        const path = alias.bytes.toString('latin1').split('\0')[0];
        const mayBeInBase = board.tree.isPlugin && board.dtc.traits.has('overlayAliases');
        if (!mayBeInBase && (alias.byteLength === 0 || !nodeAtPath(board.tree.root, path))) {
          fail(alias, `the alias ${alias.name} is not the path of any node`, { at: alias.valueExtent });
        } else if (/[^a-z0-9-]/.test(alias.name)) {
          fail(alias, "an alias's name may hold only lower-case letters, digits and '-'");
        }
      }
    },
  }),
];
