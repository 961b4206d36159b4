// Decodes the pin groups that `pinctrl-N` refers to. To add a vendor, add a row to a file in encodings/.
import { groupBy } from '../../../base/group-by';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import { isCompatible, type PinEncoding, type PinSetting } from './encoding';
import { BANKED_ENCODINGS } from './encodings/banked';
import { IMX_ENCODINGS } from './encodings/imx';
import { NAMED_ENCODINGS } from './encodings/named';
import { NUMBERED_ENCODINGS } from './encodings/numbered';
import { PACKED_ENCODINGS, UNKNOWN_PACKING } from './encodings/packed';
import { SINGLE_ENCODINGS } from './encodings/single';
import { ZEPHYR_ENCODINGS } from './encodings/zephyr';

/** By property. The first whose compatible matches the controller applies. */
const ENCODINGS = groupBy(
  [
    ...IMX_ENCODINGS,
    ...SINGLE_ENCODINGS,
    ...BANKED_ENCODINGS,
    ...NUMBERED_ENCODINGS,
    ...NAMED_ENCODINGS,
    ...ZEPHYR_ENCODINGS,
    ...PACKED_ENCODINGS,
    UNKNOWN_PACKING,
  ],
  ({ property }) => property,
);

export interface PinList {
  property: DtProperty;
  controller: DtNode;
  encoding: PinEncoding;
  /** Undefined if the list is malformed. */
  settings: PinSetting[] | undefined;
}

/** The nearest ancestor that a driver can bind to. */
export function controllerOf(group: DtNode): DtNode {
  let above = group.parent;
  while (above?.parent && !above.get('compatible')) above = above.parent;
  return above?.parent ? above : (group.parent ?? group);
}

/** Undefined for a property that lists no pins. */
export function decodeList(property: DtProperty, controller: DtNode): PinList | undefined {
  const encoding = ENCODINGS.get(property.name)?.find(
    ({ compatible }) => !compatible || isCompatible(controller, compatible),
  );
  if (!encoding) return undefined;
  const settings = property.uncertain ? undefined : encoding.decode(property, controller);
  return { property, controller, encoding, settings };
}

/** The pin lists in a group and in its subnodes. */
export function decodeGroup(group: DtNode, controller = controllerOf(group), into: PinList[] = []): PinList[] {
  for (const property of group.properties.values()) {
    const list = decodeList(property, controller);
    if (list) into.push(list);
  }
  for (const child of group.children)
    if (child.get('status')?.strings?.[0] !== 'disabled') decodeGroup(child, controller, into);
  return into;
}
