import type { MemberDescription } from '../../descriptions';
import { Schema } from '../evaluation/schema';
import { TYPE_BITS } from '../evaluation/value';
import { isObject, listOf, member, type Json } from '../../../base/json';
import { TYPE_NAME } from '../types/declarations';
import type { RuleSource } from '../rule-source';
import { isTypeDefinition, valueLimits } from './value-limits';
import { valueTypeNamed } from './value-types';

/** One binding's rule for a member. */
export interface MemberRule {
  schema: Schema;
  /** It is in one of several alternatives, such as a branch of `oneOf`. */
  optional: boolean;
  common: boolean;
}

type Identity = Pick<MemberDescription, 'name' | 'isPattern' | 'required' | 'common'>;

/** `tableTypes` are the types that any binding gives the name. */
export function describeMember(
  identity: Identity,
  rules: MemberRule[],
  tableTypes: string[],
  source: RuleSource,
): MemberDescription {
  const schemas = rules.map((rule) => rule.schema);
  const parts = withParts(schemas);
  const types = parts.flatMap((part) => typeNamedBy(part) ?? []);
  // Some names are a property in one place and a node in another, and the common schemas allow both.
  const ownParts = withParts(rules.filter((rule) => !rule.common).map((rule) => rule.schema));
  const isNode = ownParts.some(describesNode) || (tableTypes.length === 0 && parts.some(describesNode));
  const typeName = isNode && !ownParts.some(typeNamedBy) ? undefined : (types[0] ?? tableTypes[0]);
  const written = (): Json[] => parts.map((part) => source.written(part) ?? null);
  return {
    ...identity,
    ...valueLimits(
      rules.filter((rule) => !rule.optional).map((rule) => rule.schema),
      rules.filter((rule) => rule.optional).map((rule) => rule.schema),
    ),
    kind: isNode && !(tableTypes.length > 0 && ownParts.some(typeNamedBy)) ? 'node' : 'property',
    deprecated: rules.some((rule) => rule.schema.deprecated && !rule.optional),
    type: typeName === undefined ? undefined : valueTypeNamed(typeName),
    default: parts.find((part) => 'default' in part.keywords)?.keywords.default as MemberDescription['default'],
    description() {
      for (const part of parts) {
        const text = proseOf(source.written(part), 'description');
        if (text) return text;
      }
      return undefined;
    },
    entryDescriptions: () =>
      written()
        .map((schema) => listOf(member(schema, 'items')).map((item) => proseOf(item, 'description')))
        .find((texts) => texts.some((text) => text)) ?? [],
    valueDescriptions: () => new Map(written().flatMap(describedValues)),
    rule() {
      const own = rules.filter((rule) => rule.common === identity.common).map((rule) => rule.schema);
      const restrictive = [...own.filter((schema) => !schema.always), ...schemas.filter((schema) => !schema.always)];
      const schema = [...restrictive, ...schemas].find((each) => source.written(each) !== undefined);
      return schema && source.span(schema);
    },
  };
}

/** Line breaks within a paragraph are kept, since tables and lists rely on them. */
export function proseOf(schema: Json | undefined, keyword: 'title' | 'description'): string | undefined {
  const text = member(schema, keyword);
  return typeof text === 'string' ? text.trim() : undefined;
}

/** Each schema, followed by what it refers to and by its branches. */
function withParts(schemas: Schema[]): Schema[] {
  const found = new Set<Schema>();
  const add = (schema: Schema): void => {
    if (found.has(schema) || isTypeDefinition(schema)) return;
    found.add(schema);
    if (schema.target instanceof Schema) add(schema.target);
    const { allOf = [], oneOf = [], anyOf = [] } = schema.logic ?? {};
    [...allOf, ...oneOf, ...anyOf].forEach(add);
  };
  schemas.forEach(add);
  return [...found];
}

export function typeNamedBy({ reference, types }: Schema): string | undefined {
  if (reference?.includes('types.yaml#')) return TYPE_NAME.exec(reference)?.[0];
  return types === TYPE_BITS.boolean ? 'flag' : undefined;
}

function describesNode({ node, wantsNode }: Schema): boolean {
  return node !== undefined || wantsNode;
}

function describedValues(schema: Json): [string | number, string][] {
  const holders = [schema, member(schema, 'items') ?? null].filter(isObject);
  return holders
    .flatMap((holder) => listOf(holder.oneOf ?? holder.anyOf))
    .flatMap((branch): [string | number, string][] => {
      const [value, text] = [member(branch, 'const'), proseOf(branch, 'description')];
      return text && (typeof value === 'string' || typeof value === 'number') ? [[value, text]] : [];
    });
}
