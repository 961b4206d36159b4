// Names of nodes and properties that dtc can parse but objects to.
import { nameExtent } from '../../devicetree/compilation';
import { type DtcCheck, dtcCheck } from './dtc-check';

const UNPORTABLE = /[^a-zA-Z0-9,-]/;

/** A `#` may start the name or follow a vendor's prefix, once. */
function unportableInProperty(name: string): string | undefined {
  return name === 'device_type' ? undefined : UNPORTABLE.exec(name.replace(/(^|,)#/, '$1'))?.[0];
}

function avoid(character: string | undefined): string {
  return `avoid '${character}' here: portable names have only letters, digits, ',' and '-'`;
}

export const NAME_CHECKS: DtcCheck[] = [
  dtcCheck('node_name_not_empty', {
    severity: 'error',
    about: 'A node has a unit address and no name before it. dtc refuses that since 1.8.0.',
    example: '«→led»@1 { reg = <0 1 1>; };',
    isRecent: true,
    isLocal: true,
    run({ nodes }, fail) {
      for (const node of nodes) if (node.name.startsWith('@')) fail(node, "a node needs a name before '@'");
    },
  }),
  dtcCheck('node_name_vs_property_name', {
    about: 'A node has a property and a child of the same name.',
    example: '«led→has-led»;\nled { };',
    run({ nodes }, fail) {
      for (const node of nodes) {
        const namesake = node.parent?.get(node.name);
        if (!namesake) continue;
        const related = [{ extent: nameExtent(namesake), message: 'the property' }];
        fail(node, `${node.name} is also the name of a property of the parent`, { related });
      }
    },
  }),
  dtcCheck('property_name_chars_strict', {
    about: "A property's name holds a character other than letters, digits, `,`, `-` and a leading `#`.",
    example: 'acme,max«_→-»rate = <1>;',
    offByDefault: true,
    isLocal: true,
    run(checked, fail) {
      for (const property of checked.namedLike((name) => unportableInProperty(name) !== undefined))
        fail(property, avoid(unportableInProperty(property.name)));
    },
  }),
  dtcCheck('node_name_chars_strict', {
    about: "A node's name holds a character other than letters, digits, `,` and `-`.",
    example: 'power«_→-»led { };',
    offByDefault: true,
    isLocal: true,
    run({ nodes }, fail) {
      for (const node of nodes) {
        const character = UNPORTABLE.exec(node.baseName)?.[0];
        if (character) fail(node, avoid(character));
      }
    },
  }),
];
