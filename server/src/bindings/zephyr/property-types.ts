// Zephyr's types of property. They go by how a value is written, not by its bytes.
import type { Json } from '../../base/json';
import type { CellsPart, ValuePart } from '../../devicetree/parse/statements';
import type { ValueSyntax, ValueType } from '../value-type';

interface TypeFacts {
  kind: ValueSyntax['kind'];
  isList: boolean;
  /** For messages. */
  wanted: string;
  fits(parts: readonly ValuePart[]): boolean;
  /** Whether a binding may give this `default` or `const`. Missing for a type that can have neither. */
  takes?(value: Json): boolean;
}

const isCells = (part: ValuePart): part is CellsPart => part.kind === 'cells' && part.bits === 32;
const isString = ({ kind }: ValuePart): boolean => kind === 'string';
const isBytes = (part: ValuePart): boolean => part.kind === 'bytes' || (part.kind === 'cells' && part.bits === 8);
const isText = (value: Json): boolean => typeof value === 'string';
const isListOf = (isItem: (item: Json) => boolean) => (value: Json) => Array.isArray(value) && value.every(isItem);

/** Whether the value is all `<…>`, and its counts of numbers and references pass `test`. */
function cells(test: (numbers: number, references: number) => boolean): TypeFacts['fits'] {
  return (parts) => {
    let [all, references] = [0, 0];
    for (const part of parts) {
      if (!isCells(part)) return false;
      all += part.cells.length;
      for (const cell of part.cells) if (cell.reference) references++;
    }
    return parts.length > 0 && test(all - references, references);
  };
}

function one(fits: TypeFacts['fits']): TypeFacts['fits'] {
  return (parts) => parts.length === 1 && fits(parts);
}

export const PROPERTY_TYPES = {
  boolean: { kind: 'flag', isList: false, wanted: 'no value', fits: (parts) => parts.length === 0 },
  int: {
    kind: 'number',
    isList: false,
    wanted: 'one number, such as <1>',
    fits: one(cells((numbers, references) => numbers === 1 && references === 0)),
    takes: Number.isInteger,
  },
  array: {
    kind: 'number',
    isList: true,
    wanted: 'numbers, such as <1 2>',
    fits: cells((_, references) => references === 0),
    takes: isListOf(Number.isInteger),
  },
  'uint8-array': {
    kind: 'bytes',
    isList: true,
    wanted: 'one list of bytes, such as [01 02]',
    fits: one(([part]) => isBytes(part)),
    takes: isListOf((item) => Number.isInteger(item) && Number(item) >= 0 && Number(item) <= 255),
  },
  string: { kind: 'string', isList: false, wanted: 'one string', fits: one(([part]) => isString(part)), takes: isText },
  'string-array': {
    kind: 'string',
    isList: true,
    wanted: 'strings',
    fits: (parts) => parts.length > 0 && parts.every(isString),
    takes: isListOf(isText),
  },
  phandle: {
    kind: 'phandle',
    isList: false,
    wanted: 'one reference, such as <&label>',
    fits: one(cells((numbers, references) => numbers === 0 && references === 1)),
  },
  phandles: {
    kind: 'phandle',
    isList: true,
    wanted: 'references without numbers, such as <&one &other>',
    fits: cells((numbers) => numbers === 0),
  },
  'phandle-array': {
    kind: 'phandle',
    isList: true,
    wanted: 'references with their cells, such as <&label 1 2>',
    fits: cells((_, references) => references > 0),
  },
  path: {
    kind: 'path',
    isList: false,
    wanted: '&label without angle brackets, or a path in quotes',
    fits: one(([part]) => part.kind === 'path' || isString(part)),
  },
  compound: { kind: 'number', isList: true, wanted: 'any value', fits: () => true },
} satisfies Record<string, TypeFacts>;

export type PropertyType = keyof typeof PROPERTY_TYPES;
export const TYPE_NAMES = Object.keys(PROPERTY_TYPES) as PropertyType[];

export function isPropertyType(name: Json | undefined): name is PropertyType {
  return TYPE_NAMES.includes(name as PropertyType);
}

export function factsOf(type: PropertyType): TypeFacts {
  return PROPERTY_TYPES[type];
}

/** The type that `/zephyr,user` infers. Undefined for a mixed value. */
export function inferredType(parts: readonly ValuePart[]): PropertyType | undefined {
  return TYPE_NAMES.find((type) => type !== 'compound' && factsOf(type).fits(parts));
}

export function valueTypeOf(name: PropertyType): ValueType {
  const { kind, isList } = factsOf(name);
  return { name, kind, isList, isSigned: false, bits: kind === 'bytes' ? 8 : 32 };
}
