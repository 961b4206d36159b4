// Where a mistake with several causes is reported.
import { nameExtent } from '../../devicetree/compilation';
import type { DtProperty } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';

/** Orders properties as the build reads them: a SoC's before its board's, and a base's before its overlay's. */
export function inWrittenOrder(a: DtProperty, b: DtProperty): number {
  return nameExtent(a).start - nameExtent(b).start;
}

/** The cause that the user most likely wrote, and can change. */
export function lastWritten(first: DtProperty, ...others: (DtProperty | undefined)[]): DtProperty {
  return others.reduce<DtProperty>((last, other) => (other && inWrittenOrder(other, last) > 0 ? other : last), first);
}

export function inOneBlock(one: DtProperty, other: DtProperty): boolean {
  const holds = (block: Extent, property: DtProperty): boolean =>
    block.start < nameExtent(property).start && nameExtent(property).end < block.end;
  return one.node.blocks.some((block) => holds(block, one) && holds(block, other));
}
