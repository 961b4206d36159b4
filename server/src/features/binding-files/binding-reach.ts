// Which nodes may get other verdicts after some bindings have changed.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { unlessThrown } from '../../base/expected-error';
import { entriesOf, isObject, type Json, type JsonObject, member } from '../../base/json';
import { type Digest, digestFile, GENERIC_COMPATIBLES } from '../../bindings/dt-schema/loading/summary';
import type { FileStore } from '../../files/file-store';
import { escapeRegExp } from '../../text/escape-regexp';

export interface BindingReach {
  /** The bindings that refer to a changed one, however indirectly. */
  referrers: string[];
  /** A rule has changed that any node may fall under. */
  isEverywhere: boolean;
  /** Matches a source that names one of their compatible strings, or a property whose type has changed. */
  mention?: RegExp;
}

/** In Zephyr's dialect. */
const OWN_COMPATIBLE = /^compatible:\s*["']?([^\s"']+)/m;

/** `changed` are YAML files, and `neighbours` gives those that might refer to one. */
export function reachOfBindings(
  now: FileStore,
  earlier: FileStore,
  changed: string[],
  neighbours: () => string[],
): BindingReach {
  const words = new Set<string>();
  const patterns = new Set<string>();
  let isEverywhere = false;
  const addDevicesOf = (path: string, text: string): void => {
    const { summary } = digestFile(path, text);
    const own = OWN_COMPATIBLE.exec(text)?.[1];
    const {
      claims = [],
      mentions = [],
      select,
    } = { claims: undefined, mentions: undefined, select: undefined, ...summary };
    const particular = mentions.filter((name) => !GENERIC_COMPATIBLES.includes(name));
    for (const name of [...claims, ...particular, ...(Array.isArray(select) ? select : []), ...(own ? [own] : [])])
      words.add(`"${name}"`);
    for (const source of summary.kind === 'schema' ? summary.patterns : [])
      patterns.add(`"(?:${source.slice(1, -1)})"`);
    isEverywhere ||= select === 'any';
  };

  let altered = changed.filter((path) => {
    const texts = [earlier, now].map((files) => files.skim(path)?.text ?? '');
    const [before, after] = texts.map((text) => digestFile(path, text));
    if (hasNoStricterRule(before, after)) return false;
    for (const text of texts) addDevicesOf(path, text);
    for (const name of retypedProperties(before, after)) words.add(name);
    return true;
  });
  const referrers = new Set<string>();
  const texts = new Map(altered.length > 0 ? neighbours().map((path) => [path, now.skim(path)?.text ?? '']) : []);
  while (altered.length > 0) {
    const reference = new RegExp(`[\\s/"'[,](?:${altered.map((path) => escapeRegExp(basename(path))).join('|')})`);
    altered = [...texts.keys()].filter((path) => !changed.includes(path) && reference.test(texts.get(path)!));
    for (const path of altered) {
      referrers.add(path);
      addDevicesOf(path, texts.get(path)!);
      texts.delete(path);
    }
  }
  const choices = [...[...words].map(escapeRegExp), ...[...patterns].filter(isRegExp)];
  return {
    referrers: [...referrers],
    isEverywhere,
    mention: choices.length > 0 ? new RegExp(choices.join('|')) : undefined,
  };
}

/** True of a change in prose or examples, and of a new vendor prefix, which would otherwise affect every board. */
function hasNoStricterRule(before: Digest, after: Digest): boolean {
  if (before.summary.kind !== 'schema' || !isDeepStrictEqual(before.summary, after.summary)) return false;
  const [old, fresh] = [before, after].map(({ body }) => JSON.parse(body) as JsonObject);
  const allowsAnything = (schema: Json): boolean =>
    schema === true || (isObject(schema) && entriesOf(schema).length === 0);
  for (const key of ['properties', 'patternProperties']) {
    for (const [name, schema] of entriesOf(fresh[key]))
      if (member(old[key], name) === undefined && allowsAnything(schema)) delete (fresh[key] as JsonObject)[name];
  }
  return isDeepStrictEqual(old, fresh);
}

/** One binding's type for a property decides how that name is decoded in every node. */
function retypedProperties(...versions: Digest[]): string[] {
  const [before, after] = versions.map(({ summary }) => (summary.kind === 'schema' ? summary.types.named : []));
  const missingFrom = (some: typeof before, others: typeof before): string[] =>
    some.filter((type) => !others.some((other) => isDeepStrictEqual(type, other))).map(([name]) => name);
  // Only a vendor's own: a common name such as `clocks` has its type from the core schemas.
  return [...missingFrom(before, after), ...missingFrom(after, before)].filter((name) => name.includes(','));
}

function isRegExp(source: string): boolean {
  return unlessThrown([SyntaxError], () => new RegExp(source)) !== undefined;
}
