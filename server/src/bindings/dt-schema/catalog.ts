// All bindings at one moment, by id, by compatible string and by `select`. Any change makes a new catalog.
import { sep } from 'node:path';
import { nearestName } from '../../text/nearest-name';
import { remembered } from '../../base/remembered';
import type { Evaluator } from './evaluation/evaluator';
import { PythonPattern } from './evaluation/python-pattern';
import { SchemaDocument } from './evaluation/schema';
import { UNKNOWN, type Mapping } from './evaluation/value';
import type { IndexedFile } from './loading/index-cache';
import type { JsonObject } from '../../base/json';
import type { BrokenSummary, SchemaSummary } from './loading/summary';
import { Selection } from './selection';
import { PropertyTypes } from './types/property-types';

export type SchemaFile = IndexedFile & { summary: SchemaSummary };
export type BrokenFile = IndexedFile & { summary: BrokenSummary };

/** Strings for examples and tests, for which dt-validate expects no binding. */
const PLACEHOLDER_COMPATIBLE = /^(foo|test,)/;
const MAX_REMEMBERED = 5000;

export class Catalog {
  readonly types: PropertyTypes;
  readonly broken: BrokenFile[] = [];
  /** Files that are ignored because an earlier one of the same folder has their `$id`. */
  readonly duplicates: { file: SchemaFile; original: IndexedFile }[] = [];
  private readonly byId = new Map<string, SchemaFile | BrokenFile>();
  readonly schemas: SchemaFile[] = [];
  private readonly texts: IndexedFile[] = [];
  /** For each compatible string, the binding that is applied to it. */
  private readonly claimed = new Map<string, SchemaFile | BrokenFile>();
  private readonly mentioned = new Map<string, SchemaFile>();
  private readonly exampleOnly = new Set<string>();
  private readonly patterns: [PythonPattern, SchemaFile][] = [];
  private readonly selectedByCompatible = new Map<string, SchemaFile[]>();
  private readonly selectedByAnything: SchemaFile[] = [];
  private readonly documents = new Map<SchemaFile, SchemaDocument>();
  private textBindings: Map<string, string> | undefined = undefined;
  private selection: Selection | undefined = undefined;
  private knownCompatibles: string[] | undefined = undefined;

  /** `folders` is in order of precedence. */
  constructor(folders: IndexedFile[][]) {
    for (const files of folders) this.addFolder(files);
    for (const file of this.schemas) this.addSchema(file);
    for (const file of this.broken) {
      for (const name of file.summary.mentions) if (!this.documenting(name)) this.claimed.set(name, file);
    }
    this.types = new PropertyTypes(this.schemas.map((file) => file.summary.types));
  }

  get compatibles(): readonly string[] {
    return (this.knownCompatibles ??= [...new Set([...this.claimed.keys(), ...this.mentioned.keys()])].sort());
  }

  /** How many bindings have been parsed from the index. */
  get loaded(): number {
    return this.documents.size;
  }

  document(file: SchemaFile): SchemaDocument {
    let document = this.documents.get(file);
    if (!document) {
      const json = JSON.parse(file.body.toString()) as JsonObject;
      document = new SchemaDocument(file.summary.id, file.path, json, (id) => this.documentWithId(id));
      this.documents.set(file, document);
    }
    return document;
  }

  pathOfId(id: string): string | undefined {
    return this.byId.get(id)?.path;
  }

  private documentWithId(id: string): SchemaDocument | 'broken' | undefined {
    const file = this.byId.get(id);
    return file && (isSchemaFile(file) ? this.document(file) : 'broken');
  }

  /** The binding of the node's first compatible string that has one, then each whose `select` the node passes. */
  bindingsFor(node: Mapping, evaluator: Evaluator, withDormant = false): SchemaDocument[] {
    const value = node.has('compatible') ? node.get('compatible') : UNKNOWN;
    const compatibles = Array.isArray(value) ? value.filter((entry) => typeof entry === 'string') : [];
    const own = compatibles.map((name) => this.claimed.get(name)).find((file) => file);
    const found = own && isSchemaFile(own) ? [this.document(own)] : [];
    // `contains` holds for anything that isn't a list, so for dt-validate such a value passes every one of them.
    const names = value instanceof Uint8Array ? [...this.selectedByCompatible.keys()] : compatibles;
    const candidates = new Set(names.flatMap((name) => this.selectedByCompatible.get(name) ?? []));
    for (const file of candidates) {
      const document = this.document(file);
      if (evaluator.judge(document.selector!, node) === 'pass') found.push(document);
    }
    this.selection ??= new Selection(this.selectedByAnything.map((file) => this.document(file)));
    return found.concat(this.selection.of(node, evaluator, withDormant));
  }

  /** The file that documents a compatible string, as its binding or otherwise. */
  documenting(compatible: string): SchemaFile | BrokenFile | undefined {
    return (
      this.claimed.get(compatible) ??
      this.selectedByCompatible.get(compatible)?.[0] ??
      this.mentioned.get(compatible) ??
      this.matchingPattern(compatible)
    );
  }

  isDocumented(compatible: string): boolean {
    return this.documenting(compatible) !== undefined || PLACEHOLDER_COMPATIBLE.test(compatible);
  }

  /**
   * Whether a property's lack of a type isn't the board's mistake. Either a broken binding names it, or an example uses
   * it: then an older dtschema defined it, before vendors' properties moved into the kernel.
   */
  excusesMissingType(property: string): boolean {
    return this.exampleOnly.has(property) || this.broken.some((file) => file.summary.keys.includes(property));
  }

  /** The path of the `.txt` binding that mentions a compatible string. A file named after the device wins. */
  textBindingOf(compatible: string): string | undefined {
    if (!this.textBindings) {
      this.textBindings = new Map();
      for (const { path, body } of this.texts) {
        for (const name of body.toString().split('\n')) {
          const isNamedAfterIt = path.includes(name.slice(name.indexOf(',') + 1), path.lastIndexOf(sep));
          if (name !== '' && (isNamedAfterIt || !this.textBindings.has(name))) this.textBindings.set(name, path);
        }
      }
    }
    return this.textBindings.get(compatible);
  }

  readonly nearestCompatible = remembered(MAX_REMEMBERED, (compatible): string | undefined => {
    // Two typos at most, and in either the vendor or the device, or any chip would be "near" its siblings.
    const comma = compatible.indexOf(',');
    const [vendor, device] = [compatible.slice(0, comma + 1), compatible.slice(Math.max(0, comma))];
    const candidates: string[] = [];
    for (const names of [this.claimed.keys(), this.mentioned.keys()]) {
      for (const name of names) if (name.startsWith(vendor) || name.endsWith(device)) candidates.push(name);
    }
    return nearestName(compatible, candidates, compatible.length < 8 ? 1 : 2);
  });

  readonly nearestTypedProperty = remembered(MAX_REMEMBERED, (name): string | undefined =>
    nearestName(name, this.types.names, name.length < 12 ? 1 : 2),
  );

  private readonly matchingPattern = remembered(
    MAX_REMEMBERED,
    (compatible) => this.patterns.find(([each]) => each.testQuietly(compatible))?.[1],
  );

  private addFolder(files: IndexedFile[]): void {
    const own = new Map<string, SchemaFile | BrokenFile>();
    for (const file of files) {
      if (file.summary.kind === 'text') this.texts.push(file);
      if (isBrokenFile(file)) this.broken.push(file);
      if ((!isSchemaFile(file) && !isBrokenFile(file)) || file.summary.id === undefined) continue;
      const { id } = file.summary;
      const rival = own.get(id);
      // A copy that was made to start a new binding must not displace its original.
      const [original, copy] = !rival || pathMatchesId(file, id) ? [file, rival] : [rival, file];
      own.set(id, original);
      if (copy && isSchemaFile(copy)) this.duplicates.push({ file: copy, original });
    }
    for (const [id, file] of own) {
      if (this.byId.has(id)) continue;
      this.byId.set(id, file);
      if (isSchemaFile(file)) this.schemas.push(file);
    }
  }

  private addSchema(file: SchemaFile): void {
    const { id, claims, mentions, patterns, select, exampleOnly = [] } = file.summary;
    for (const name of exampleOnly) this.exampleOnly.add(name);
    for (const name of claims) {
      // Of two that claim one string, dt-validate uses the last by id.
      if ((this.claimed.get(name)?.summary.id ?? '') < id) this.claimed.set(name, file);
    }
    for (const name of mentions) if (!this.mentioned.has(name)) this.mentioned.set(name, file);
    for (const source of patterns) this.patterns.push([new PythonPattern(source), file]);
    if (select === 'any') this.selectedByAnything.push(file);
    else {
      for (const name of select ?? []) {
        this.selectedByCompatible.set(name, [...(this.selectedByCompatible.get(name) ?? []), file]);
      }
    }
  }
}

export function isSchemaFile(file: IndexedFile): file is SchemaFile {
  return file.summary.kind === 'schema';
}

function isBrokenFile(file: IndexedFile): file is BrokenFile {
  return file.summary.kind === 'broken';
}

function pathMatchesId(file: IndexedFile, id: string): boolean {
  return file.path.replaceAll(sep, '/').endsWith(id.replace(/^.*?\/schemas\//, '/'));
}
