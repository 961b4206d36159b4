// When no branch of a `oneOf` or `anyOf` fits, finds the one that the author most likely meant.
import type { Failure } from '../evaluation/failure';
import { isTypeDefinition } from '../facts/value-limits';
import type { Json } from '../../../base/json';

const WRONG_TYPE = 1000;

export interface Cause {
  failure: Failure;
  /** For `const` and `enum`, what any of the equally near branches would take at that place. */
  allowed: Json[];
  /** The first failures of the other branches that are as near. */
  rivals: Failure[];
  /** Some branches were left out, so the binding allows more than `allowed`. */
  isPartial: boolean;
}

/** `isNearMiss` says whether the value of a failed `const` or `enum` looks like a typo for one that it allows. */
export function nearestCause(failure: Failure, isNearMiss: (failure: Failure) => boolean): Cause {
  function distance(branch: Failure[], depth: number): number {
    const weights = branch.map((each) => weight(each, depth));
    // One wrong type can break several keywords, and is no more wrong for that.
    const worst = weights.reduce((most, each) => Math.max(most, each), 0);
    return worst >= WRONG_TYPE ? worst : weights.reduce((sum, each) => sum + each, 0);
  }

  function weight(each: Failure, depth: number): number {
    const steps = each.path.slice(depth);
    if (isTypeDefinition(each.schema) || each.keyword === 'type') {
      if (typeof steps[0] === 'string') return 4;
      // A value that isn't even of the branch's type is the farthest of all.
      return each.keyword === 'type' && each.schema.wantsNode ? 2 * WRONG_TYPE : WRONG_TYPE;
    }
    if (each.branches) return Math.min(...each.branches.map((branch) => distance(branch, depth)));
    if (each.consequence) return 0;
    if (steps[0] === 'compatible') return 50;
    if (['minItems', 'maxItems', 'additionalProperties'].includes(each.keyword)) return 5;
    if (allowedBy(each).length > 0 && isNearMiss(each)) return 3;
    // The first string of a list is the one that says which branch is meant.
    return steps[0] === 0 && steps.length === 1 ? 10 : 4;
  }

  let nearest = [failure];
  let isPartial = false;
  while (nearest[0].branches && !isTypeDefinition(nearest[0].schema) && !missingAlternatives(nearest[0])) {
    const { branches, path } = nearest[0];
    const distances = branches.map((branch) => distance(branch, path.length));
    const least = Math.min(...distances);
    const heaviestOf = (branch: Failure[]): Failure | [] =>
      branch.toSorted((one, other) => weight(other, path.length) - weight(one, path.length))[0] ?? [];
    const firsts = branches.filter((_, index) => distances[index] === least).flatMap(heaviestOf);
    if (firsts.length === 0) break;
    isPartial ||= distances.some((each) => each > least && each < WRONG_TYPE);
    nearest = firsts;
  }
  const [first, ...others] = nearest;
  const rivals = others.filter((other) => other.path.join('/') === first.path.join('/'));
  return {
    failure: first,
    allowed: [...new Set([first, ...rivals].flatMap(allowedBy))],
    rivals,
    isPartial: isPartial || rivals.length < others.length || (rivals.length > 0 && allowedBy(first).length === 0),
  };
}

export function allowedBy({ keyword, schema }: Failure): Json[] {
  return (keyword === 'const' ? schema.constant : keyword === 'enum' ? schema.choices : undefined) ?? [];
}

/** For a choice that only lacks members, the names that would satisfy each branch. */
export function missingAlternatives({ branches, path }: Failure): string[][] | undefined {
  if (!branches) return undefined;
  const alternatives: string[][] = [];
  for (const branch of branches) {
    const nested = branch.length === 1 && branch[0].path.length === path.length && missingAlternatives(branch[0]);
    if (nested) alternatives.push(...nested);
    else if (branch.every((each) => each.keyword === 'required' && each.path.length === path.length)) {
      alternatives.push(branch.map((each) => each.name!));
    } else return undefined;
  }
  const unique = [...new Map(alternatives.map((names) => [names.join(' '), names])).values()];
  const isCovered = (names: string[]): boolean =>
    unique.some((other) => other.length < names.length && other.every((name) => names.includes(name)));
  return unique.filter((names) => !isCovered(names));
}
