// What the graph says of one link: why it is broken, and its bus.
import { counted } from '../../../text/counted';
import { describe } from '../../../checks/check';
import { BUS_TYPES } from '../../../checks/graph/video-links';
import type { Compilation } from '../../../devicetree/compilation';
import { isEndpoint, remoteOf } from '../../../devicetree/tree/graph';
import type { DtNode } from '../../../devicetree/tree/tree';

/** Where part of the board is unknown, the other half of a link may well be there. */
export function whyBroken(
  { tree, incomplete }: Compilation,
  near: DtNode,
  far: DtNode | undefined,
): string | undefined {
  const link = near.get('remote-endpoint')!;
  if (far === near) return 'points at itself';
  if (incomplete || tree.isPlugin || link.uncertain) return undefined;
  const written = link.cells[0]?.reference?.target;
  if (!far) return written === undefined ? 'points at no node' : `points at &${written}, which does not exist`;
  if (!isEndpoint(far)) return `points at ${describe(far)}, which is not an endpoint`;
  const answer = remoteOf(tree, far);
  if (answer === near || far.incomplete) return undefined;
  return `points at ${describe(far)}, which ${answer ? `points at ${describe(answer)}` : 'does not point back'}`;
}

/** Either end may state a setting. Where both do and they differ, both are shown. */
export function describeBus(ends: DtNode[]): string[] {
  const stated = (read: (end: DtNode) => number | undefined): number[] => [
    ...new Set(ends.flatMap((end) => read(end) ?? [])),
  ];
  const types = stated((end) => end.get('bus-type')?.number);
  const lanes = stated((end) => end.get('data-lanes')?.cells.length);
  const widths = stated((end) => end.get('bus-width')?.number);
  return [
    types.map((type) => BUS_TYPES.get(type) ?? `bus-type ${type}`).join(' / '),
    lanes.length === 1 ? counted(lanes[0], 'lane') : lanes.length > 1 ? `${lanes.join(' / ')} lanes` : '',
    widths.length > 0 ? `${widths.join(' / ')} bits` : '',
  ].filter(Boolean);
}
