// The keywords that judge one value without looking at any other schema.
import { isObject, member, type Json } from '../../../base/json';
import type { FailedKeyword } from '../rules';
import type { ScalarRules } from './schema';
import { Mapping, Phandle, type Value } from './value';

const LARGEST_PHANDLE = 0xfffffffe;

export function brokenNumberKeyword(rules: ScalarRules, number: number, width: number): FailedKeyword | undefined {
  if (rules.typeSize !== 0 && rules.typeSize !== width) return 'typeSize';
  if (number < rules.minimum) return 'minimum';
  if (number > rules.maximum) return 'maximum';
  if (number <= rules.exclusiveMinimum) return 'exclusiveMinimum';
  if (number >= rules.exclusiveMaximum) return 'exclusiveMaximum';
  return rules.multipleOf !== 0 && !Number.isInteger(number / rules.multipleOf) ? 'multipleOf' : undefined;
}

/** Throws RunawayPatternError. */
export function brokenStringKeyword(rules: ScalarRules, text: string): FailedKeyword | undefined {
  if (text.length < rules.minLength) return 'minLength';
  if (text.length > rules.maxLength) return 'maxLength';
  return rules.pattern && !rules.pattern.test(text) ? 'pattern' : undefined;
}

/** Whether one phandle could pass these rules and another fail them. */
export function tellsPhandlesApart(rules: ScalarRules): boolean {
  return (
    rules.multipleOf !== 0 ||
    Math.max(rules.minimum, rules.exclusiveMinimum + 1) > 1 ||
    Math.min(rules.maximum, rules.exclusiveMaximum - 1) < LARGEST_PHANDLE
  );
}

export function isAmong(value: Value, constants: Json[]): boolean {
  if (typeof value !== 'object') return constants.includes(value as Json);
  return constants.some((constant) => equalsConstant(value, constant));
}

function equalsConstant(value: Value, constant: Json | undefined): boolean {
  if (value instanceof Phandle) return value.number === constant;
  if (Array.isArray(value)) {
    return (
      Array.isArray(constant) &&
      constant.length === value.length &&
      value.every((entry, index) => equalsConstant(entry, constant[index]))
    );
  }
  if (value instanceof Mapping) {
    return (
      isObject(constant) &&
      Object.keys(constant).length === value.names.length &&
      value.names.every((name) => equalsConstant(value.get(name), member(constant, name)))
    );
  }
  return value === constant;
}

export function holdsPhandle(value: Value): boolean {
  return value instanceof Phandle || (Array.isArray(value) && value.some(holdsPhandle));
}

/** The index of the first entry that repeats an earlier one, or -1. */
export function firstRepeat(entries: Value[]): number {
  if (entries.length < 2) return -1;
  const seen = new Set<string>();
  return entries.findIndex((entry) => {
    // Numbers beyond 2^53 are rounded, so two that compare equal may differ.
    if (typeof entry === 'number' && Math.abs(entry) > Number.MAX_SAFE_INTEGER) return false;
    return seen.size === seen.add(comparisonKey(entry)).size;
  });
}

function comparisonKey(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(comparisonKey).join()}]`;
  if (value instanceof Mapping) {
    return `{${value.names.toSorted().map((name) => `${comparisonKey(name)}:${comparisonKey(value.get(name))}`)}}`;
  }
  return typeof value === 'string' ? JSON.stringify(value) : String(value instanceof Phandle ? value.number : value);
}
