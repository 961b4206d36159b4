// One finding for each key that breaks a meta-schema, with its repair.
import { type Finding, type Fix, replaceFix } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { groupBy } from '../../../base/group-by';
import { nearestName } from '../../../text/nearest-name';
import { isObject, type JsonObject, type JsonPath, listOf, member, memberAt } from '../../../base/json';
import { type BindingText, startsWith } from './binding-text';
import { closingFixes } from './closed-nodes';
import type { MetaSchemas } from './meta-schemas';
import { CORE_META_SCHEMA, typeReference } from './references';
import { BINDING_FILE_RULES, BINDING_RULES } from './rules';
import { type Violation, violationsOf } from './violations';
import { addEntryFix, removeEntryFix, renameKeyFix, replaceValueFix, yamlString } from './yaml-edits';

const TOP_LEVEL_ORDER = ['$id', '$schema', 'title', 'maintainers', 'description', 'select', 'allOf', 'properties'];
const TYPE_OF_JSON_TYPE = new Map([
  ['string', 'string'],
  ['integer', 'uint32'],
  ['number', 'uint32'],
  ['array', 'uint32-array'],
]);

/** `id` is the one that the file's path asks for. */
export function metaFindings(text: BindingText, binding: JsonObject, metaSchemas: MetaSchemas, id: string): Finding[] {
  const violations = violationsOf(binding, metaSchemas).map((violation) => withSuggestion(violation, binding));
  const rank = ({ code }: Violation): number => Number(code !== BINDING_RULES.unknownKeyword.code);
  const misspelt = violations.filter(({ meant }) => meant !== undefined);
  const independent = violations
    .toSorted((one, other) => rank(one) - rank(other))
    .filter((violation) => !misspelt.some((typo) => followsFrom(violation, typo)));
  const byKey = groupBy(independent, ({ path, missing, message }) =>
    JSON.stringify([path, missing, path.length === 0 && message]),
  );
  return [...byKey.values()].map(([violation]) => {
    const { path, code, message, inValue, meant } = violation;
    const rule = BINDING_FILE_RULES.find((each) => each.code === code)!;
    const fixes = meant === undefined ? fixesFor(violation, text, id) : renameKeyFix(text, path, meant);
    const span = inValue ? text.valueSpan(path) : text.keySpan(path);
    return makeFinding(rule, span, message, { fixes: fixes.length > 0 ? fixes : undefined });
  });
}

/** `meant` is the keyword that a misspelt one most likely stands for. */
type Suggested = Violation & { meant?: string };

function withSuggestion(violation: Violation, binding: JsonObject): Suggested {
  const { fix, path, allowed = [], message } = violation;
  if (fix !== 'rename') return violation;
  const holder = memberAt(binding, path.slice(0, -1));
  const key = String(path.at(-1));
  const unused = allowed.filter((name) => member(holder, name) === undefined);
  const meant = nearestName(key, unused);
  if (meant !== undefined) return { ...violation, meant, message: `${message}; did you mean ${meant}?` };
  const value = member(holder, key);
  const isProperty = /[-,#@]/.test(key) || isObject(value) || value === true;
  const advice = isProperty ? 'if it is a property, list it under properties' : 'check its indentation, or remove it';
  return { ...violation, message: `${message}; ${advice}` };
}

/** A keyword that is misspelt is also missing, which needs no second finding. */
function followsFrom({ path, missing, code, fix }: Violation, typo: Suggested): boolean {
  const holder = typo.path.slice(0, -1);
  if (!startsWith(path, holder) || path.length > typo.path.length) return false;
  if (missing !== undefined) return missing === typo.meant;
  if (fix === 'close') return /^(additional|unevaluated)Properties$/.test(typo.meant!);
  const lacksProperties = code === BINDING_RULES.missingKeyword.code && path.length === holder.length;
  return lacksProperties || (path.at(-1) === 'additionalProperties' && /roperties$/.test(typo.meant!));
}

function fixesFor({ fix, path, missing, allowed = [] }: Violation, text: BindingText, id: string): Fix[] {
  const value = memberAt(text.value, path);
  const written = typeof value === 'string' ? value : '';
  switch (fix) {
    case 'remove':
      return removeEntryFix(text, path);
    case 'nearest':
      return replaceValueFix(text, path, nearestName(written, allowed) ?? allowed[0]);
    case 'add':
      return addTopLevelFix(text, missing!, id);
    case 'close':
      return closingFixes(text, path);
    case 'describe':
      return addEntryFix(text, path, ['description: TODO']);
    case 'node':
      return addEntryFix(text, path, ['type: object'], Object.keys(value as JsonObject));
    case 'companion':
      return addEntryFix(text, path.slice(0, -1), [`${yamlString(missing!)}: true`], [String(path.at(-1))]);
    case 'retitle':
      return replaceValueFix(text, path, withoutJargon(written));
    case 'reference':
      if (!written.includes('schemas/')) return [];
      return replaceValueFix(text, path, written.replace(/^.*?schemas\//, '/schemas/'));
    case 'type':
      return typeFixes(text, path, written);
    case 'enum': {
      const entry = text.entryAt(path);
      const values = listOf(value).map((branch) => member(branch, 'const'));
      const list = values.map((each) => (typeof each === 'string' ? yamlString(each, true) : JSON.stringify(each)));
      return entry ? [replaceFix('Change to enum', entry, `enum: [${list.join(', ')}]`)] : [];
    }
    default:
      return [];
  }
}

function withoutJargon(title: string): string | undefined {
  const jargon = /\s*(?:\b(?:device ?-?tree|dt)\s+)?\b(?:bindings?|schemas?)\b(?:\s+for\b)?/gi;
  return title.replace(jargon, '').trim() || undefined;
}

function addTopLevelFix(text: BindingText, keyword: string, id: string): Fix[] {
  const lines: Record<string, string[]> = {
    $id: [`$id: ${id}#`],
    $schema: [`$schema: ${CORE_META_SCHEMA}`],
    title: ['title: TODO'],
    maintainers: ['maintainers:', '  - Your Name <you@example.com>'],
  };
  return addEntryFix(text, [], lines[keyword], TOP_LEVEL_ORDER.slice(TOP_LEVEL_ORDER.indexOf(keyword)));
}

function typeFixes(text: BindingText, path: JsonPath, written: string): Fix[] {
  const entry = text.entryAt(path);
  const type = TYPE_OF_JSON_TYPE.get(written) ?? /^(u?int\d+|string|phandle)(-array|-matrix)?$/.exec(written)?.[0];
  if (entry && type) return [replaceFix(`Change to a $ref to ${type}`, entry, `$ref: ${typeReference(type)}`)];
  const meant = /^(bool|flag)/.test(written) ? 'boolean' : nearestName(written, ['object', 'boolean']);
  return replaceValueFix(text, path, meant);
}
