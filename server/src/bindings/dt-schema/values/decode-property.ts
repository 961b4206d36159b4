// Reads a property's bytes as its type, without regard to how they were written, as dt-validate must.
import { UNRESOLVED_PHANDLE } from '../../../devicetree/parse/statements';
import type { DtProperty } from '../../../devicetree/tree/tree';
import { Phandle, UNKNOWN, UNTYPED, type Value } from '../evaluation/value';
import { isTable, type Shape } from '../loading/type-declarations';
import type { PropertyType } from './type-table';

export type CellValue = number | Phandle;

export interface Decoded {
  value: Value;
  /** In bits, of each number in the value. */
  width: number;
  /** The type that was chosen, if there was one to choose. */
  type?: string;
  /** The value is too short for its type, or a flag has one, and it was read at its own width. */
  missized?: boolean;
}

export function widthOfType(type: string): number {
  return Number(/\d+/.exec(type)?.[0] ?? 32);
}

function isString(type: string): boolean {
  return type.startsWith('string');
}

export function decodeProperty(property: DtProperty, { types, shape }: PropertyType): Decoded {
  if (property.uncertain) return { value: UNKNOWN, width: 32 };
  const length = property.byteLength;
  if (length === 0) return { value: true, width: 32 };
  if (property.node.name === 'aliases' && property.name !== 'phandle') return asStrings(property, 'string');
  if (types.length === 0) return { value: UNTYPED, width: 32 };
  if (property.name === 'iommu-map') shape = undefined;

  const type = types.length === 1 ? types[0] : chooseType(property, types, shape);
  if (!type) return { value: property.bytes, width: 8, type };
  if (isString(type)) return asStrings(property, type);
  if (isTossUp(type, types, length)) return { value: UNKNOWN, width: widthOfType(type), type };

  // A value that doesn't suit its type is read as one number of its own width, so that the type is what fails.
  const missized = type === 'flag' || (length * 8) % widthOfType(type) !== 0;
  const width = missized ? length * 8 : widthOfType(type);
  if (missized && ![8, 16, 32].includes(width)) return { value: property.bytes, width: 8, type };
  const numbers = readNumbers(property, width, type.startsWith('int') && !missized);
  if (isTable(type) || type === 'phandle' || type === 'address') {
    const lone = !isTable(type) && types.some(isTable);
    const columns = lone ? 1 : shape ? columnsFor(numbers.length, shape) : numbers.length;
    return { value: inRows(numbers, columns), width, type, missized };
  }
  return { value: numbers.length === 1 && !type.endsWith('-array') ? numbers[0] : numbers, width, type, missized };
}

function asStrings(property: DtProperty, type: string): Decoded {
  return { value: property.strings ?? property.bytes, width: 8, type };
}

/** Among the types that different bindings give one name. */
function chooseType(property: DtProperty, all: string[], shape: Shape | undefined): string | undefined {
  const length = property.byteLength;
  const types = all.filter(
    (type) => couldFill(type, length) && !(/^uint\d+$/.test(type) && all.includes(type.slice(1))),
  );
  if (types.length <= 1) return types[0];

  const { name, node, bytes } = property;
  if (name === 'gpios' && node.name.includes('hog')) return 'uint32-matrix';
  if (name === 'gpios' || name === 'mode-gpios' || name === 'dma-masters') return 'phandle-array';
  if (name === 'cooling-levels') return bytes[0] === 0 && bytes[1] === 0 ? 'uint32-array' : 'uint8-array';
  if (types.some(isString)) {
    const isText = /^(?:[ -~]+\0)+$/.test(bytes.toString('latin1'));
    return types.find((type) => isString(type) === isText);
  }
  const table = types.find(isTable);
  const others = types.filter((type) => !isTable(type));
  if (table && others.length === 1) {
    const least = shape ? shape[0][0] * Math.max(1, shape[1][0]) : 1;
    return (length * 8) / widthOfType(others[0]) >= least ? table : others[0];
  }
  // Here dt-validate takes any. The width that was written is the likeliest to be meant.
  const [first] = property.parts;
  return types.find((type) => widthOfType(type) === (first.kind === 'cells' ? first.bits : 8)) ?? types[0];
}

/** One number, where bindings disagree on whether it is a list. dt-validate passes it or fails it by chance. */
function isTossUp(chosen: string, types: string[], length: number): boolean {
  if (types.length === 1 || !chosen.includes('int') || isTable(chosen)) return false;
  const single = chosen.replace('-array', '');
  return length * 8 === widthOfType(single) && types.includes(single) && types.includes(`${single}-array`);
}

function couldFill(type: string, length: number): boolean {
  if (type === 'flag') return false;
  if (isString(type) || type.endsWith('-matrix') || type === 'address') return true;
  const size = widthOfType(type) / 8;
  return length % size === 0 && (type.endsWith('-array') || size === 8 || length === size);
}

function readNumbers(property: DtProperty, width: number, signed: boolean): CellValue[] {
  if (width === 32) {
    const isOwnPhandle = property.name === 'phandle' && !property.statement;
    return property.cells.map(({ value, reference }) => {
      if (reference && !reference.node) return new Phandle(UNRESOLVED_PHANDLE);
      return reference || isOwnPhandle ? new Phandle(Number(value)) : signed ? Number(value) | 0 : Number(value);
    });
  }
  const { bytes } = property;
  const size = width / 8;
  return Array.from({ length: bytes.length / size }, (_, index) => {
    const at = index * size;
    if (size === 8) return Number(signed ? bytes.readBigInt64BE(at) : bytes.readBigUInt64BE(at));
    return signed ? bytes.readIntBE(at, size) : bytes.readUIntBE(at, size);
  });
}

/** The fewest rows that the shape allows, or else what its fixed side implies. */
function columnsFor(count: number, [rows, columns]: Shape): number {
  for (let height = Math.max(1, rows[0]); height <= Math.min(count, rows[1] || count); height++) {
    const breadth = count / height;
    if (Number.isInteger(breadth) && breadth >= columns[0] && breadth <= (columns[1] || count)) return breadth;
  }
  if (isFixed(columns)) return columns[0];
  return (isFixed(rows) && Math.floor(count / rows[0])) || count;
}

export function isFixed([least, most]: Shape[number]): boolean {
  return least > 0 && least === most;
}

export function inRows(cells: CellValue[], columns: number): CellValue[][] {
  if (columns >= cells.length) return [cells];
  const rows: CellValue[][] = [];
  for (let start = 0; start < cells.length; start += columns) rows.push(cells.slice(start, start + columns));
  return rows;
}
