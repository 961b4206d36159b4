// The schemas that bindings themselves must satisfy: ours in schemas/meta, and dtschema's where it is in use.
import { dirname, join } from 'node:path';
import type { FileStore } from '../../text/file-store';
import { Evaluator } from '../evaluation/evaluator';
import type { Failure } from '../evaluation/failure';
import { Schema, SchemaDocument } from '../evaluation/schema';
import { PlainMapping, type Value } from '../evaluation/value';
import { chooseCoreSchemas } from '../loading/core-schemas';
import { entriesOf, isObject, type Json, type JsonObject } from '../loading/json';
import { splitDependencies } from '../loading/rewrite-binding';
import { firstShapeProblem } from '../loading/schema-shape';
import { schemasIn, valueOf } from './binding-text';

const BASE_URL = 'http://devicetree.org/meta-schemas/';

class MetaFolder {
  private readonly documents = new Map<string, SchemaDocument>();

  constructor(folder: string, files: FileStore) {
    for (const name of files.list(folder)) {
      const path = join(folder, name);
      const json = structuredClone(valueOf(files.tryRead(path)));
      if (!isObject(json) || firstShapeProblem(json)) continue;
      for (const { schema } of schemasIn(json)) splitDependencies(schema);
      this.documents.set(
        BASE_URL + name,
        new SchemaDocument(BASE_URL + name, path, json, (id) => this.documents.get(id)),
      );
    }
  }

  schemaAt(reference: string): Schema | undefined {
    const [name, pointer = ''] = reference.split('#');
    const found = this.documents.get(BASE_URL + name)?.resolve(`#${pointer}`);
    return found instanceof Schema ? found : undefined;
  }
}

export interface MetaFailures {
  /** Of JSON Schema's own rules, which always apply. */
  general: Failure[];
  /** Of our meta-schemas. */
  own(): Failure[];
  /** Of dtschema's, if they are in use. */
  installed: Failure[] | undefined;
}

export class MetaSchemas {
  private readonly own: MetaFolder;
  private readonly installed: MetaFolder;

  /** `choice` is the `schemas` setting. Throws SchemaFolderError. */
  constructor(choice: string, files: FileStore) {
    const [builtin] = chooseCoreSchemas('builtin', files).folders;
    const [chosen] = chooseCoreSchemas(choice, files).folders;
    this.own = new MetaFolder(join(builtin, 'meta'), files);
    this.installed = new MetaFolder(join(dirname(chosen), 'meta-schemas'), files);
  }

  failuresOf(binding: JsonObject): MetaFailures {
    const kind = binding.$schema === `${BASE_URL}base.yaml#` ? 'base' : 'core';
    const value = asValue(binding);
    const failures = (schema: Schema): Failure[] => new Evaluator().failures(schema, value);
    const installed = this.installed.schemaAt(`${kind}.yaml`);
    return {
      general: failures(this.ownSchema('json-schema.yml#/$defs/schema')),
      own: () => failures(this.ownSchema(`binding.yml#/$defs/${kind}`)),
      installed: installed && failures(installed),
    };
  }

  private ownSchema(reference: string): Schema {
    const schema = this.own.schemaAt(reference);
    if (!schema) throw new Error(`this installation of dtlens lacks schemas/meta/${reference}`);
    return schema;
  }
}

export function asValue(json: Json): Value {
  if (Array.isArray(json)) return json.map(asValue);
  return isObject(json) ? new PlainMapping(new Map(entriesOf(json).map(([key, item]) => [key, asValue(item)]))) : json;
}
