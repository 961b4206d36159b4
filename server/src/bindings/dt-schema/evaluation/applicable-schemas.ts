// Collects the schemas that one schema applies to the same value, through `$ref`, `allOf`, `if` and the like.
import { Schema } from './schema';
import { Mapping, type Value } from './value';

/** `unsure`: nothing fails, but part of the value or of the schema is unknown. */
export type Verdict = 'pass' | 'fail' | 'unsure';

export type Judge = (schema: Schema, value: Value) => Verdict;

export interface Applicable {
  schema: Schema;
  /** It is reached through a branch that the value fails. */
  failed: boolean;
  /** It is one of several alternatives, or its condition is unsure, so what it requires may not be needed. */
  optional: boolean;
  /** It is part of an `if`, so it only tests the value and demands nothing. */
  condition: boolean;
}

export interface Expansion {
  applicable: Applicable[];
  /** A `$ref` leads nowhere, so more may apply. */
  incomplete: boolean;
}

/** If no branch of a `oneOf` or `anyOf` fits the value, all are included, since any may be the one meant. */
export function applicableSchemas(start: Schema, value: Value, judge: Judge): Expansion {
  const expansion: Expansion = { applicable: [], incomplete: false };
  const seen = new Map<Schema, number>();

  function visit(entry: Applicable): void {
    const { schema } = entry;
    const flagsBit = 1 << (Number(entry.failed) + 2 * Number(entry.optional) + 4 * Number(entry.condition));
    const visitedWith = seen.get(schema) ?? 0;
    if (visitedWith & flagsBit) return;
    seen.set(schema, visitedWith | flagsBit);
    expansion.applicable.push(entry);

    if (schema.target instanceof Schema) visit({ ...entry, schema: schema.target });
    else if (schema.reference !== undefined) expansion.incomplete = true;
    if (schema.node && value instanceof Mapping) {
      for (const { because, dependent } of schema.node.dependentSchemas) {
        if (value.has(because)) visit({ ...entry, schema: dependent });
        else if (value.incomplete) visit({ ...entry, schema: dependent, optional: true });
      }
    }
    if (!schema.logic) return;
    const { allOf, oneOf, anyOf, condition, whenTrue, whenFalse } = schema.logic;
    for (const part of allOf) visit({ ...entry, schema: part, failed: entry.failed || judge(part, value) === 'fail' });
    for (const branches of [oneOf, anyOf]) {
      const fitting = branches.filter((branch) => judge(branch, value) !== 'fail');
      const failed = entry.failed || fitting.length === 0;
      const optional = entry.optional || fitting.length !== 1;
      for (const branch of fitting.length > 0 ? fitting : branches) {
        visit({ ...entry, schema: branch, failed, optional });
      }
    }
    if (!condition) return;
    const verdict = judge(condition, value);
    const optional = entry.optional || verdict === 'unsure';
    if (verdict !== 'fail') visit({ ...entry, schema: condition, condition: true });
    if (verdict !== 'fail' && whenTrue) visit({ ...entry, schema: whenTrue, optional });
    if (verdict !== 'pass' && whenFalse) visit({ ...entry, schema: whenFalse, optional });
  }

  visit({ schema: start, failed: false, optional: false, condition: false });
  return expansion;
}

/** Whether `schema` makes `name` count as evaluated. */
export function evaluatesName({ node }: Schema, name: string): boolean {
  if (!node) return false;
  if (node.schemasFor(name).length > 0) return true;
  // dt-validate doesn't count what a schema under `additionalProperties` covers, and bindings are written to suit.
  return coversRest(node.additional, name) || coversRest(node.unevaluated, name);
}

function coversRest(rest: Schema | undefined, name: string): boolean {
  return rest !== undefined && (rest.always || Object.hasOwn(rest.keywords, name));
}
