// The numbers by which cells refer to nodes.
import { cellsPart, UNRESOLVED_PHANDLE } from '../parse/statements';
import type { DeviceTree, DtNode } from './tree';

/** In order of precedence. */
export const PHANDLE_NAMES = ['phandle', 'linux,phandle'];

export function isValidPhandle(value: number | bigint | undefined): boolean {
  return value !== undefined && value !== 0 && value !== UNRESOLVED_PHANDLE;
}

/** Reads the numbers that nodes state. `phandle = <&self>` states one only once references are resolved. */
export function indexPhandles({ nodes, phandles }: DeviceTree, isResolved: boolean): void {
  phandles.clear();
  for (const node of nodes) {
    node.phandle = 0;
    for (const name of PHANDLE_NAMES) {
      const stated = node.get(name);
      const number = stated?.number ?? 0;
      if (!isValidPhandle(number) || phandles.has(number) || (!isResolved && stated?.cells[0].reference)) continue;
      node.phandle = number;
      phandles.set(number, node);
      break;
    }
  }
}

/** Gives a node the lowest free number when it first needs one. */
export class PhandleAllocator {
  private candidate = 1;

  constructor(private readonly taken: Map<number, DtNode>) {}

  phandleOf(node: DtNode): number {
    if (node.phandle !== 0) return node.phandle;
    while (this.taken.has(this.candidate)) this.candidate++;
    node.phandle = this.candidate;
    this.taken.set(node.phandle, node);
    if (!node.get('phandle')) node.set('phandle', [cellsPart(node.phandle, node.blocks[0]?.nameExtent)]);
    return node.phandle;
  }
}
