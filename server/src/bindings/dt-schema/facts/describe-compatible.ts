import { fileKind } from '../../../files/file-kinds';
import type { FileStore } from '../../../files/file-store';
import type { Span } from '../../../text/source-file';
import type { CompatibleDescription } from '../../descriptions';
import { isSchemaFile, type Catalog } from '../catalog';
import type { Schema } from '../evaluation/schema';
import type { RuleSource } from '../rule-source';
import { nodeNameInExamples, propertiesInExamples, propertiesInProse } from './binding-examples';
import { proseOf } from './describe-member';
import { valueLimits } from './value-limits';

const MAX_FALLBACK_LISTS = 16;

export function describeCompatible(
  compatible: string,
  catalog: Catalog,
  source: RuleSource,
  files: FileStore,
): CompatibleDescription | undefined {
  const file = catalog.documenting(compatible);
  const path = file?.path ?? catalog.textBindingOf(compatible);
  if (path === undefined) return undefined;
  const root = file && isSchemaFile(file) ? catalog.document(file).root : undefined;
  const rule = root?.node?.names.has('compatible') ? root.inner('properties', 'compatible') : undefined;
  const forms = rule ? formsStartingWith(compatible, rule, false) : [];
  const fallbacks = new Map(forms.flatMap((form) => form.fallbacks).map((list) => [list.join(' '), list]));
  const text = (): string | undefined => files.tryRead(path)?.text;
  return {
    kind: file ? 'schema' : 'text',
    path,
    fallbacks: [...fallbacks.values()],
    deprecated: root?.deprecated === true || (forms.length > 0 && forms.every((form) => form.deprecated)),
    title: () => (root ? proseOf(source.written(root), 'title') : text()?.match(/\w.*/)?.[0]),
    description: () => root && proseOf(source.written(root), 'description'),
    span: () => mentionIn(path, compatible, files),
    exampleProperties: () => (file ? propertiesInExamples(text()) : propertiesInProse(text())),
    exampleNodeName: () => nodeNameInExamples(text()),
  };
}

/** The first place that names the whole string, other than the `$id`; failing that, the start of the file. */
export function mentionIn(path: string, compatible: string, files: FileStore): Span | undefined {
  const file = files.tryRead(path);
  if (!file) return undefined;
  const { text } = file;
  const from = fileKind(path) === 'text' ? 0 : Math.max(0, text.search(/^properties:/m));
  const next = (after: number): number => (compatible === '' ? -1 : text.indexOf(compatible, after));
  for (let start = next(from); start >= 0; start = next(start + 1)) {
    const end = start + compatible.length;
    if (!/[\w,/-]/.test(text[start - 1] ?? '') && !/^(\.?[\w-])/.test(text.slice(end, end + 2))) {
      return { file, start, end };
    }
  }
  return { file, start: 0, end: 0 };
}

interface Form {
  fallbacks: string[][];
  deprecated: boolean;
}

function formsStartingWith(compatible: string, schema: Schema, deprecated: boolean): Form[] {
  deprecated ||= schema.deprecated;
  const { oneOf = [], anyOf = [], allOf = [] } = schema.logic ?? {};
  const forms = [...oneOf, ...anyOf, ...allOf].flatMap((branch) => formsStartingWith(compatible, branch, deprecated));
  if (!schema.list) return forms;
  const { positional, rest, minItems } = schema.list;
  const items = positional.length > 0 ? positional : rest ? [rest] : [];
  const [first, ...others] = items.map((item) => valueLimits([item], []).values?.map(String) ?? []);
  if (!first?.includes(compatible)) return forms;
  let fallbacks: string[][] = [[]];
  const shorter: string[][] = [];
  for (const [index, choices] of others.entries()) {
    if (index + 1 >= minItems) shorter.push(...fallbacks);
    fallbacks = fallbacks.flatMap((list) => choices.map((choice) => [...list, choice])).slice(0, MAX_FALLBACK_LISTS);
  }
  deprecated ||= items[0].deprecated || items[0].deprecatedValues?.includes(compatible) === true;
  return [...forms, { fallbacks: [...fallbacks, ...shorter], deprecated }];
}
