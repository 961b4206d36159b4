// Where a `$ref` leads, in bindings as they are written.
import type { FileStore } from '../../../files/file-store';
import type { SourceFile } from '../../../text/source-file';
import type { Catalog } from '../catalog';
import { entriesOf, isObject, type Json, type JsonPath, member, memberAt, objectsOf } from '../../../base/json';
import { valueOf } from './binding-text';

export const SCHEMAS_URL = 'http://devicetree.org/schemas/';
export const CORE_META_SCHEMA = 'http://devicetree.org/meta-schemas/core.yaml#';
const MAX_GATHERED = 2000;

/** A schema in some file. `value` is missing where the pointer leads nowhere or the file isn't YAML. */
export interface Referent {
  file: SourceFile;
  /** Without the closing `#`. */
  id: string;
  path: JsonPath;
  value: Json | undefined;
}

export function typeReference(type: string): string {
  return `/schemas/types.yaml#/definitions/${type}`;
}

/** The `$ref` by which other bindings refer to the one with this id. */
export function referenceTo(id: string): string {
  return id.replace(SCHEMAS_URL, '/schemas/');
}

/** The id of the file that `reference` names, when it is written in the binding `baseId`. */
export function idNamedBy(reference: string, baseId: string): string | undefined {
  const [file] = reference.split('#');
  if (file === '') return baseId;
  return URL.canParse(file, baseId) ? new URL(file, baseId).href.replace(/(%[\dA-F]{2})+/g, unescaped) : undefined;
}

function unescaped(escapes: string): string {
  return Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
}

/** Whether a `$ref` applies to the same node or value that `schema` describes. */
export function hasReference(schema: Json | undefined): boolean {
  return typeof member(schema, '$ref') === 'string' || branchesOf(schema).some(({ value }) => hasReference(value));
}

/** The schemas directly inside `schema` that demand something of the same node or value. */
function branchesOf(schema: Json | undefined): { steps: JsonPath; value: Json }[] {
  return [
    ...['allOf', 'anyOf', 'oneOf'].flatMap((keyword) =>
      objectsOf(member(schema, keyword)).map((value, index) => ({ steps: [keyword, index], value })),
    ),
    ...['then', 'else'].map((keyword) => ({ steps: [keyword], value: member(schema, keyword) ?? null })),
    ...['dependentSchemas', 'dependencies'].flatMap((keyword) =>
      entriesOf(member(schema, keyword)).map(([name, value]) => ({ steps: [keyword, name], value })),
    ),
  ].filter(({ value }) => isObject(value));
}

export class References {
  constructor(
    private readonly catalog: Catalog,
    private readonly files: FileStore,
  ) {}

  get ids(): string[] {
    return this.catalog.schemas.map(({ summary }) => summary.id);
  }

  /** Undefined if there is no such file. */
  follow(reference: string, from: Pick<Referent, 'file' | 'id'>): Referent | undefined {
    const id = idNamedBy(reference, from.id);
    const location = id === undefined ? undefined : this.catalog.pathOfId(id);
    const file = id === from.id ? from.file : location === undefined ? undefined : this.files.tryRead(location);
    if (id === undefined || !file) return undefined;
    const pointer = /#(.*)/s.exec(reference)?.[1] ?? '';
    const [anchor, ...steps] = pointer.replace(/(%[\dA-F]{2})+/gi, unescaped).split('/');
    const path = steps.map((step) =>
      /^\d+$/.test(step) ? Number(step) : step.replaceAll('~1', '/').replaceAll('~0', '~'),
    );
    return { file, id, path, value: anchor === '' ? memberAt(valueOf(file), path) : undefined };
  }

  /** `start` with every schema that may apply along with it. Not `complete` if a reference leads nowhere. */
  gather(start: Referent): { schemas: Referent[]; complete: boolean } {
    // Iterating over a Map also visits the entries that are added meanwhile.
    const found = new Map([[start.value, start]]);
    const add = (referent: Referent): void => {
      if (!found.has(referent.value)) found.set(referent.value, referent);
    };
    let complete = true;
    for (const from of found.values()) {
      for (const { steps, value } of branchesOf(from.value)) add({ ...from, path: [...from.path, ...steps], value });
      const reference = member(from.value, '$ref');
      if (typeof reference === 'string') {
        const target = this.follow(reference, from);
        if (target?.value === undefined) complete = false;
        else add(target);
      }
      if (found.size > MAX_GATHERED) break;
    }
    return { schemas: [...found.values()], complete: complete && found.size <= MAX_GATHERED };
  }
}
