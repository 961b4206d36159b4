// Layers with another number of keys than the keyboard has, and numbers of layers that don't exist.
import type { Cell } from '../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import { type CheckedTree, defineCheck, describe, setHere } from '../check';
import { compatibleOf, hasAllIncludes, keyLists, keysOf, nodesOf, parameterCount } from './keymap';

const TAKES_LAYER = /^zmk,behavior-(momentary|to|toggle)-layer$/;
/** They hand their n-th parameter to their n-th behaviour. */
const PASSES_ON = /^zmk,behavior-(hold-tap|sticky-key)$/;
const MAX_NESTING = 8;
/** `(-1)` stands for every layer. */
const ANY_LAYER = 0xffffffff;

export const LAYER_LENGTH = defineCheck('lint', 'keymap-layer-length', {
  isPortable: true,
  isLocal: true,
  about:
    "ZMK: a layer has more or fewer keys than the `map` of the keyboard's transform, so its keys are shifted or dead.",
  example: `chosen { zmk,matrix-transform = &transform; };
transform: transform { map = <0 1>; };
none: none { #binding-cells = <0>; };
keymap {
\tcompatible = "zmk,keymap";
\tbase { bindings = <&none«→ &none»>; };
};`,
  run(checked, fail) {
    const layers = nodesOf(checked, 'zmk,keymap').flatMap(({ children }) => children);
    const maps = layers.length > 0 && hasAllIncludes(checked) ? mapsOf(checked) : [];
    if (maps.length === 0 || maps.some((map) => !map || map.uncertain)) return;
    const [map] = maps as DtProperty[];
    for (const list of layers.flatMap((layer) => layer.get('bindings') ?? [])) {
      const keys = keysOf(list);
      const isSound = keys.every((key) => parameterCount(list, key) === key.parameters.length);
      if (!isSound || maps.some((each) => each!.cells.length === keys.length)) continue;
      const difference = keys.length - map.cells.length;
      const verdict = `${Math.abs(difference)} too ${difference > 0 ? 'many' : 'few'}`;
      fail(
        list,
        `${list.node.name} has ${counted(keys.length, 'key')}, but ${describe(map.node)} has ${map.cells.length}: ${verdict}`,
        {
          related: setHere(map, map.statement?.nameExtent),
        },
      );
    }
  },
});

export const UNKNOWN_LAYER = defineCheck('lint', 'keymap-layer-number', {
  isPortable: true,
  isLocal: true,
  about: 'ZMK: a key, a combo or a conditional layer names a layer that the keymap does not have.',
  example: `mo: momentary { compatible = "zmk,behavior-momentary-layer"; #binding-cells = <1>; };
keymap {
\tcompatible = "zmk,keymap";
\tbase { bindings = <&mo «2→1»>; };
\tlower { bindings = <&mo 0>; };
};`,
  run(checked, fail) {
    const [keymap] = nodesOf(checked, 'zmk,keymap');
    if (!keymap?.children.length || keymap.incomplete || !hasAllIncludes(checked)) return;
    // An undefined macro among the blocks may have made more layers.
    if (checked.compilation.incomplete && !checked.compilation.preprocessed.textIsMissing) return;
    const last = keymap.children.length - 1;
    const check = (list: DtProperty, cell: Cell): void => {
      if (cell.value <= last || cell.value === ANY_LAYER) return;
      fail(
        list,
        `there is no layer ${cell.value}; layers count from 0, and the last is ${last}, ${keymap.children[last].name}`,
        { at: cell },
      );
    };
    for (const list of keyLists(checked)) {
      for (const key of keysOf(list).filter((each) => parameterCount(list, each) === each.parameters.length))
        for (const [index, cell] of key.parameters.entries())
          if (takesLayer(key.behaviour?.reference?.node, index)) check(list, cell);
    }
    for (const { children } of [...nodesOf(checked, 'zmk,combos'), ...nodesOf(checked, 'zmk,conditional-layers')]) {
      const lists = children.flatMap((child) =>
        ['layers', 'if-layers', 'then-layer'].flatMap((name) => child.get(name) ?? []),
      );
      for (const list of lists) for (const cell of list.cells) check(list, cell);
    }
  },
});

function takesLayer(behaviour: DtNode | undefined, parameter: number, depth = 0): boolean {
  if (!PASSES_ON.test(compatibleOf(behaviour))) return parameter === 0 && TAKES_LAYER.test(compatibleOf(behaviour));
  return depth < MAX_NESTING && takesLayer(behaviour!.get('bindings')?.cells[parameter]?.reference?.node, 0, depth + 1);
}

/** The `map` of the chosen transform or layout. If none is chosen, those of all layouts. */
function mapsOf(checked: CheckedTree): (DtProperty | undefined)[] {
  const chosen = (name: string): (DtNode | undefined)[] | undefined => {
    const properties = [name, name.replace('-', '_')].flatMap(
      (each) => checked.tree.root.child('chosen')?.get(each) ?? [],
    );
    return properties.at(0)?.parts.map((part) => (part.kind === 'path' ? part.reference.node : undefined));
  };
  const layouts = chosen('zmk,physical-layout') ?? nodesOf(checked, 'zmk,physical-layout');
  const transforms =
    chosen('zmk,matrix-transform') ?? layouts.map((layout) => layout?.get('transform')?.cells[0]?.reference?.node);
  return transforms.map((transform) => transform?.get('map'));
}
