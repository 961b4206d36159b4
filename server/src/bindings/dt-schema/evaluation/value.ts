// The values that schemas are applied to.

/** A value that can't be known, because of a mistake in it or in what it depends on. No rule fails on it. */
export const UNKNOWN = Symbol('unknown');

/** The value of a property that no binding gives a type. All that is known is that it isn't a node. */
export const UNTYPED = Symbol('untyped');

/** A cell that refers to a node. Edits renumber phandles, so a verdict that uses the number is cached apart. */
export class Phandle {
  constructor(readonly number: number) {}
}

/** A node, or any other JSON object. */
export abstract class Mapping {
  abstract readonly names: readonly string[];
  /** It may hold more than `names`. */
  abstract readonly incomplete: boolean;

  /** Equal for two mappings that every schema judges alike. Undefined if verdicts on it can't be cached. */
  get cacheKey(): number | undefined {
    return undefined;
  }

  abstract has(name: string): boolean;

  abstract get(name: string): Value;

  /** The width in bits of the numbers in one member. */
  abstract widthOf(name: string): number;
}

/** A `Uint8Array` holds the raw bytes of a value that can't be read as its type. */
export type Value =
  null | boolean | number | string | Phandle | Uint8Array | Mapping | Value[] | typeof UNKNOWN | typeof UNTYPED;

export class PlainMapping extends Mapping {
  readonly names: string[];
  readonly incomplete = false;

  constructor(private readonly members: ReadonlyMap<string, Value>) {
    super();
    this.names = [...members.keys()];
  }

  has(name: string): boolean {
    return this.members.has(name);
  }

  get(name: string): Value {
    return this.members.get(name) ?? null;
  }

  widthOf(): number {
    return 32;
  }
}

const [ARRAY, OBJECT, INTEGER, NUMBER, STRING, BOOLEAN, NULL] = [1, 2, 4, 8, 16, 32, 64];

/** JSON Schema's types as bits, so that a list of them is one mask. */
export const TYPE_BITS: Record<string, number> = {
  array: ARRAY,
  object: OBJECT,
  integer: INTEGER,
  number: NUMBER,
  string: STRING,
  boolean: BOOLEAN,
  null: NULL,
};

/** The bits of all the types that `value` is of. */
export function typeBitsOf(value: Value): number {
  if (typeof value === 'number') return Number.isInteger(value) ? INTEGER | NUMBER : NUMBER;
  if (typeof value === 'string') return STRING;
  if (typeof value === 'boolean') return BOOLEAN;
  if (Array.isArray(value)) return ARRAY;
  if (value instanceof Mapping) return OBJECT;
  return value instanceof Phandle ? INTEGER | NUMBER : value === null ? NULL : 0;
}
