// What a property's schemas allow, summed up for completion, hover and fixes.
import { bothLimits, type Limits, tighter, type ValueLimits } from '../../limits';
import { Schema } from '../evaluation/schema';
import type { Json } from '../../../base/json';

const ANYTHING: ValueLimits = { entries: [], cells: [] };
/** Real values need under 100 schemas. This ends a loop of references. */
const MAX_SCHEMAS = 2000;

export function isTypeDefinition(schema: Schema): boolean {
  return schema.document.id.endsWith('/schemas/types.yaml');
}

/** The limits when all of `certain` hold, and at least one of `alternatives`. */
export function valueLimits(certain: Schema[], alternatives: Schema[]): ValueLimits {
  let budget = MAX_SCHEMAS;

  function limitsOf(schema: Schema): ValueLimits {
    if (isTypeDefinition(schema) || --budget < 0) return ANYTHING;
    const { logic, list, target } = schema;
    const parts = [ownLimits(schema), ...(logic?.allOf ?? []).map(limitsOf)];
    if (target instanceof Schema) parts.push(limitsOf(target));
    for (const branches of [logic?.oneOf ?? [], logic?.anyOf ?? []]) parts.push(anyOf(branches));
    if (list) {
      const entries = list.positional.map(limitsOf);
      const each = list.rest && entries.length === 0 ? limitsOf(list.rest) : undefined;
      // A list of one is how a single value is written.
      const shared = each ?? (entries.length === 1 && list.maxItems === 1 ? entries[0] : undefined);
      parts.push({
        ...scalarPart(shared),
        minEntries: list.minItems || undefined,
        maxEntries: finite(list.maxItems),
        entries: entries.map(scalarPart),
        cells: (each ?? entries[0])?.entries ?? [],
      });
    }
    return parts.reduce(both);
  }

  function anyOf(branches: readonly Schema[]): ValueLimits {
    return branches.length === 0 ? ANYTHING : branches.map(limitsOf).reduce(either);
  }

  return [...certain.map(limitsOf), anyOf(alternatives)].reduce(both);
}

function finite(number: number | undefined): number | undefined {
  return Number.isFinite(number) ? number : undefined;
}

function ownLimits({ constant, choices, scalar }: Schema): ValueLimits {
  const isPlain = (value: Json): value is string | number => typeof value === 'string' || typeof value === 'number';
  if (!constant && !choices && !scalar) return ANYTHING;
  return {
    entries: [],
    cells: [],
    values: (constant ?? choices)?.filter(isPlain),
    minimum: finite(scalar?.minimum),
    maximum: finite(scalar?.maximum),
  };
}

function scalarPart(limits: Limits | undefined): Limits {
  return { values: limits?.values, minimum: limits?.minimum, maximum: limits?.maximum };
}

function looser(pick: typeof Math.min, one: number | undefined, other: number | undefined): number | undefined {
  return one === undefined || other === undefined ? undefined : pick(one, other);
}

function zip(one: Limits[], other: Limits[], combine: (one: Limits, other: Limits) => Limits): Limits[] {
  const [longer, shorter] = one.length >= other.length ? [one, other] : [other, one];
  return longer.map((limits, index) => (index < shorter.length ? combine(one[index], other[index]) : limits));
}

function eitherLimits(one: Limits, other: Limits): Limits {
  return {
    values: one.values && other.values && [...new Set([...one.values, ...other.values])],
    minimum: looser(Math.min, one.minimum, other.minimum),
    maximum: looser(Math.max, one.maximum, other.maximum),
  };
}

function both(one: ValueLimits, other: ValueLimits): ValueLimits {
  if (one === ANYTHING || other === ANYTHING) return one === ANYTHING ? other : one;
  const maxEntries = tighter(Math.min, one.maxEntries, other.maxEntries);
  return {
    ...bothLimits(one, other),
    minEntries: tighter(Math.max, one.minEntries, other.minEntries),
    maxEntries,
    entries: zip(one.entries, other.entries, bothLimits).slice(0, maxEntries),
    cells: zip(one.cells, other.cells, bothLimits),
  };
}

function either(one: ValueLimits, other: ValueLimits): ValueLimits {
  // The branch of a choice that only names another type, such as a flag, says nothing about values.
  if (isUnlimited(one) || isUnlimited(other)) return { ...(isUnlimited(one) ? other : one), minEntries: undefined };
  return {
    ...eitherLimits(one, other),
    minEntries: looser(Math.min, one.minEntries, other.minEntries),
    maxEntries: looser(Math.max, one.maxEntries, other.maxEntries),
    entries: zip(one.entries, other.entries, eitherLimits),
    cells: zip(one.cells, other.cells, eitherLimits),
  };
}

function isUnlimited(limits: ValueLimits): boolean {
  return Object.values(limits).every((limit) => limit === undefined || (Array.isArray(limit) && limit.length === 0));
}
