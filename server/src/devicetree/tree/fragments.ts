// The fragments of an overlay's own tree: each names a target in the base, and holds what is added to it.
import type { Reference } from '../parse/statements';
import { type DtNode, OVERLAY_BODY } from './tree';

/** Takes the place of `__overlay__` in a Raspberry Pi fragment that is applied only if a parameter enables it. */
export const DORMANT_BODY = '__dormant__';

export interface FragmentTarget {
  /** For a `target-path`, it covers the string. */
  reference: Reference;
  /** A path that doesn't begin with a slash begins with an alias. */
  isPath: boolean;
}

export function bodyOf(fragment: DtNode): DtNode | undefined {
  return fragment.child(OVERLAY_BODY) ?? fragment.child(DORMANT_BODY);
}

/** Undefined if the target is a plain number, or is left to the driver that loads the overlay. */
export function targetOfFragment(fragment: DtNode): FragmentTarget | undefined {
  const reference = fragment.get('target')?.cells[0]?.reference;
  if (reference) return { reference, isPath: false };
  const path = fragment.get('target-path')?.parts[0];
  if (path?.kind !== 'string' || path.value === '') return undefined;
  return { reference: { start: path.start, end: path.end, target: path.value }, isPath: true };
}

/** The node's path. Inside a fragment it starts at the target, as in `&i2c0/sensor@48`. */
export function pathFromTarget(node: DtNode): string {
  let body = node;
  while (body.parent?.parent?.parent) body = body.parent;
  const target = body.parent?.parent && body === bodyOf(body.parent) ? targetOfFragment(body.parent) : undefined;
  if (!target) return node.path;
  const start = `${target.isPath ? '' : '&'}${target.reference.target}`;
  return node === body ? start : start.replace(/\/$/, '') + node.path.slice(body.path.length);
}
