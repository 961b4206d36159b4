// What schemas are applied to.

/** A value that can't be known, because of a mistake in it or in what it depends on. No rule fails on it. */
export const UNKNOWN = Symbol('unknown');

/** The value of a property that no binding gives a type. All that is known is that it isn't a node. */
export const UNTYPED = Symbol('untyped');

/** A cell that refers to a node. Its number changes as references come and go, so verdicts that use it are marked. */
export class Phandle {
  constructor(readonly number: number) {}
}

/** A node, or any other JSON object. */
export abstract class Mapping {
  abstract readonly names: readonly string[];
  /** It may hold more than `names`. */
  abstract readonly incomplete: boolean;

  abstract has(name: string): boolean;

  abstract get(name: string): Value;

  /** The width in bits of the numbers in one member. */
  abstract widthOf(name: string): number;
}

/** Bytes are a value that can't be read as its type. */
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

/** Whether `value` is of one of JSON Schema's types. */
export function hasType(value: Value, type: string): boolean {
  switch (type) {
    case 'array':
      return Array.isArray(value);
    case 'object':
      return value instanceof Mapping;
    case 'integer':
      return Number.isInteger(value) || value instanceof Phandle;
    case 'number':
      return typeof value === 'number' || value instanceof Phandle;
    case 'null':
      return value === null;
    default:
      return typeof value === type;
  }
}
