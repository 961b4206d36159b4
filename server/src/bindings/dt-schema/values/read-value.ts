// Reads a property's bytes as its type. See "Which value is checked" in docs/schemas.md.
import { chunks } from '../../../base/chunks';
import { UNRESOLVED_PHANDLE } from '../../../devicetree/parse/statements';
import type { DtProperty } from '../../../devicetree/tree/tree';
import { Phandle, UNKNOWN, UNTYPED, type Value } from '../evaluation/value';
import { valueTypeNamed } from '../facts/value-types';
import { hasRows, type CountRange, type MatrixShape } from '../types/declarations';
import type { PropertyType } from '../types/property-types';
import { chooseType } from './choose-type';

export type CellValue = number | Phandle;

export interface Reading {
  value: Value;
  /** The bits of each number, which the keyword `typeSize` checks. */
  width: number;
  /** Its size doesn't suit the type, so it was read as one number of its own width. */
  missized?: boolean;
}

export function readValue(property: DtProperty, declared: PropertyType): Reading {
  const { byteLength, node, name } = property;
  if (property.uncertain) return { value: UNKNOWN, width: 32 };
  if (byteLength === 0) return { value: true, width: 32 };
  const isAlias = node.name === 'aliases' && name !== 'phandle';
  if (!isAlias && declared.types.length === 0) return { value: UNTYPED, width: 32 };
  const type = isAlias ? 'string' : chooseType(property, declared);
  if (!type) return { value: property.bytes, width: 8 };

  const { kind, bits, isSigned } = valueTypeNamed(type);
  if (kind === 'string') return { value: property.strings ?? property.bytes, width: 8 };
  if (byteLength * 8 === bits && mayBeNumberOrList(type, declared)) return { value: UNKNOWN, width: bits };
  const missized = kind === 'flag' || (byteLength * 8) % bits !== 0;
  if (missized && ![1, 2, 4].includes(byteLength)) return { value: property.bytes, width: 8 };
  const width = missized ? byteLength * 8 : bits;
  return { value: arrange(numbersOf(property, width, isSigned && !missized), type, declared), width, missized };
}

function mayBeNumberOrList(type: string, { types }: PropertyType): boolean {
  const number = types.length > 1 && /^(u?int\d+)(-array)?$/.exec(type)?.[1];
  return !!number && types.includes(number) && types.includes(`${number}-array`);
}

function numbersOf(property: DtProperty, width: number, isSigned: boolean): CellValue[] {
  if (width === 32) {
    const isGenerated = property.name === 'phandle' && !property.statement;
    return property.cells.map(({ value, reference }) => {
      if (reference && !reference.node) return new Phandle(UNRESOLVED_PHANDLE);
      return reference || isGenerated ? new Phandle(Number(value)) : isSigned ? Number(value) | 0 : Number(value);
    });
  }
  const { bytes } = property;
  const size = width / 8;
  return Array.from({ length: bytes.length / size }, (_, index) => {
    const offset = index * size;
    if (size === 8) return Number(isSigned ? bytes.readBigInt64BE(offset) : bytes.readBigUInt64BE(offset));
    return isSigned ? bytes.readIntBE(offset, size) : bytes.readUIntBE(offset, size);
  });
}

/** As one number, a list or rows. */
function arrange(numbers: CellValue[], type: string, { types, shape }: PropertyType): Value {
  const isReference = type === 'phandle' || type === 'address';
  if (isReference && types.some(hasRows)) return chunks(numbers, 1);
  if (isReference || hasRows(type)) return shape ? chunks(numbers, rowLength(numbers.length, shape)) : [numbers];
  return numbers.length > 1 || type.endsWith('-array') ? numbers : numbers[0];
}

function rowLength(count: number, [rows, lengths]: MatrixShape): number {
  for (let tried = Math.max(1, rows[0]); tried <= Math.min(count, rows[1] || count); tried++) {
    const length = count / tried;
    if (Number.isInteger(length) && length >= lengths[0] && length <= (lengths[1] || count)) return length;
  }
  if (isFixed(lengths)) return lengths[0];
  return (isFixed(rows) && Math.floor(count / rows[0])) || count;
}

export function isFixed([least, most]: CountRange): boolean {
  return least > 0 && least === most;
}
