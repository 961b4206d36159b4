// The keys of a binding with those of its includes merged in, each of which remembers where it was written.
import { entriesOf, isObject, type Json, type JsonPath } from '../../base/json';
import { perObject } from '../../base/remembered';
import type { Finding } from '../../findings/finding';
import { makeFinding, type Rule } from '../../findings/rule';
import { nearestName } from '../../text/nearest-name';
import type { SourceFile, Span } from '../../text/source-file';
import { parseYaml, YamlError } from '../../text/yaml-document';
import { changeWordFix } from '../fixes';
import { ZEPHYR_BINDING_RULES } from './rules';

export interface Entry {
  file: SourceFile;
  path: JsonPath;
  /** As written in `file`. For a mapping, read `members`, which has the included keys too. */
  value: Json;
  members?: Map<string, Entry>;
}

export interface IncludeFinder {
  /** A binding is included by its bare file name, from any folder. */
  fileNamed(name: string): SourceFile | undefined;
  fileNames(): Iterable<string>;
}

export const FILTER_KEYS = ['property-allowlist', 'property-blocklist'];
/** The including file's value wins. Any other key must have the same value in both. */
const OVERRIDABLE = ['description', 'title', 'examples', 'compatible', 'class', 'include', 'dependency-mode'];
/** Includes form a graph, in which a file may be reached in exponentially many ways. */
const MAX_INCLUDES = 500;

export const documentOf = perObject((file: SourceFile) => parseYaml(file.text, 'zephyr'));

/** The key of an entry, or an item of a list below it. */
export function spanOf({ file, path }: Entry, ...below: JsonPath): Span {
  const document = documentOf(file);
  const place = document instanceof YamlError ? undefined : document.placeOf([...path, ...below]);
  return place?.end ? { file, ...place } : file.lineSpan(0);
}

/** The string value of an entry, or else its key. */
export function valueSpanOf(entry: Entry): Span {
  const key = spanOf(entry);
  const line = entry.file.lineSpanAt(key.start);
  const text = String(entry.value);
  const start = entry.file.text.indexOf(text, typeof entry.path.at(-1) === 'number' ? key.start : key.end);
  return start < 0 || start > line.end ? key : { ...key, start, end: start + text.length };
}

export function valueAt(entry: Entry | undefined, key: string): Json | undefined {
  return entry?.members?.get(key)?.value;
}

export function entryOf(file: SourceFile, path: JsonPath, value: Json): Entry {
  if (!isObject(value)) return { file, path, value };
  const members = new Map(entriesOf(value).map(([key, item]) => [key, entryOf(file, [...path, key], item ?? null)]));
  return { file, path, value, members };
}

/** The items of an `include`, each a name or a mapping. */
export function includeItems({ file, path, value }: Entry): Entry[] {
  if (!Array.isArray(value)) return [entryOf(file, path, value)];
  return value.map((item, index) => entryOf(file, [...path, index], item));
}

/** Reads one binding. */
export class EntryReader {
  readonly problems: Finding[] = [];
  private readonly open: SourceFile[] = [];
  private includes = 0;

  constructor(private readonly finder: IncludeFinder) {}

  /** Undefined if the file holds no mapping. */
  read(file: SourceFile): Entry | undefined {
    const document = documentOf(file);
    if (document instanceof YamlError) {
      this.report(ZEPHYR_BINDING_RULES.shape, file.lineSpanAt(document.offset), `not valid YAML: ${document.message}`);
      return undefined;
    }
    const top = entryOf(file, [], document.value);
    if (!top.members) return void this.report(ZEPHYR_BINDING_RULES.shape, spanOf(top), 'a binding must be a mapping');
    this.open.push(file);
    this.mergeIncludes(top);
    this.open.pop();
    return top;
  }

  /** Replaces the `include` of a binding or a child binding with what it includes. */
  mergeIncludes(binding: Entry): void {
    const include = binding.members!.get('include');
    if (!include) return;
    binding.members!.delete('include');
    const all = entryOf(binding.file, binding.path, {});
    for (const item of includeItems(include)) {
      const included = this.readIncluded(item.members?.get('name') ?? item);
      if (!included) continue;
      if (item.members) this.filter(included, item);
      this.merge(all, included, false);
    }
    this.merge(binding, all, true);
  }

  report(rule: Rule, span: Span, message: string, details?: Partial<Finding>): void {
    this.problems.push(makeFinding(rule, span, message, details));
  }

  private readIncluded(name: Entry): Entry | undefined {
    const fail = (message: string, details?: Partial<Finding>): undefined =>
      void this.report(ZEPHYR_BINDING_RULES.include, valueSpanOf(name), message, details);
    if (typeof name.value !== 'string') return fail("an include is a file's name, or a mapping that has it as name");
    const file = this.finder.fileNamed(name.value);
    if (file && this.open.includes(file)) return fail(`${name.value} includes itself`);
    if (file && ++this.includes <= MAX_INCLUDES) return this.read(file);
    if (file)
      return this.includes > MAX_INCLUDES + 1 ? undefined : fail(`more than ${MAX_INCLUDES} files are included`);
    const nearest = nearestName(name.value, this.finder.fileNames(), 2);
    const advice = nearest ? `; did you mean ${nearest}?` : '';
    return fail(`no bindings folder has ${name.value}${advice}`, { fixes: changeWordFix(valueSpanOf(name), nearest) });
  }

  private filter(included: Entry, filters: Entry): void {
    const [allowed, blocked] = FILTER_KEYS.map((key) => filters.members?.get(key));
    if (allowed && blocked)
      this.report(
        ZEPHYR_BINDING_RULES.include,
        spanOf(blocked),
        `an include can't have both ${FILTER_KEYS.join(' and ')}`,
      );
    const list = allowed ?? blocked;
    const properties = included.members?.get('properties')?.members ?? new Map<string, Entry>();
    if (list && Array.isArray(list.value)) {
      for (const name of properties.keys())
        if (list.value.includes(name) !== (list === allowed)) properties.delete(name);
    } else if (list) {
      this.report(ZEPHYR_BINDING_RULES.shape, spanOf(list), `${list.path.at(-1)} must be a list of names`);
    }
    const [child, childFilters] = [included, filters].map(({ members }) => members?.get('child-binding'));
    if (child && childFilters) this.filter(child, childFilters);
  }

  private merge(into: Entry, from: Entry, isIncluder: boolean): void {
    for (const [key, theirs] of from.members!) {
      const ours = into.members!.get(key);
      const contradict = (message: string): void =>
        this.report(ZEPHYR_BINDING_RULES.include, spanOf(ours!), message, {
          related: [{ span: spanOf(theirs), message: 'the included value' }],
        });
      // A key that has no value yet is being typed.
      if (!ours || (ours.value === null && theirs.members)) into.members!.set(key, theirs);
      else if (ours.members && theirs.members) this.merge(ours, theirs, isIncluder);
      else if (key !== 'required') {
        if (!OVERRIDABLE.includes(key) && JSON.stringify(ours.value) !== JSON.stringify(theirs.value))
          contradict(`${key} is ${JSON.stringify(theirs.value)} in an included binding, and can't be changed`);
      } else if (theirs.value === true && ours.value !== true) {
        if (isIncluder) contradict("an included binding requires this property, so it can't be made optional");
        into.members!.set(key, theirs);
      }
    }
  }
}
