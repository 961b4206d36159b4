// One version of a binding file: its values as the kernel's tools read them, and where each is written.
import { perObject } from '../../../base/remembered';
import { entriesAlong, type YamlEntry, type YamlNodes } from '../../../syntax/yaml-nodes';
import type { SourceFile, Span } from '../../../text/source-file';
import { isObject, type Json, type JsonObject, type JsonPath } from '../../../base/json';
import { forEachSubschema } from '../loading/subschemas';
import { parseYaml, YamlDocument } from '../../../text/yaml-document';

/** The result is cached, so its values must not be changed. */
export const yamlOf = perObject((file: SourceFile) => parseYaml(file.text));

/** Undefined if the file isn't YAML. */
export function valueOf(file: SourceFile | undefined): Json | undefined {
  const document = file && yamlOf(file);
  return document instanceof YamlDocument ? document.value : undefined;
}

export interface WrittenSchema {
  schema: JsonObject;
  path: JsonPath;
}

/** `schema` and every schema inside it, the outer before the inner. */
export function schemasIn(schema: Json | undefined, path: JsonPath = [], into: WrittenSchema[] = []): WrittenSchema[] {
  if (!isObject(schema)) return into;
  into.push({ schema, path });
  forEachSubschema(schema, (inner, steps) => schemasIn(inner, [...path, ...steps], into));
  return into;
}

export function startsWith(path: JsonPath, start: JsonPath): boolean {
  return start.every((step, index) => path[index] === step);
}

export class BindingText {
  /** Undefined if the file isn't YAML. */
  readonly value: Json | undefined = valueOf(this.file);
  readonly schemas: WrittenSchema[] = schemasIn(this.value);

  constructor(
    readonly file: SourceFile,
    readonly nodes: YamlNodes,
  ) {}

  /** Undefined for a value that came through a YAML alias. */
  entryAt(path: JsonPath): YamlEntry | undefined {
    return entriesAlong(this.nodes.root, path)[path.length - 1];
  }

  /** The key at `path`, or the first line of a list entry. Falls back to the nearest ancestor that exists. */
  keySpan(path: JsonPath): Span {
    const entry = entriesAlong(this.nodes.root, path).at(-1);
    if (entry) return entry.key ?? firstLineOf(entry.value ?? entry);
    const { root } = this.nodes;
    return (root?.kind === 'mapping' && root.entries[0]?.key) || firstLineOf(root ?? this.file.lineSpan(0));
  }

  /** The value at `path`, or its key where the value is a block of lines. */
  valueSpan(path: JsonPath): Span {
    const value = this.entryAt(path)?.value;
    if (value?.kind === 'scalar' && value.style === 'plain' && path.at(-2) === 'required') {
      // A name runs on to another line when that line has lost its dash.
      const line = this.file.lineSpanAt(value.end).start;
      return { ...value, start: Math.max(value.start, line + this.file.indentAt(line).length) };
    }
    const isShort = value && (value.kind === 'scalar' ? value.style !== 'block' : value.isFlow);
    return isShort && firstLineOf(value).end === value.end ? value : this.keySpan(path);
  }
}

export function firstLineOf({ file, start, end }: Span): Span {
  return { file, start, end: Math.max(start, Math.min(end, file.lineSpanAt(start).end)) };
}
