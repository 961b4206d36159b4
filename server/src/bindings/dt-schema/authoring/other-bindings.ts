// A binding among the others: dt-validate has one table of types and one of compatible strings for all.
import type { Related } from '../../../findings/finding';
import type { FileStore } from '../../../files/file-store';
import { groupBy } from '../../../base/group-by';
import type { Catalog, SchemaFile } from '../catalog';
import type { JsonPath } from '../loading/json';
import type { TypeDeclaration } from '../types/declarations';
import { YamlDocument } from '../loading/yaml-document';
import { schemasIn, type WrittenSchema, yamlOf } from './binding-text';

export interface Declared {
  file: SchemaFile;
  declaration: TypeDeclaration;
}

interface Tables {
  claims: Map<string, { file: SchemaFile }[]>;
  types: Map<string, Declared[]>;
}

const tables = new WeakMap<Catalog, Tables>();
const TYPED_SECTIONS = /^(properties|patternProperties|additionalProperties|(all|any|one)Of)$/;

export class OtherBindings {
  constructor(
    readonly own: SchemaFile,
    readonly catalog: Catalog,
    private readonly files: FileStore,
  ) {}

  /** For one of the binding's own compatible strings. */
  claiming(compatible: string): SchemaFile | undefined {
    return this.tables.claims.get(compatible)!.find(({ file }) => file !== this.own)?.file;
  }

  /** For one of the binding's own typed properties. */
  declaring(property: string): Declared[] {
    return this.tables.types.get(property)!.filter(({ file }) => file !== this.own);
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

  private get tables(): Tables {
    if (!tables.has(this.catalog)) tables.set(this.catalog, tablesOf(this.catalog));
    return tables.get(this.catalog)!;
  }
}

function tablesOf({ schemas }: Catalog): Tables {
  const claims = schemas.flatMap((file) => file.summary.claims.map((name) => ({ file, name })));
  const types = schemas.flatMap((file) => file.summary.types.named.map((declaration) => ({ file, declaration })));
  return { claims: groupBy(claims, ({ name }) => name), types: groupBy(types, ({ declaration }) => declaration[0]) };
}

/** The table of types is made from what stands under some keywords alone. */
export function isTypedSection(path: JsonPath): boolean {
  if (path.length === 0) return true;
  return TYPED_SECTIONS.test(String(path[0])) && isTypedSection(path.slice(path[0] === 'additionalProperties' ? 1 : 2));
}
