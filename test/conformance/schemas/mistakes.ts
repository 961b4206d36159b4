// Seeded mistakes, each as a block of source to put after a board.
import type { ValuePart } from '../../../server/src/devicetree/parse/statements';
import type { DeviceTree, DtProperty } from '../../../server/src/devicetree/tree/tree';
import type { Dice } from './boards';

export interface Mistake {
  kind: string;
  block: string;
}

type Maker = (property: DtProperty, dice: Dice, others: DtProperty[]) => string | undefined;

function pick<T>(items: readonly T[], dice: Dice): T {
  return items[dice(items.length)];
}

/** An overlay's reference into its base has no path to print. */
function isPrintable(part: ValuePart): boolean {
  if (part.kind === 'path') return part.reference.node !== undefined;
  return part.kind !== 'cells' || part.cells.every(({ reference }) => !reference || reference.node);
}

function printed(part: ValuePart): string {
  if (part.kind === 'string') return JSON.stringify(part.value);
  if (part.kind === 'path') return `&{${part.reference.node!.path}}`;
  if (part.kind === 'bytes') return `[${Buffer.from(part.bytes).toString('hex')}]`;
  const cells = part.cells.map(({ value, reference }) => (reference ? `&{${reference.node!.path}}` : value));
  return `/bits/ ${part.bits} <${cells.join(' ')}>`;
}

function statement(name: string, parts: ValuePart[]): string {
  return parts.length === 0 ? `${name};` : `${name} = ${parts.map(printed).join(', ')};`;
}

/** Each returns undefined for a property that it doesn't suit. */
const MAKERS: Record<string, Maker> = {
  removed: ({ name }) => `/delete-property/ ${name};`,

  unknown({ name, parts, node }, dice, others) {
    const at = dice(name.length - 1) + 1;
    const stranger = pick(others, dice);
    const choices = [
      `/delete-property/ ${name}; ${statement(name.slice(0, at) + name.slice(at + 1), parts)}`,
      node.get(stranger.name) ? undefined : statement(stranger.name, stranger.parts),
      pick(['acme-corp,mode = <1>;', 'ti,no-such-flag;', 'no-such-thing = "on";', 'settle-time-us = <10>;'], dice),
    ];
    return pick(choices, dice);
  },

  'wrong type'({ name, parts: [first] }, dice) {
    const kind = first?.kind === 'cells' ? 'cells' : first ? 'string' : 'flag';
    const values = {
      flag: [' = <1>', ' = "true"'],
      string: [' = <1>', ''],
      cells: [' = "on"', ' = "default"', '', ' = /bits/ 8 <1>', ' = /bits/ 16 <1>', ' = /bits/ 64 <1>'],
    };
    return `${name}${pick(values[kind], dice)};`;
  },

  'out of range'({ name, parts }, dice) {
    const part = parts.length > 0 ? pick(parts, dice) : undefined;
    let changed: ValuePart;
    if (part?.kind === 'string') changed = { ...part, value: `${part.value}x` };
    else if (part?.kind === 'cells' && part.cells.length > 0) {
      const cell = pick(part.cells, dice);
      if (cell.reference) return undefined;
      const value = BigInt.asUintN(part.bits, BigInt(cell.value) + BigInt(pick([1, 7, 200, 0x7fff0000], dice)));
      changed = { ...part, cells: part.cells.map((each) => (each === cell ? { ...cell, value } : each)) };
    } else return undefined;
    return statement(
      name,
      parts.map((each) => (each === part ? changed : each)),
    );
  },

  'too many entries'({ name, parts }, dice) {
    const last = parts.at(-1);
    if (!last) return undefined;
    const extra = Array.from({ length: pick([1, 1, 2, 9], dice) }, (_, index) =>
      last.kind === 'string' ? { ...last, value: `extra${index}` } : last,
    );
    return statement(name, [...parts, ...extra]);
  },
};

export const MISTAKE_KINDS = Object.keys(MAKERS);

/** Every second mistake is in an enabled device, since most nodes of a board are pin groups and the like. */
export function seededMistake(tree: DeviceTree, kind: string, dice: Dice): Mistake | undefined {
  const written = (properties: Iterable<DtProperty>): DtProperty[] =>
    [...properties].filter((each) => each.statement && each.parts.every(isPrintable));
  const nodes = tree.nodes.filter((node) => written(node.properties.values()).length > 0);
  const devices = nodes.filter((node) => node.enabled && node.get('compatible'));
  const others = nodes.flatMap((node) => written(node.properties.values()));
  for (let attempt = 0; attempt < 100 && nodes.length > 0; attempt++) {
    const node = pick(devices.length > 0 && dice(2) ? devices : nodes, dice);
    const text = MAKERS[kind](pick(written(node.properties.values()), dice), dice, others);
    if (text) return { kind, block: `&{${node.path}} { ${text} };` };
  }
  return undefined;
}
