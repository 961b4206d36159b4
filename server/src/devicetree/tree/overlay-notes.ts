import { type DtNode, OVERLAY_BODY } from './tree';

/**
 * Whether a child of an overlay's root is there for the tool that loads it, and not meant for the board: a table of
 * parameters such as `__overrides__`, or a description that holds only text.
 */
export function isOverlayNote(node: DtNode): boolean {
  if (node.name.startsWith('__')) return true;
  if (node.child(OVERLAY_BODY) || node.labels.length > 0 || node.children.length > 0) return false;
  const { size } = node.properties;
  const isOnlyText = [...node.properties.values()].every(({ parts }) => parts[0]?.kind === 'string');
  // A device may have just its compatible string and its status.
  return isOnlyText && size > Number(node.properties.has('compatible')) + Number(node.properties.has('status'));
}
