// A node's properties against those that its binding declares.
import { basename } from 'node:path';
import type { Json } from '../../../base/json';
import { locate, nameExtent } from '../../../devicetree/compilation';
import { addMembersFix } from '../../../devicetree/tree/source-edits';
import { type DtNode, type DtProperty, nodeAtPath } from '../../../devicetree/tree/tree';
import { type Fix, replaceFix } from '../../../findings/finding';
import type { Extent } from '../../../preprocess/expanded-text';
import { nearestName } from '../../../text/nearest-name';
import { textOf } from '../../../text/source-file';
import { KEYWORD_RULES } from '../../dt-schema/rules';
import { changeValueFix, placeholderFor, removeFix, renameFix } from '../../fixes';
import type { PropertySpec } from '../binding';
import { describeProperty, NEED_NO_DECLARATION } from '../describe';
import { valueAt } from '../entries';
import { USER_NODE } from '../matching';
import { factsOf, type PropertyType } from '../property-types';
import { nameOf, type Validation } from './validation';

const STATUSES = ['okay', 'disabled', 'reserved', 'fail', 'fail-sss', 'ok'];
const MAX_LISTED_VALUES = 12;

export function isOkay(node: DtNode): boolean {
  return ['okay', 'ok'].includes(node.get('status')?.strings?.[0] ?? 'okay');
}

export function checkProperties(validation: Validation, node: DtNode): void {
  const { matches } = validation;
  const { binding, isUnsure } = matches.of(node);
  const status = node.get('status');
  if (status && hasType(validation, status, 'string')) checkEnum(validation, status, STATUSES);
  if (isUnsure) return;
  const specs = matches.specsOf(node);
  const misspelt = new Set<string>();
  for (const property of node.properties.values()) {
    const spec = specs.get(property.name);
    if (!property.statement || property.uncertain) continue;
    if (spec && node.path === USER_NODE && !spec.type) {
      validation.fail(KEYWORD_RULES.type, property, `${property.name} mixes kinds of value, so it has no type`);
    } else if (spec) {
      checkValue(validation, property, spec);
    } else if (binding && specs.size > 0 && !NEED_NO_DECLARATION.test(property.name)) {
      const nearest = nearestName(property.name, specs.keys());
      const file = basename(binding.entry.file.path);
      const { compilation } = validation;
      if (nearest) misspelt.add(nearest);
      validation.fail(
        KEYWORD_RULES.additionalProperties,
        property,
        `${file} declares no property ${property.name}${nearest ? `; did you mean ${nearest}?` : ''}`,
        {
          entry: binding.entry.members!.get('compatible') ?? binding.entry,
          causes: [node.get('compatible')],
          fixes: [...renameFix(compilation, nameExtent(property), nearest), ...removeFix(compilation, property)],
        },
      );
    }
  }
  if (!binding || !isOkay(node) || !validation.isComplete(node) || status?.uncertain) return;
  for (const spec of specs.values())
    if (spec.required && !node.get(spec.name) && !misspelt.has(spec.name)) reportMissing(validation, node, spec);
}

/** Reports the property if it has not. */
export function hasType(
  validation: Validation,
  property: DtProperty,
  type: PropertyType,
  spec?: PropertySpec,
): boolean {
  const { fits, wanted } = factsOf(type);
  if (fits(property.parts)) return validation.isSound(property);
  validation.fail(KEYWORD_RULES.type, property, `${property.name} is of type ${type}, so it takes ${wanted}`, {
    at: property.valueExtent,
    entry: spec?.entry?.members?.get('type'),
    fixes: typeFix(validation, property, type),
  });
  return false;
}

function reportMissing(validation: Validation, node: DtNode, spec: PropertySpec): void {
  const { compilation } = validation;
  // The last block is the board's or the overlay's, where the node is enabled and completed.
  const block = node.blocks.at(-1)!;
  const line = placeholderFor(spec.name, describeProperty(spec));
  validation.fail(KEYWORD_RULES.required, node, `${nameOf(node)} is enabled, so it needs ${spec.name}`, {
    at: block.nameExtent,
    property: spec.name,
    entry: spec.entry?.members?.get('required'),
    related: validation.deletionOf(node, spec.name),
    causes: [node.get('status'), node.get('compatible')],
    fixes: addMembersFix(compilation, block, `Add ${spec.name}`, [line]),
  });
}

function checkValue(validation: Validation, property: DtProperty, spec: PropertySpec): void {
  const { compilation } = validation;
  const { name, type, entry } = spec;
  if (spec.deprecated) {
    validation.fail(KEYWORD_RULES.deprecated, property, `${name} is deprecated`, {
      severity: 'warning',
      tag: 'deprecated',
      entry,
      fixes: removeFix(compilation, property),
    });
  }
  if (!type || !hasType(validation, property, type, spec)) return;
  if (type === 'path') checkPath(validation, property);
  if (!factsOf(type).takes || !entry) return;
  const [allowed, only] = [valueAt(entry, 'enum'), valueAt(entry, 'const') ?? null];
  if (Array.isArray(allowed) && allowed.length > 0) checkEnum(validation, property, allowed, spec);
  if (only !== null && JSON.stringify(itemsOf(property).map(({ value }) => value)) !== JSON.stringify([only].flat())) {
    const [item] = itemsOf(property);
    validation.fail(KEYWORD_RULES.const, property, `${name} must be ${JSON.stringify(only)}`, {
      at: property.valueExtent,
      entry: entry.members!.get('const'),
      fixes: item && !Array.isArray(only) ? changeValueFix(compilation, property, item, JSON.stringify(only)) : [],
    });
  }
  checkBounds(validation, property, spec);
}

export function checkPath(validation: Validation, property: DtProperty): void {
  const [part] = property.parts;
  if (part.kind !== 'string' || !validation.isWhole) return;
  if (part.value.startsWith('/') && nodeAtPath(validation.compilation.tree.root, part.value)) return;
  validation.fail(KEYWORD_RULES.type, property, `no node has the path ${part.value}`, { at: part });
}

function itemsOf({ parts }: DtProperty): (Extent & { value: string | number })[] {
  return parts.flatMap((part): (Extent & { value: string | number })[] => {
    const { start, end } = part;
    if (part.kind === 'string') return [{ start, end, value: Buffer.from(part.value, 'latin1').toString() }];
    if (part.kind === 'bytes') return [...part.bytes].map((value) => ({ start, end, value }));
    return part.kind === 'cells' ? part.cells.map((cell) => ({ ...cell, value: Number(cell.value) })) : [];
  });
}

function checkEnum(validation: Validation, property: DtProperty, allowed: Json[], spec?: PropertySpec): void {
  const wrong = itemsOf(property).find(({ value }) => !allowed.includes(value) && !allowed.includes(signed(value)));
  if (!wrong) return;
  const nearest = typeof wrong.value === 'string' ? nearestName(wrong.value, allowed.map(String)) : undefined;
  const listed = allowed.slice(0, MAX_LISTED_VALUES).map((value) => JSON.stringify(value));
  const rest = allowed.length > listed.length ? ', …' : '';
  const message = `${property.name} can't be ${JSON.stringify(wrong.value)}; it must be one of ${listed.join(', ')}${rest}`;
  validation.fail(KEYWORD_RULES.enum, property, message, {
    at: wrong,
    entry: spec?.entry?.members?.get('enum'),
    fixes: nearest ? changeValueFix(validation.compilation, property, wrong, `"${nearest}"`) : [],
  });
}

/** Later versions of Zephyr read `<(-1)>` as -1. */
function signed(value: string | number): string | number {
  return typeof value === 'number' ? value | 0 : value;
}

function checkBounds(validation: Validation, property: DtProperty, { name, entry }: PropertySpec): void {
  const bounds = ['min', 'max', 'min-len', 'max-len'].map((key) => valueAt(entry, key));
  if (bounds.every((bound) => bound === undefined)) return;
  const [least = -Infinity, most = Infinity, fewest = 0, longest = Infinity] = bounds.map((bound) =>
    typeof bound === 'number' ? bound : undefined,
  );
  const items = itemsOf(property);
  const isInside = (value: string | number): boolean => typeof value === 'string' || (value >= least && value <= most);
  const wrong = items.find(({ value }) => !isInside(value) && !isInside(signed(value)));
  if (wrong && Number(signed(wrong.value)) < least)
    validation.fail(KEYWORD_RULES.minimum, property, `${name} must be at least ${least}`, { at: wrong, entry });
  else if (wrong)
    validation.fail(KEYWORD_RULES.maximum, property, `${name} must be at most ${most}`, { at: wrong, entry });
  else if (items.length < fewest)
    validation.fail(KEYWORD_RULES.minItems, property, `${name} needs at least ${fewest} entries`, { entry });
  else if (items.length > longest)
    validation.fail(KEYWORD_RULES.maxItems, property, `${name} can have at most ${longest} entries`, { entry });
}

/** For the slips where the value is plain to see: quotes for brackets, brackets too many or too few, a flag's value. */
function typeFix({ compilation }: Validation, property: DtProperty, type: PropertyType): Fix[] {
  const { statement, valueExtent, name } = property;
  if (!statement || !valueExtent || !compilation.preprocessed.expanded.isTyped(statement)) return [];
  const span = locate(compilation, valueExtent);
  const { kind } = factsOf(type);
  const written = textOf(span);
  if (kind === 'flag') {
    if (/^(<0>|"false")$/.test(written)) return [];
    return [replaceFix(`Write ${name};`, locate(compilation, statement), `${name};`)];
  }
  const [pattern, replacement] = REWRITES[kind] ?? [];
  const right = pattern?.test(written) ? written.replace(pattern, replacement!) : undefined;
  return right === undefined ? [] : [replaceFix(`Change to ${right}`, span, right)];
}

const REWRITES: Record<string, [RegExp, string] | undefined> = {
  number: [/^"(\d+|0x[\da-fA-F]+)"$/, '<$1>'],
  string: [/^<(\d+)>$/, '"$1"'],
  phandle: [/^(&\w+)$/, '<$1>'],
  path: [/^<\s*(&\w+)\s*>$/, '$1'],
};
