// Whether a property has the same value in two trees that may number their phandles differently.
import type { Bindings } from '../../bindings/bindings';
import { formatOf } from '../../devicetree/cells/formats';
import type { Specifier } from '../../devicetree/cells/specifiers';
import { phandleUses } from '../../devicetree/tree/overlay-tables';
import type { DeviceTree, DtNode, DtProperty } from '../../devicetree/tree/tree';
import { referenceEntries } from '../views/blob/reference-cells';

export const PHANDLE_NAMES = ['phandle', 'linux,phandle'];

export interface NumberedTree {
  tree: DeviceTree;
  /** A plain number may be a phandle, as in a blob or a decompiled source. */
  hidesReferences: boolean;
}

interface Value extends NumberedTree {
  property: DtProperty;
}

/** These hold plain numbers, whatever the bindings say or lack. */
const NUMERIC = /^(#.*|reg|ranges|dma-ranges)$/;

/** The nodes that a tree is known to refer to. */
const providers = new WeakMap<DeviceTree, Set<DtNode | undefined>>();

export function isSameValue(one: Value, other: Value, bindings: Bindings | undefined): boolean {
  const both = [one, other];
  const [first, second] = both.map(({ property }) => Buffer.from(property.bytes));
  if (first.length !== second.length) return false;
  const stated = both.map(statedReferences);
  const offsets = stated.some(Boolean)
    ? stated.flatMap((references) => [...(references?.keys() ?? [])])
    : guessedOffsets(one, other, bindings);
  for (const offset of offsets) {
    const [target, otherTarget] = both.map((value, side) =>
      stated[side] ? stated[side].get(offset) : pathAt(value, offset),
    );
    if (target !== otherTarget) return false;
    if (target !== undefined) for (const bytes of [first, second]) bytes.writeUInt32BE(0, offset);
  }
  return first.equals(second);
}

/** The target of each reference, by its offset in bytes. Undefined if the value doesn't tell its references. */
function statedReferences({ tree, hidesReferences, property }: Value): Map<number, string> | undefined {
  const uses = phandleUses(property);
  // A blob's references are guessed, except those in an overlay's fixups.
  const isStated = !hidesReferences || (uses.length > 0 && (property.statement !== undefined || tree.isPlugin));
  if (!isStated) return undefined;
  return new Map(
    uses.map(({ offset, reference }) => [
      offset,
      pathAt({ tree, hidesReferences, property }, offset) ?? reference.node?.path ?? reference.target,
    ]),
  );
}

function guessedOffsets(one: Value, other: Value, bindings: Bindings | undefined): number[] {
  const { name, node, byteLength, cells } = one.property;
  if (byteLength % 4 !== 0 || NUMERIC.test(name)) return [];
  const [guess, otherGuess] = [one, other].map(({ tree, property }) =>
    entriesIn(tree, property, bindings)?.map(({ phandle }) => 4 * property.cells.indexOf(phandle)),
  );
  if (guess && formatOf(node, name) && guess.join() === otherGuess?.join()) return guess;
  // No rule says which cells are phandles, so two numbers that lead to the same node are taken for some.
  const alike = cells.map((_, index) => 4 * index).filter((offset) => pathAt(one, offset) === pathAt(other, offset));
  const types = bindings?.typesOf(name) ?? [];
  if (types.length === 0 || types.some(({ kind }) => kind === 'phandle'))
    return [...new Set([...(guess ?? []), ...alike])];
  // Some lists of numbers hold phandles too, as `rockchip,pins` does. They lead to settings that nothing else refers to.
  return cells.length === 1 ? [] : alike.filter((offset) => isOnlyReachedSo(one, offset, bindings));
}

function isOnlyReachedSo({ tree, property }: Value, offset: number, bindings: Bindings | undefined): boolean {
  const target = tree.phandles.get(property.bytes.readUInt32BE(offset));
  if (!target || target.get('compatible') || target.get('reg')) return false;
  if (!providers.has(tree)) {
    const values = tree.nodes.flatMap((node) => [...node.properties.values()]);
    const entries = values.flatMap((value) => entriesIn(tree, value, bindings) ?? []);
    providers.set(tree, new Set(entries.map(({ provider }) => provider)));
  }
  return !providers.get(tree)!.has(target);
}

function entriesIn(tree: DeviceTree, property: DtProperty, bindings: Bindings | undefined): Specifier[] | undefined {
  const { name } = property;
  return referenceEntries(tree, property, {
    types: bindings?.typesOf(name) ?? [],
    entryLength: bindings?.entryLengthOf(name),
  });
}

function pathAt({ tree, property }: Value, offset: number): string | undefined {
  return tree.phandles.get(property.bytes.readUInt32BE(offset))?.path;
}
