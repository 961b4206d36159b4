// One Zephyr binding, as the checks of a board and the editor's features read it.
import { type Json, listOf } from '../../base/json';
import type { Finding } from '../../findings/finding';
import type { SourceFile } from '../../text/source-file';
import { checkShape } from './binding-shape';
import { type Entry, EntryReader, type IncludeFinder, valueAt } from './entries';
import { isPropertyType, type PropertyType } from './property-types';

export interface PropertySpec {
  name: string;
  /** Undefined if the binding gives none, or one of a later Zephyr. */
  type: PropertyType | undefined;
  required: boolean;
  deprecated: boolean;
  /** Undefined for what every node may have, which no file declares. */
  entry?: Entry;
}

export interface Binding {
  entry: Entry;
  compatible: string | undefined;
  /** The buses that the node's children are on. */
  buses: string[];
  onBus: string | undefined;
  properties: Map<string, PropertySpec>;
  child: Binding | undefined;
}

export interface BindingFile {
  /** Undefined if the file holds no mapping. */
  binding: Binding | undefined;
  /** They may lie in the files that it includes. */
  problems: Finding[];
}

/** A child binding may include its own file, and so nest without end. */
const MAX_CHILD_DEPTH = 16;

export function readBindingFile(file: SourceFile, finder: IncludeFinder): BindingFile {
  const reader = new EntryReader(finder);
  const top = reader.read(file);
  // A file without a compatible string is only a part, which the files that include it may complete.
  const isWhole = top?.members?.get('compatible')?.file === file;
  const bindingOf = (entry: Entry, depth: number): Binding => {
    reader.mergeIncludes(entry);
    checkShape(entry, { isWhole, isChild: depth > 0 }, reader);
    const child = entry.members!.get('child-binding');
    const properties = [...(entry.members!.get('properties')?.members ?? [])];
    return {
      entry,
      compatible: stringOf(valueAt(entry, 'compatible')),
      buses: [valueAt(entry, 'bus') ?? []].flat().map(String),
      onBus: stringOf(valueAt(entry, 'on-bus')),
      properties: new Map(properties.map(([name, property]) => [name, specOf(name, property)])),
      child: child?.members && depth < MAX_CHILD_DEPTH ? bindingOf(child, depth + 1) : undefined,
    };
  };
  return { binding: top && bindingOf(top, 0), problems: reader.problems };
}

export function stringOf(value: Json | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** The names of a provider's cells in a space such as `gpio`. */
export function cellNames({ entry }: Binding, space: string): string[] {
  return listOf(valueAt(entry, `${space}-cells`)).map(String);
}

/** Which `#…-cells` counts the cells of a phandle-array. */
export function specifierSpace({ name, entry }: PropertySpec): string {
  return stringOf(valueAt(entry, 'specifier-space')) ?? (name.endsWith('gpios') ? 'gpio' : name.slice(0, -1));
}

/** The values of `enum`, or that of `const`. */
export function allowedValues({ entry }: PropertySpec): (string | number)[] | undefined {
  const values = valueAt(entry, 'enum') ?? [valueAt(entry, 'const') ?? null];
  const scalars = listOf(values).filter((value) => typeof value === 'string' || typeof value === 'number');
  return scalars.length > 0 ? scalars : undefined;
}

function specOf(name: string, entry: Entry): PropertySpec {
  const type = valueAt(entry, 'type');
  return {
    name,
    type: isPropertyType(type) ? type : undefined,
    required: valueAt(entry, 'required') === true,
    deprecated: valueAt(entry, 'deprecated') === true,
    entry,
  };
}
