// The schemas that bindings themselves must satisfy: ours in schemas/meta, and dtschema's where it is in use.
import { dirname, join } from 'node:path';
import type { FileStore } from '../../../files/file-store';
import { Evaluator } from '../evaluation/evaluator';
import type { Failure } from '../evaluation/failure';
import { Schema, SchemaDocument } from '../evaluation/schema';
import { PlainMapping, type Value } from '../evaluation/value';
import { chooseCoreSchemas } from '../loading/core-schemas';
import { entriesOf, isObject, type Json, type JsonObject } from '../../../base/json';
import { firstMalformedKeyword } from '../loading/keyword-forms';
import { mapSubschemas } from '../loading/subschemas';
import { splitDependencies } from '../shorthand/node-shorthand';
import { valueOf } from './binding-text';

export const META_SCHEMAS_URL = 'http://devicetree.org/meta-schemas/';

/** A pattern of the meta-schemas ran out of time on some text of the binding. */
export class MetaSchemaTimeout extends Error {}

class MetaFolder {
  private readonly documents = new Map<string, SchemaDocument>();

  constructor(
    private readonly folder: string,
    private readonly files: FileStore,
  ) {
    this.load();
  }

  /** Undefined if the folder has no such schema. Throws MetaSchemaTimeout. */
  failures(reference: string, value: Value, triesLeft = 2): Failure[] | undefined {
    const [name, pointer = ''] = reference.split('#');
    const schema = this.documents.get(META_SCHEMAS_URL + name)?.resolve(`#${pointer}`);
    if (!(schema instanceof Schema)) return undefined;
    const evaluator = new Evaluator();
    const failures = evaluator.failures(schema, value);
    const timeout = evaluator.defects.find(({ steps }) => steps.length === 0);
    if (!timeout) return failures;
    // A pattern that ran out of time stays disabled, but a busy machine may be the cause, so reload and retry.
    this.load();
    if (triesLeft === 1) throw new MetaSchemaTimeout(timeout.message);
    return this.failures(reference, value, triesLeft - 1);
  }

  private load(): void {
    const { folder, files } = this;
    for (const name of files.list(folder)) {
      const path = join(folder, name);
      const json = valueOf(files.tryRead(path));
      if (!isObject(json) || firstMalformedKeyword(json)) continue;
      const id = META_SCHEMAS_URL + name;
      const document = new SchemaDocument(id, path, withSplitDependencies(json), (other) => this.documents.get(other));
      this.documents.set(id, document);
    }
  }
}

function withSplitDependencies(schema: JsonObject): JsonObject {
  return mapSubschemas(splitDependencies(schema), withSplitDependencies);
}

export class MetaSchemas {
  readonly own: MetaFolder;
  /** dtschema's. Empty unless it is in use. */
  readonly installed: MetaFolder;

  /** `choice` is the `schemas` setting. Throws SchemaFolderError. */
  constructor(choice: string, files: FileStore) {
    const [builtin] = chooseCoreSchemas('builtin', files).folders;
    const [chosen] = chooseCoreSchemas(choice, files).folders;
    this.own = new MetaFolder(join(builtin, 'meta'), files);
    this.installed = new MetaFolder(join(dirname(chosen), 'meta-schemas'), files);
  }
}

export function asValue(json: Json): Value {
  if (Array.isArray(json)) return json.map(asValue);
  return isObject(json) ? new PlainMapping(new Map(entriesOf(json).map(([key, item]) => [key, asValue(item)]))) : json;
}
