// Where a binding clashes with the others: dt-validate has one table of types and one of compatible strings for all.
import { basename } from 'node:path';
import type { Finding, Related } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import type { FileStore } from '../../text/file-store';
import type { Catalog, SchemaFile } from '../catalog';
import { entriesOf, hasAnyKey, isObject, type Json, type JsonPath, listOf } from '../loading/json';
import type { TypeDeclaration } from '../loading/type-declarations';
import { YamlDocument } from '../loading/yaml-document';
import { type BindingText, schemasIn, valueOf, type WrittenSchema, yamlOf } from './binding-text';
import { typeReference } from './references';
import { BINDING_RULES } from './rules';
import { addEntryFix, renameKeyFix, replaceValueFix } from './yaml-edits';

interface Declared {
  file: SchemaFile;
  declaration: TypeDeclaration;
}

interface Tables {
  claims: Map<string, SchemaFile[]>;
  types: Map<string, Declared[]>;
}

const tables = new WeakMap<Catalog, Tables>();
/** The table of types is made from what stands under these keywords alone. */
const TYPED_SECTIONS = /^(properties|patternProperties|additionalProperties|(all|any|one)Of)$/;
const STRUCTURE = ['$ref', 'type', 'properties', 'patternProperties', 'allOf', 'oneOf', 'anyOf'];

function tablesOf(catalog: Catalog): Tables {
  let known = tables.get(catalog);
  if (known) return known;
  tables.set(catalog, (known = { claims: new Map(), types: new Map() }));
  const add = <T>(table: Map<string, T[]>, key: string, item: T): void =>
    void (table.get(key)?.push(item) ?? table.set(key, [item]));
  for (const file of catalog.schemas) {
    for (const name of file.summary.claims) add(known.claims, name, file);
    for (const declaration of file.summary.types.named) add(known.types, declaration[0], { file, declaration });
  }
  return known;
}

export function clashFindings(text: BindingText, catalog: Catalog, files: FileStore): Finding[] {
  // A binding that is ignored clashes with none.
  const own = catalog.schemas.find(({ path }) => files.canonical(path) === text.file.path);
  if (!own) return [];
  const elsewhere = (file: SchemaFile, find: (schemas: WrittenSchema[]) => JsonPath | undefined): Related[] => {
    const other = files.tryRead(file.path);
    const document = other && yamlOf(other);
    const path = find(schemasIn(valueOf(other)));
    if (!other || !(document instanceof YamlDocument) || !path) return [];
    return [{ span: { file: other, ...document.placeOf(path) }, message: 'the other binding' }];
  };
  return [
    ...own.summary.claims.flatMap((name) => {
      const rival = tablesOf(catalog)
        .claims.get(name)!
        .find((file) => file !== own);
      const [path] = rival ? compatiblePaths(text.schemas, name) : [];
      if (!rival || !path) return [];
      const message = `${basename(rival.path)} has ${name} too, and only one of the two is applied; remove it from one, or add a select`;
      const related = elsewhere(rival, (schemas) => compatiblePaths(schemas, name)[0]);
      return makeFinding(BINDING_RULES.duplicateCompatible, text.valueSpan(path), message, { related });
    }),
    ...own.summary.types.named.flatMap((declaration) => {
      const [name, type] = declaration;
      const others = tablesOf(catalog)
        .types.get(name)!
        .filter(({ file }) => file !== own);
      const clash = typeClash(declaration, others);
      const written = clash && declarationsIn(text.schemas).find(({ path }) => path.at(-1) === name);
      if (!clash || !written) return [];
      const {
        file,
        declaration: [, otherType],
      } = clash.other;
      const at = [...written.path, '$ref'];
      const message = `${name} is ${type} here and ${otherType} in ${basename(file.path)}${clash.isFatal ? ", and a DTB doesn't tell them apart" : ''}; use the same type or another name`;
      return makeFinding(BINDING_RULES.typeConflict, text.valueSpan(at), message, {
        property: name,
        severity: clash.isFatal ? 'warning' : 'info',
        related: elsewhere(file, (schemas) => declarationsIn(schemas).find(({ path }) => path.at(-1) === name)?.path),
        fixes: replaceValueFix(text, at, typeReference(otherType)),
      });
    }),
    ...missingTypes(text, own, catalog),
  ];
}

/** Where the binding's own `compatible` names a string. */
export function compatiblePaths(schemas: WrittenSchema[], name: string): JsonPath[] {
  return schemas
    .filter(({ path }) => path[0] === 'properties' && path[1] === 'compatible')
    .flatMap(({ schema, path }) => {
      const index = listOf(schema.enum).indexOf(name);
      return schema.const === name ? [[...path, 'const']] : index >= 0 ? [[...path, 'enum', index]] : [];
    });
}

function isTypedSection(path: JsonPath): boolean {
  if (path.length === 0) return true;
  return TYPED_SECTIONS.test(String(path[0])) && isTypedSection(path.slice(path[0] === 'additionalProperties' ? 1 : 2));
}

function declarationsIn(schemas: WrittenSchema[]): WrittenSchema[] {
  return schemas.filter(({ path }) => path.at(-2) === 'properties' && isTypedSection(path));
}

/** Such as `32` and `array`. */
function cellsOf(type: string): { width: string; form: string } | undefined {
  const match = /^u?int(\d+)(?:-(array|matrix))?$/.exec(type === 'phandle-array' ? 'int32-matrix' : type);
  return match ? { width: match[1], form: match[2] ?? 'scalar' } : undefined;
}

function typeClash(own: TypeDeclaration, others: Declared[]): { other: Declared; isFatal: boolean } | undefined {
  const canBeOneCell = ([, , shape]: TypeDeclaration): boolean => !shape || shape[0][0] * shape[1][0] === 1;
  const looksAlike = ({ declaration }: Declared): boolean => {
    const [one, other] = [cellsOf(own[1]), cellsOf(declaration[1])];
    if (!one || one.width !== other?.width || one.form === other.form) return false;
    return [one.form, other.form].includes('array') || canBeOneCell(one.form === 'matrix' ? own : declaration);
  };
  const ambiguous = others.find(looksAlike);
  if (ambiguous) return { other: ambiguous, isFatal: true };
  const family = (type: string): string => type.replace(/^u|-(array|matrix)$/g, '');
  const typed = others.filter(({ declaration }) => !declaration[1].startsWith('='));
  const isAlone = typed.every(({ declaration }) => family(declaration[1]) !== family(own[1]));
  return typed.length > 0 && isAlone && !own[1].startsWith('=') ? { other: typed[0], isFatal: false } : undefined;
}

function missingTypes(text: BindingText, own: SchemaFile, catalog: Catalog): Finding[] {
  const holders = text.schemas.filter(({ path }) => isTypedSection(path));
  return holders.flatMap((holder) =>
    entriesOf(holder.schema.properties).flatMap(([name, schema]) => {
      const hasStructure = isObject(schema) ? hasAnyKey(schema, STRUCTURE) : schema !== true;
      if (hasStructure || name.startsWith('$') || catalog.types.of(name).types.length > 0) return [];
      const meant = catalog.nearestTypedProperty(name);
      // A name with no vendor may be that of a node, or have its type from core schemas newer than ours.
      const isElsewhere = (): boolean =>
        catalog.schemas.some((file) => file !== own && file.body.includes(`"${name}":`));
      if (!name.includes(',') && (meant === undefined || isElsewhere())) return [];
      return missingTypeFinding(text, [...holder.path, 'properties', name], schema, meant);
    }),
  );
}

function missingTypeFinding(text: BindingText, path: JsonPath, schema: Json, meant: string | undefined): Finding {
  const keywords = entriesOf(schema).map(([keyword]) => keyword);
  const reference = typeReference(keywords.some((keyword) => /items$/i.test(keyword)) ? 'uint32-array' : 'uint32');
  const advice = meant
    ? `did you mean ${meant}?`
    : `add "$ref: ${reference}" or another type, or "type: boolean" for a flag`;
  const fixes = [
    ...renameKeyFix(text, path, meant),
    ...[`$ref: ${reference}`, 'type: boolean'].flatMap((line) => addEntryFix(text, path, [line], keywords)),
  ];
  const message = `no binding gives ${path.at(-1)} a type; ${advice}`;
  return makeFinding(BINDING_RULES.missingType, text.keySpan(path), message, { fixes });
}
