// What Zephyr's bindings say, in the form that completion, hover and jumps take.
import type { BindingDescription, CompatibleDescription, MemberDescription, NodeDescription } from '../descriptions';
import { allowedValues, type Binding, type PropertySpec, stringOf } from './binding';
import { type Entry, spanOf, valueAt, valueSpanOf } from './entries';
import { valueTypeOf } from './property-types';

/** The bindings that nearly every device includes. */
const COMMON_FILE = /[\\/]bindings[\\/]base[\\/][^\\/]+$/;

export function describeProperty(spec: PropertySpec): MemberDescription {
  const { name, type, required, deprecated, entry } = spec;
  const [minimum, maximum, minEntries, maxEntries] = ['min', 'max', 'min-len', 'max-len'].map((key) => {
    const bound = valueAt(entry, key);
    return typeof bound === 'number' ? bound : undefined;
  });
  // A binding that only makes an included property required says less about it than the included one.
  const telling = entry?.members?.get('description') ?? entry?.members?.get('type');
  return {
    kind: 'property',
    name,
    isPattern: false,
    required,
    deprecated,
    common: !entry || (COMMON_FILE.test(entry.file.path) && !required),
    type: type && type !== 'compound' ? valueTypeOf(type) : undefined,
    default: (valueAt(entry, 'default') ?? undefined) as MemberDescription['default'],
    values: allowedValues(spec),
    ...{ minimum, maximum, minEntries, maxEntries },
    entries: [],
    cells: [],
    description: () => textAt(entry, 'description'),
    entryDescriptions: () => [],
    valueDescriptions: () => new Map(),
    rule: () => entry && spanOf(telling ? { ...telling, path: telling.path.slice(0, -1) } : entry),
  };
}

export function describeNode(binding: Binding | undefined, specs: Map<string, PropertySpec>): NodeDescription {
  const rank = ({ required, common }: MemberDescription): number => (required ? 0 : common ? 2 : 1);
  return {
    bindings: binding ? [describeBinding(binding)] : [],
    properties: () => [...specs.values()].map(describeProperty).sort((a, b) => rank(a) - rank(b)),
    children: () => [],
    member: (name) => (specs.has(name) ? describeProperty(specs.get(name)!) : undefined),
    admits: (name) => !binding?.properties.size || specs.has(name) || NEED_NO_DECLARATION.test(name),
  };
}

export const NEED_NO_DECLARATION =
  /^#|-controller$|^(compatible|status|ranges|phandle|interrupt-parent|interrupts-extended|device_type)$/;

export function describeCompatible(binding: Binding): CompatibleDescription {
  return {
    ...describeBinding(binding),
    kind: 'schema',
    fallbacks: [],
    deprecated: false,
    span: () => valueSpanOf(binding.entry.members!.get('compatible')!),
    exampleNodeName: () => undefined,
  };
}

function describeBinding({ entry }: Binding): BindingDescription {
  return {
    path: entry.file.path,
    common: false,
    title: () => textAt(entry, 'title'),
    description: () => textAt(entry, 'description'),
    rule: () => spanOf(entry.path.length === 0 ? (entry.members!.get('compatible') ?? entry) : entry),
    exampleProperties: () => [],
  };
}

function textAt(entry: Entry | undefined, key: string): string | undefined {
  return stringOf(valueAt(entry, key))?.trim();
}
