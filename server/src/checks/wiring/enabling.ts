// What disables a node, and the fix that enables it.
import { type Compilation, locate, nameExtent } from '../../devicetree/compilation';
import { inserting, type Repair, replacing } from '../../devicetree/parse/reporter';
import { addProperty } from '../../devicetree/tree/source-edits';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { describe } from '../check';

/** A device that is "reserved", or enabled for the secure world, is in use by firmware, which may be the tree's reader. */
export function isSwitchedOff(node: DtNode): boolean {
  return node.get('status')?.strings?.[0] === 'disabled' && node.get('secure-status')?.strings?.[0] !== 'okay';
}

/** The node's or an ancestor's. */
export function disablingStatus(node: DtNode): DtProperty | undefined {
  return isSwitchedOff(node) ? node.get('status') : node.parent && disablingStatus(node.parent);
}

/** Enables the node of `status` in the file of `user`, since the file that disables it mostly serves other boards too. */
export function enablingRepair(compilation: Compilation, status: DtProperty, user: DtProperty): Repair | undefined {
  const { node, valueExtent } = status;
  const { file } = locate(compilation, nameExtent(user));
  const title = `Enable ${describe(node)}`;
  if (!valueExtent) return undefined;
  if (locate(compilation, valueExtent).file === file) return replacing(title, valueExtent, '"okay"');
  if (locate(compilation, node.blocks.at(-1)!.nameExtent).file === file) {
    const edit = addProperty(compilation, node, 'status = "okay";');
    return edit && { title, edits: [edit] };
  }
  const last = compilation.parsed.topLevel.findLast((block) => locate(compilation, block).file === file);
  if (!last || last.end < valueExtent.end) return undefined;
  const target = node.labels.length > 0 ? describe(node) : `&{${node.path}}`;
  return inserting(title, last.end, `\n\n${target} {\n\tstatus = "okay";\n};`);
}
