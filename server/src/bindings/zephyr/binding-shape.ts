// Which keys a Zephyr binding has, and what is wrong with their values.
import { listOf } from '../../base/json';
import { nearestName } from '../../text/nearest-name';
import { changeWordFix } from '../fixes';
import { type Entry, type EntryReader, spanOf, valueAt, valueSpanOf } from './entries';
import { factsOf, isPropertyType, TYPE_NAMES } from './property-types';
import { ZEPHYR_BINDING_RULES } from './rules';

export const BINDING_KEYS: Record<string, string> = {
  description: 'What the device is. Every binding needs one.',
  compatible: 'The compatible string of the nodes that the binding is for.',
  include: 'Bindings to merge into this one, by their file names. A mapping with `name` can filter their properties.',
  properties: 'The properties that the node may have, by name.',
  'child-binding': 'The binding of each child node that has no `compatible`.',
  bus: 'The bus, or the list of buses, that the nodes below this one are on.',
  'on-bus': 'The binding applies only to nodes on this bus.',
  title: 'A heading for the documentation, in later versions of Zephyr.',
  examples: 'Sample nodes for the documentation, in later versions of Zephyr.',
};

export const PROPERTY_KEYS: Record<string, string> = {
  type: 'How the value is written. Every property needs one.',
  description: 'What the property means.',
  required: 'If `true`, each enabled node must have the property.',
  deprecated: 'If `true`, the build warns of a node that has the property.',
  enum: 'The values that are allowed.',
  const: 'The only value that is allowed.',
  default: 'The value that C code sees if the node lacks the property.',
  'specifier-space': 'For a phandle-array: the `…` of the `#…-cells` that counts the cells of an entry.',
  min: 'The smallest number that is allowed, in later versions of Zephyr.',
  max: 'The largest number that is allowed, in later versions of Zephyr.',
  'min-len': 'The fewest entries that are allowed, in later versions of Zephyr.',
  'max-len': 'The most entries that are allowed, in later versions of Zephyr.',
};

const LATER_TYPES = ['var-uint64'];

/** `isWhole` is false for a part, which may leave out what the bindings that include it give. */
export function checkShape(
  binding: Entry,
  { isWhole, isChild }: { isWhole: boolean; isChild: boolean },
  reader: EntryReader,
): void {
  const fail = (entry: Entry, message: string): void =>
    reader.report(ZEPHYR_BINDING_RULES.shape, spanOf(entry), message);
  const members = binding.members!;
  const hasSlip = reportSlips(binding, Object.keys(BINDING_KEYS), reader);
  if (isWhole && !isChild && !hasSlip && !members.has('description'))
    fail(members.get('compatible')!, 'the binding needs a description');
  for (const [key, entry] of members) {
    const { value } = entry;
    const isStrings = Array.isArray(value) && value.every((item) => typeof item === 'string');
    if (['description', 'compatible', 'on-bus'].includes(key) && (typeof value !== 'string' || value === '')) {
      if (isWhole && !(isChild && key === 'description')) fail(entry, `${key} must be a string`);
    } else if (key === 'bus' && typeof value !== 'string' && !isStrings) {
      fail(entry, 'bus must be a string or a list of strings');
    } else if (['properties', 'child-binding'].includes(key) && !entry.members) {
      fail(entry, `${key} must be a mapping`);
    } else if (key.endsWith('-cells') && !isStrings) {
      fail(entry, `${key} must be a list of names`);
    }
  }
  for (const [name, property] of members.get('properties')?.members ?? []) {
    if (!property.members) fail(property, `${name} must be a mapping, with at least a type`);
    else if (!reportSlips(property, Object.keys(PROPERTY_KEYS), reader)) checkProperty(name, property, isWhole, reader);
  }
}

function reportSlips({ members }: Entry, known: string[], reader: EntryReader): boolean {
  const { length } = reader.problems;
  for (const [key, entry] of members!) {
    const nearest = known.includes(key) ? undefined : nearestName(key, known, key.length > 6 ? 2 : 1);
    if (!nearest) continue;
    const fixes = changeWordFix(spanOf(entry), nearest);
    reader.report(ZEPHYR_BINDING_RULES.key, spanOf(entry), `${key} is no key; did you mean ${nearest}?`, { fixes });
  }
  return reader.problems.length > length;
}

function checkProperty(name: string, property: Entry, isWhole: boolean, reader: EntryReader): void {
  const members = property.members!;
  const fail = (key: string, message: string): void =>
    reader.report(ZEPHYR_BINDING_RULES.shape, spanOf(members.get(key) ?? property), message);
  for (const key of ['required', 'deprecated'])
    if (typeof (valueAt(property, key) ?? false) !== 'boolean') fail(key, `${key} must be true or false`);
  if (valueAt(property, 'required') === true && valueAt(property, 'deprecated') === true)
    fail('deprecated', `${name} can't be both required and deprecated`);
  if (typeof (valueAt(property, 'description') ?? '') !== 'string') fail('description', 'description must be a string');
  if (!Array.isArray(valueAt(property, 'enum') ?? [])) fail('enum', 'enum must be a list');

  const type = valueAt(property, 'type');
  if (type === undefined) return isWhole ? fail('type', `${name} needs a type`) : undefined;
  if (!isPropertyType(type)) {
    if (LATER_TYPES.includes(String(type))) return;
    const span = valueSpanOf(members.get('type')!);
    const fixes = changeWordFix(span, nearestName(String(type), TYPE_NAMES));
    return reader.report(ZEPHYR_BINDING_RULES.shape, span, `type must be one of ${TYPE_NAMES.join(', ')}`, { fixes });
  }
  if (members.has('specifier-space') && type !== 'phandle-array')
    fail('specifier-space', 'only a phandle-array can have a specifier-space');
  if (isWhole && type === 'phandle-array' && !name.endsWith('s') && !members.has('specifier-space'))
    fail('type', `the name of a phandle-array must end in s, unless it has a specifier-space`);
  const { takes } = factsOf(type);
  for (const key of ['default', 'const']) {
    const value = valueAt(property, key) ?? null;
    if (value !== null && !takes) fail(key, `a property of type ${type} can't have a ${key}`);
    else if (value !== null && key === 'default' && !takes!(value)) fail(key, `this default is not of type ${type}`);
  }
  const words = type === 'string' ? listOf(valueAt(property, 'enum')).map(String) : [];
  if (new Set(words.map((word) => word.replace(/\W/g, '_'))).size < new Set(words).size) {
    const message = `two values of ${name} differ only in punctuation, so DT_STRING_TOKEN can't tell them apart`;
    reader.report(ZEPHYR_BINDING_RULES.tokens, spanOf(members.get('enum')!), message);
  }
}
