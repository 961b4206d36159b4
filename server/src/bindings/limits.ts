// Which values a binding allows for a property.

export interface Limits {
  /** Every allowed value, if the binding lists them. */
  values?: (string | number)[];
  minimum?: number;
  maximum?: number;
}

/** Its own limits hold for each number or string in the value. */
export interface ValueLimits extends Limits {
  minEntries?: number;
  maxEntries?: number;
  /** The limits of each entry, if the binding lists them. This is the order of a `…-names`. */
  entries: Limits[];
  /** The limits of each cell within an entry, if the binding lists them. */
  cells: Limits[];
}

/** What both allow. */
export function bothLimits(one: Limits, other: Limits): Limits {
  return {
    values: one.values?.filter((value) => other.values?.includes(value) ?? true) ?? other.values,
    minimum: tighter(Math.max, one.minimum, other.minimum),
    maximum: tighter(Math.min, one.maximum, other.maximum),
  };
}

/** The stricter of two bounds, either of which may be missing. */
export function tighter(pick: typeof Math.min, one: number | undefined, other: number | undefined): number | undefined {
  return one === undefined || other === undefined ? (one ?? other) : pick(one, other);
}
