// A value of the right type that the binding doesn't allow, or too many or too few of them.
import type { Fix } from '../../../findings/finding';
import { nearestName } from '../../../text/nearest-name';
import type { Failure } from '../evaluation/failure';
import { firstRepeat } from '../evaluation/scalar-keywords';
import type { Value } from '../evaluation/value';
import { valueLimits } from '../facts/value-limits';
import type { Json } from '../../../base/json';
import type { Explanation, MessageInputs } from './explanation';
import { changeValueFix } from '../../fixes';
import type { Cause } from './nearest-branch';
import type { FailureSite } from './site';
import { counted } from '../../../text/counted';
import { listed, Spelling, suggestion } from './wording';

const MAX_FIXES = 4;

/** `offered` are the values for quick fixes. */
type ExplainedChoice = { message: string; offered?: Json[] };

/** Each is followed by the limit. */
const BOUNDS: Record<string, string> = {
  minimum: 'the smallest allowed is',
  maximum: 'the largest allowed is',
  exclusiveMinimum: 'it must be more than',
  exclusiveMaximum: 'it must be less than',
  multipleOf: 'it must be a multiple of',
};

export function explainValue({ failure, allowed }: Cause, site: FailureSite, inputs: MessageInputs): Explanation {
  const { keyword, schema } = failure;
  if (keyword === 'minItems' || keyword === 'maxItems') return explainLength(failure, site);
  if (keyword === 'false') {
    return { extent: site.extent, message: `${site.subject} is one more than the binding allows` };
  }
  if (keyword === 'uniqueItems') {
    const repeat = [...site.indexes, firstRepeat(site.value as Value[])];
    const extent = site.extentOf(repeat, repeat);
    const found = new Spelling(inputs.compilation, extent).found(site.valueAt(repeat));
    return { extent, message: `${site.subject} has ${found} twice` };
  }

  // A single number is underlined without its brackets.
  const extent = typeof site.value === 'number' ? site.extentOf(site.indexes, site.indexes) : site.extent;
  const spelling = new Spelling(inputs.compilation, extent);
  const is = `${site.subject} is ${spelling.found(site.value)}`;
  const changeTo = (values: Json[]): Fix[] =>
    values
      .filter((value) => typeof value === typeof site.value && typeof value !== 'object')
      .map((value) => (typeof value === 'string' ? JSON.stringify(value) : spelling.other(value)))
      .flatMap((text) => (site.property ? changeValueFix(inputs.compilation, site.property, extent, text) : []));
  if (allowed.length > 0) {
    const { message, offered } = explainChoice(is, allowed, site, spelling);
    return { extent, message, fixes: offered && changeTo(offered) };
  }
  if (keyword in BOUNDS) {
    const limit = schema.keywords[keyword] as number;
    const fixes = keyword === 'minimum' || keyword === 'maximum' ? changeTo([limit]) : [];
    return { extent, message: `${is}; ${BOUNDS[keyword]} ${spelling.other(limit)}`, fixes };
  }
  if (keyword === 'pattern') return { extent, message: `${is}; it must match ${schema.scalar?.pattern?.source}` };
  if (keyword === 'minLength' || keyword === 'maxLength') {
    const limit = counted(schema.keywords[keyword] as number, 'character');
    return { extent, message: `${is}; it must have ${keyword === 'minLength' ? 'at least' : 'at most'} ${limit}` };
  }
  if (keyword === 'contains')
    return { extent, message: `${site.subject} must include ${containedPhrase(failure, spelling)}` };
  if (failure.satisfied) return { extent, message: `${is}, which fits more than one of the binding's alternatives` };
  return { extent, message: `${is}, which the binding rules out` };
}

function explainChoice(is: string, allowed: Json[], site: FailureSite, spelling: Spelling): ExplainedChoice {
  const { value } = site;
  const wanted = listed(allowed.map(spelling.other, spelling), 'or');
  if (Array.isArray(value) && !allowed.some(Array.isArray)) {
    return { message: `${site.subject} is a list of ${value.length}; the binding wants a single value, ${wanted}` };
  }
  const misspelt = typeof value === 'string' ? nearestName(value, allowed.map(String)) : undefined;
  const distance = (candidate: Json): number =>
    typeof value === 'number' ? Math.abs(Number(candidate) - value) : Number(candidate !== misspelt);
  const nearestFirst = allowed.toSorted((one, other) => distance(one) - distance(other));
  const offered = misspelt !== undefined || allowed.length > MAX_FIXES ? nearestFirst.slice(0, 1) : nearestFirst;
  const isGuess =
    typeof value === 'string' &&
    misspelt === undefined &&
    (allowed.length > MAX_FIXES || (site.name === 'compatible' && allowed.length > 1));
  const hint = allowed.length > MAX_FIXES ? suggestion(misspelt && spelling.other(misspelt)) : '';
  const message = `${is}; the binding ${allowed.length === 1 ? 'wants' : 'allows'} ${wanted}${hint}`;
  return { message, offered: isGuess ? [] : offered };
}

function explainLength({ keyword, schema }: Failure, site: FailureSite): Explanation {
  const entries = site.value as Value[];
  const { length } = entries;
  const { minItems, maxItems } = schema.list!;
  const has = site.indexes.length === 0 ? counted(length, 'entry', 'entries') : counted(length, 'cell');
  const tooMany = keyword === 'maxItems';
  const bound = minItems === maxItems ? '' : tooMany ? 'at most ' : 'at least ';
  const missing = valueLimits([schema], []).entries.slice(length, minItems);
  const names = missing.flatMap(({ values }) => (values?.length === 1 && typeof values[0] === 'string' ? values : []));
  const areNamed = names.length > 0 && names.length === missing.length && !names.some((name) => entries.includes(name));
  const quoted = names.map((name) => `"${name}"`);
  const hint = areNamed ? `, so add ${listed(quoted, 'and')}` : '';
  return {
    extent: tooMany ? site.extentOf([...site.indexes, maxItems], [...site.indexes, length - 1]) : site.extent,
    message: `${site.subject} has ${has}; the binding wants ${bound}${tooMany ? maxItems : minItems}${hint}`,
  };
}

function containedPhrase({ schema }: Failure, spelling: Spelling): string {
  const contains = schema.list!.contains!;
  const { values } = valueLimits([contains], []);
  if (values) return listed(values.map(spelling.other, spelling), 'or');
  const pattern = contains.scalar?.pattern?.source;
  return pattern ? `a string that matches ${pattern}` : 'an entry of the kind that the binding describes';
}
