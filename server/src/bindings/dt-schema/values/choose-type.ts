// Which of a name's several types a value is read as. See "Which value is checked" in docs/schemas.md.
import type { DtProperty } from '../../../devicetree/tree/tree';
import { valueTypeNamed } from '../facts/value-types';
import { hasRows } from '../types/declarations';
import type { PropertyType } from '../types/property-types';

/** Undefined if none suits the value's size. */
export function chooseType(property: DtProperty, { types, shape }: PropertyType): string | undefined {
  if (types.length === 1) return types[0];
  const { byteLength, parts } = property;
  const sized = types.filter((type) => suitsSize(type, byteLength));
  const candidates = sized.filter((type) => !/^uint\d+$/.test(type) || !sized.includes(type.slice(1)));
  if (candidates.length <= 1) return candidates[0];
  const settled = typeSettledByName(property);
  if (settled) return settled;

  const stringType = candidates.find(isStringType);
  if (stringType) {
    const isText = property.strings?.every((text) => /^[ -~]+$/.test(text));
    return isText ? stringType : (candidates.find((type) => !isStringType(type)) ?? stringType);
  }
  const flat = candidates.filter((type) => !hasRows(type));
  if (flat.length === 1) {
    const leastCount = shape ? shape[0][0] * Math.max(1, shape[1][0]) : 1;
    return byteLength / bytesOf(flat[0]) >= leastCount ? candidates.find(hasRows) : flat[0];
  }
  const writtenBytes = parts[0].kind === 'cells' ? parts[0].bits / 8 : 1;
  return candidates.find((type) => bytesOf(type) === writtenBytes) ?? candidates[0];
}

function isStringType(type: string): boolean {
  return type.startsWith('string');
}

function bytesOf(type: string): number {
  return valueTypeNamed(type).bits / 8;
}

function suitsSize(type: string, byteLength: number): boolean {
  if (type === 'flag') return false;
  if (isStringType(type) || type === 'address' || type.endsWith('-matrix')) return true;
  const bytes = bytesOf(type);
  return type.endsWith('-array') || bytes === 8 ? byteLength % bytes === 0 : byteLength === bytes;
}

function typeSettledByName(property: DtProperty): string | undefined {
  const { name, node } = property;
  if (name === 'gpios' && node.name.includes('hog')) return 'uint32-matrix';
  if (name === 'gpios' || name === 'mode-gpios' || name === 'dma-masters') return 'phandle-array';
  if (name !== 'cooling-levels') return undefined;
  return property.bytes[0] === 0 && property.bytes[1] === 0 ? 'uint32-array' : 'uint8-array';
}
