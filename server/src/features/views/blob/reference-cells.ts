// Which cells of a blob's value are phandles. A number shown as a reference would mislead, so in doubt it stays a number.
import type { ValueType } from '../../../bindings/value-type';
import { formatOf, isGpioList, type ListFormat, PLAIN_PHANDLES } from '../../../devicetree/cells/formats';
import { providersIn, readSpecifiers, type Specifier } from '../../../devicetree/cells/specifiers';
import type { DeviceTree, DtProperty } from '../../../devicetree/tree/tree';

interface ListType {
  types: readonly ValueType[];
  /** The least and the most cells in one entry. */
  entryLength?: readonly [number, number];
}

/** Undefined unless the whole value splits into entries whose providers exist. */
export function referenceEntries(tree: DeviceTree, property: DtProperty, type: ListType): Specifier[] | undefined {
  for (const format of possibleFormats(property, type)) {
    const { entries, problem } = readSpecifiers(property.cells, format, providersIn(tree));
    // Among entries of a fixed length, a 0 is more likely a number than a placeholder.
    if (!problem && (!format.count || entries.every(({ provider }) => provider))) return entries;
  }
  return undefined;
}

/** The likeliest first. */
function possibleFormats(
  { name, node, cells }: DtProperty,
  { types, entryLength: [least, most] = [0, 0] }: ListType,
): ListFormat[] {
  const standard = formatOf(node, name);
  // The kernel reads one output ID, but some boards give as many cells as the provider asks for.
  if (name === 'iommu-map' || name === 'msi-map')
    return [standard!, { ...standard, countName: `#${name.replace('map', 'cells')}` }];
  if (standard && (standard !== PLAIN_PHANDLES || types.every((each) => each.kind === 'phandle'))) return [standard];
  if (isGpioList(name)) return [];

  // Where some binding takes the name for a number, any small number would pass for a phandle.
  if (types.length === 0 || !types.every((each) => ['phandle', 'string', 'flag'].includes(each.kind))) return [];
  const phandles = types.filter(({ kind }) => kind === 'phandle');
  if (!phandles.some(({ isList }) => isList)) return phandles.length > 0 && cells.length === 1 ? [PLAIN_PHANDLES] : [];
  const byShape = least > 0 && least === most ? [{ count: least - 1 }] : [];
  return [{ countName: `#${name.replace(/s$/, '')}-cells` }, ...byShape, { count: cells.length - 1 }];
}
