// What the index keeps of one file.
import { fileKind } from '../../../files/file-kinds';
import type { Stretch } from '../../../text/source-file';
import { effectiveSchema } from '../shorthand/effective-schema';
import { typeDeclarationsOf, type TypeDeclarations } from '../types/declarations';
import { entriesOf, isObject, listOf, member, memberAt, type Json, type JsonObject } from '../../../base/json';
import { firstMalformedKeyword } from './keyword-forms';
import { parseYaml, YamlError } from '../../../text/yaml-document';

export interface SchemaSummary {
  kind: 'schema';
  /** Without the closing `#`. */
  id: string;
  /** The compatible strings that make this a node's binding. */
  claims: string[];
  /** Other compatible strings that it documents: those of child nodes, or all if it has a `select`. */
  mentions: string[];
  /** Patterns for compatible strings. */
  patterns: string[];
  /** Which nodes its `select` can match: any, or only those with one of these compatible strings. */
  select?: 'any' | string[];
  types: TypeDeclarations;
  /** Vendor properties that its examples use and its rules don't name. */
  exampleOnly?: string[];
}

export interface BrokenSummary extends Stretch {
  kind: 'broken';
  id: string | undefined;
  message: string;
  /** The words in its text that look like compatible strings. */
  mentions: string[];
  /** The words in its text that look like property names. */
  keys: string[];
}

/** `text` is an old binding in prose, and `other` is YAML that isn't a binding. */
export type Summary = SchemaSummary | BrokenSummary | { kind: 'text' | 'other' };

export interface Digest {
  summary: Summary;
  /** The effective schema as JSON; for a text binding, its compatible strings, one a line. */
  body: string;
}

/** Many bindings list these as a fallback, so listing one doesn't make a binding its owner. */
export const GENERIC_COMPATIBLES = ['syscon', 'simple-mfd', 'simple-bus'];
const VENDOR_AND_NAME = /(?<![\w+.-])[a-zA-Z][\w-]*,[a-zA-Z0-9][\w+.-]*(?<![.-])/g;
const VENDOR_PROPERTY = /^[ \t]*[\w-]+,[\w,.+-]+(?= =)/gm;

export function digestFile(path: string, text: string): Digest {
  if (fileKind(path) === 'text') return { summary: { kind: 'text' }, body: compatiblesInProse(text).join('\n') };
  const other: Digest = { summary: { kind: 'other' }, body: '' };
  // dt-schema reads no .yml file.
  if (!path.endsWith('.yaml') || (!text.includes('$id') && !text.includes('$schema'))) return other;
  const document = parseYaml(text);
  if (document instanceof YamlError) {
    return brokenDigest(text, document.message, { start: document.offset, end: document.offset + 1 });
  }
  const binding = document.value;
  if (!isObject(binding)) return other;
  if (binding.$id === undefined) {
    const isBinding = typeof binding.$schema === 'string' && binding.$schema.includes('devicetree.org');
    return isBinding ? brokenDigest(text, 'it has no $id', document.placeOf(['$schema'])) : other;
  }
  const problem = firstMalformedKeyword(binding);
  if (problem) return brokenDigest(text, problem.message, document.placeOf(problem.path));
  try {
    return digestBinding(binding);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return brokenDigest(text, 'its rules nest or multiply past the limit', document.placeOf(['$id']));
  }
}

function digestBinding(binding: JsonObject): Digest {
  const examples = listOf(binding.examples).filter((example) => typeof example === 'string');
  const schema = effectiveSchema(binding);
  const body = JSON.stringify(schema);
  const used = new Set(examples.flatMap((example) => example.match(VENDOR_PROPERTY) ?? []).map((name) => name.trim()));
  const exampleOnly = [...used].filter((name) => !body.includes(`"${name}"`));
  return { summary: { ...summarise(schema), exampleOnly: exampleOnly.length > 0 ? exampleOnly : undefined }, body };
}

export function unreadableDigest(path: string, error: Error): Digest {
  return fileKind(path) === 'text' ? digestFile(path, '') : brokenDigest('', error.message, { start: 0, end: 0 });
}

function brokenDigest(text: string, message: string, place: Stretch): Digest {
  const id = /^\$id:\s*["']?([^\s"'#]+)/m.exec(text)?.[1];
  const rules = text.split(/^examples:/m)[0];
  const listed = /^ {2}compatible:.*\r?\n(?:(?: {3}.*)?\r?\n)*/m.exec(rules)?.[0] ?? '';
  const bare = Array.from(listed.matchAll(/(?:const:|-) +([a-z][\w+.-]*)\s*$/gm), (match) => match[1]);
  const mentions = [...new Set([...(rules.match(VENDOR_AND_NAME) ?? []), ...bare])];
  const keys = [...new Set(Array.from(rules.matchAll(/^ +["']?([\w#,.+-]+)/gm), (match) => match[1]))];
  const [start, end] = [place.start, place.end].map((offset) => Math.min(offset, text.length));
  return { summary: { kind: 'broken', id, message, start, end, mentions, keys }, body: '' };
}

function summarise(binding: JsonObject): SchemaSummary {
  const own = collectValues(member(binding.properties, 'compatible'), { strings: new Set(), patterns: new Set() });
  if (own.strings.size + own.patterns.size > 1) for (const name of GENERIC_COMPATIBLES) own.strings.delete(name);
  const claims = 'select' in binding ? new Set<string>() : own.strings;
  const all = collectCompatibles(binding, { strings: new Set(), patterns: new Set() });
  return {
    kind: 'schema',
    id: (binding.$id as string).replace(/#+$/, ''),
    claims: [...claims],
    mentions: [...all.strings].filter((name) => !claims.has(name)),
    patterns: [...all.patterns].filter(namesParticularDevices),
    select: binding.select ? (compatiblesNeededBy(binding.select) ?? 'any') : undefined,
    types: typeDeclarationsOf(binding),
  };
}

/** Anchored, with no wildcard, and not the rule for which characters any compatible string may have. */
function namesParticularDevices(pattern: string): boolean {
  return /^\^.*\$$/.test(pattern) && !/\.[+*]/.test(pattern) && !/^\^(\[[^\]]*\][+*]?)+\$$/.test(pattern);
}

interface CompatibleValues {
  strings: Set<string>;
  patterns: Set<string>;
}

function membersOf(value: Json | undefined): [string | number, Json][] {
  return Array.isArray(value) ? [...value.entries()] : entriesOf(value);
}

function collectCompatibles(schema: Json, into: CompatibleValues): CompatibleValues {
  for (const [key, inner] of membersOf(schema)) {
    if (key === 'compatible') collectValues(inner, into);
    else if (typeof inner === 'object') collectCompatibles(inner, into);
  }
  return into;
}

function collectValues(schema: Json | undefined, into: CompatibleValues): CompatibleValues {
  for (const [key, inner] of membersOf(schema)) {
    if (key === 'pattern' && typeof inner === 'string')
      (/[\^$[{(]/.test(inner) ? into.patterns : into.strings).add(inner);
    else if (key !== 'const' && key !== 'enum') collectValues(inner, into);
    else for (const value of [inner].flat()) if (typeof value === 'string') into.strings.add(value);
  }
  return into;
}

function compatiblesNeededBy(select: Json): string[] | undefined {
  const contains = memberAt(select, ['properties', 'compatible', 'contains']);
  if (!listOf(member(select, 'required')).includes('compatible') || !isObject(contains)) return undefined;
  const values = 'const' in contains ? [contains.const] : (contains.enum as Json[] | undefined);
  return values?.filter((value) => typeof value === 'string');
}

/** Examples are the last resort, because they also show other devices than the one described. */
function compatiblesInProse(text: string): string[] {
  const find = (part: string): string[] => [
    ...(part.match(VENDOR_AND_NAME) ?? []),
    ...Array.from(part.matchAll(/compatible[^"\n]{0,60}"([\w+.-]+)"/gi), (match) => match[1]),
  ];
  const [rules, ...examples] = text.split(/^[\W\d]{0,8}example/im);
  const inRules = /compatible/i.test(rules) ? find(rules) : [];
  return [...new Set(inRules.length > 0 ? inRules : find(examples.join('')))];
}
