// Looks up what other bindings say, since types and compatible strings are global for dt-validate.
import { perObject } from '../../../base/remembered';
import type { Related } from '../../../findings/finding';
import type { FileStore } from '../../../files/file-store';
import { groupBy } from '../../../base/group-by';
import type { Catalog, SchemaFile } from '../catalog';
import type { JsonPath } from '../../../base/json';
import type { TypeDeclaration } from '../types/declarations';
import { YamlDocument } from '../../../text/yaml-document';
import { schemasIn, type WrittenSchema, yamlOf } from './binding-text';

export interface Declared {
  file: SchemaFile;
  declaration: TypeDeclaration;
}

const TYPED_SECTIONS = /^(properties|patternProperties|additionalProperties|(all|any|one)Of)$/;

export class OtherBindings {
  constructor(
    readonly own: SchemaFile,
    readonly catalog: Catalog,
    private readonly files: FileStore,
  ) {}

  /** Another binding that claims one of this binding's compatible strings. */
  claiming(compatible: string): SchemaFile | undefined {
    return tablesOf(this.catalog)
      .claims.get(compatible)!
      .find(({ file }) => file !== this.own)?.file;
  }

  /** The other bindings' declarations for a property that this one gives a type. */
  declaring(property: string): Declared[] {
    return tablesOf(this.catalog)
      .types.get(property)!
      .filter(({ file }) => file !== this.own);
  }

  listsName(name: string): boolean {
    return this.catalog.schemas.some((file) => file !== this.own && file.body.includes(`"${name}":`));
  }

  placeIn({ path }: SchemaFile, find: (schemas: WrittenSchema[]) => JsonPath | undefined): Related[] {
    const file = this.files.tryRead(path);
    const document = file && yamlOf(file);
    if (!file || !(document instanceof YamlDocument)) return [];
    const found = find(schemasIn(document.value));
    return found ? [{ span: { file, ...document.placeOf(found) }, message: 'the other binding' }] : [];
  }
}

const tablesOf = perObject(({ schemas }: Catalog) => {
  const claims = schemas.flatMap((file) => file.summary.claims.map((name) => ({ file, name })));
  const types = schemas.flatMap((file) => file.summary.types.named.map((declaration) => ({ file, declaration })));
  return { claims: groupBy(claims, ({ name }) => name), types: groupBy(types, ({ declaration }) => declaration[0]) };
});

/** Whether a schema at `path` can declare types. One under `if`, for example, can't. */
export function isTypedSection(path: JsonPath): boolean {
  if (path.length === 0) return true;
  return TYPED_SECTIONS.test(String(path[0])) && isTypedSection(path.slice(path[0] === 'additionalProperties' ? 1 : 2));
}
