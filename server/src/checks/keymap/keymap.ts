// The parts of a ZMK keymap in a merged tree.
import type { Cell } from '../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { includedBy } from '../../preprocess/preprocessor';
import type { CheckedTree } from '../check';

/** A behaviour with the numbers that follow it. Numbers at the start of a list have none. */
export interface Key {
  behaviour: Cell | undefined;
  parameters: Cell[];
}

/** Their `bindings` have parameters. Those of a hold-tap or a sticky key are bare references. */
const HOLDS_KEYS = /^zmk,behavior-(macro.*|mod-morph|tap-dance|sensor-rotate)$/;

export function compatibleOf(node: DtNode | undefined): string {
  return node?.get('compatible')?.strings?.[0] ?? '';
}

export function nodesOf(checked: CheckedTree, compatible: string): DtNode[] {
  return checked
    .named('compatible')
    .filter(({ strings, node }) => strings?.[0] === compatible && node.enabled)
    .map(({ node }) => node);
}

/** Each list of behaviours with their parameters. */
export function keyLists(checked: CheckedTree): DtProperty[] {
  return [...checked.named('bindings'), ...checked.named('sensor-bindings')].filter(
    ({ node }) =>
      ['zmk,keymap', 'zmk,combos'].includes(compatibleOf(node.parent)) || HOLDS_KEYS.test(compatibleOf(node)),
  );
}

/** Splits at each reference, as a reader does, whatever number of cells the behaviours ask for. */
export function keysOf({ cells }: DtProperty): Key[] {
  const keys: Key[] = [];
  for (const cell of cells) {
    if (cell.reference) keys.push({ behaviour: cell, parameters: [] });
    else if (keys.length > 0) keys.at(-1)!.parameters.push(cell);
    else keys.push({ behaviour: undefined, parameters: [cell] });
  }
  return keys;
}

/** Undefined if the behaviour is unknown. */
export function parameterCount(list: DtProperty, { behaviour }: Key): number | undefined {
  if (!behaviour) return 0;
  return behaviour.reference?.node?.get(list.name === 'bindings' ? '#binding-cells' : '#sensor-binding-cells')?.number;
}

/** A keymap can be judged without its board, and without Zephyr's headers, but not without a module's or its own. */
export function hasAllIncludes({ compilation: { preprocessed, entry } }: CheckedTree): boolean {
  if (!preprocessed.textIsMissing) return true;
  const own = includedBy(preprocessed, entry);
  return preprocessed.includes.every(
    ({ span, file, name }) => file !== undefined || name.startsWith('zephyr/') || !own.has(span.file),
  );
}
