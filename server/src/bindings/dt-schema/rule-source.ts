// Maps a rule of an effective schema back to the YAML that its author wrote.
import { remembered } from '../../base/remembered';
import type { FileStore } from '../../files/file-store';
import type { SourceFile, Span } from '../../text/source-file';
import type { Schema } from './evaluation/schema';
import { listOf, member, memberAt, type Json, type JsonPath } from '../../base/json';
import { parseYaml, YamlDocument } from '../../text/yaml-document';

const MAX_PARSED_FILES = 100;

/** For each key that expanding shorthand can add, the keys that it may have come from. */
const WRITTEN_AS = new Map<string | number, string[]>([
  ['interrupts-extended', ['interrupts']],
  ['dependentRequired', ['dependencies']],
  ['dependentSchemas', ['dependencies', 'dependentRequired']],
  ['enum', ['oneOf', 'anyOf']],
  ['minItems', ['maxItems', 'items']],
  ['maxItems', ['items', 'minItems']],
]);

export class RuleSource {
  private spans = new WeakMap<Schema, Map<string, Span | undefined>>();
  private spansRevision = 0;

  constructor(private readonly files: FileStore) {}

  /** The key that `steps` lead to from `schema`, or its nearest ancestor that is in the file. */
  span(schema: Schema, ...steps: JsonPath): Span | undefined {
    return this.cachedSpan(schema, steps.join('/'), () =>
      this.spanIn(schema.document.path, [...schema.path, ...steps]),
    );
  }

  /** `name` in the `required` list of `schema`, or in the list that `schema` was expanded from. */
  requirement(schema: Schema, name: string): Span | undefined {
    return this.cachedSpan(schema, `requires ${name}`, () => {
      const root = this.documentOf(schema)?.value;
      const { path } = schema;
      for (const holder of path.at(-2) === 'allOf' ? [path, path.slice(0, -2)] : [path]) {
        const index = listOf(memberAt(root, [...holder, 'required'])).indexOf(name);
        if (index >= 0) return this.spanIn(schema.document.path, [...holder, 'required', index]);
      }
      return undefined;
    });
  }

  private cachedSpan(schema: Schema, key: string, find: () => Span | undefined): Span | undefined {
    // An edit of a binding may move its text and leave its rules as they are.
    const revision = this.files.revisionOf(['yaml']);
    if (revision !== this.spansRevision) [this.spans, this.spansRevision] = [new WeakMap(), revision];
    const known = this.spans.get(schema) ?? new Map<string, Span | undefined>();
    if (!known.has(key)) this.spans.set(schema, known.set(key, find()));
    return known.get(key);
  }

  spanIn(path: string, steps: JsonPath): Span | undefined {
    const file = this.files.tryRead(path);
    const document = file && this.parse(file);
    if (!file || !document) return undefined;
    const written = writtenPath(document.value, steps).path;
    return { file, ...document.placeOf(written.length > 0 ? written : ['$id']) };
  }

  /** The schema as written, with its prose. Undefined for one that only shorthand implies. */
  written(schema: Schema): Json | undefined {
    const document = this.documentOf(schema);
    const found = document && writtenPath(document.value, schema.path);
    return found?.exact ? found.value : undefined;
  }

  private documentOf(schema: Schema): YamlDocument | undefined {
    const file = this.files.tryRead(schema.document.path);
    return file && this.parse(file);
  }

  private readonly parse = remembered(MAX_PARSED_FILES, (file: SourceFile) => {
    const document = parseYaml(file.text);
    return document instanceof YamlDocument ? document : undefined;
  });
}

/** Skips the steps that expanding shorthand inserted. */
function writtenPath(root: Json, steps: JsonPath): { path: JsonPath; value: Json; exact: boolean } {
  const path: (string | number)[] = [];
  let value = root;
  let exact = true;
  for (const step of steps) {
    const written = [step, ...(WRITTEN_AS.get(step) ?? [])].find((name) => member(value, name) !== undefined);
    if (written === undefined) {
      exact = false;
    } else {
      path.push(written);
      value = member(value, written)!;
    }
  }
  return { path, value, exact };
}
