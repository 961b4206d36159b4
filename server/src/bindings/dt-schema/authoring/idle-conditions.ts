// An `if` on something that its node can't have. It always or never holds, and no tool says so.
import { entriesOf, isObject, type Json, type JsonPath, listOf, member, memberAt } from '../../../base/json';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { nearestName, nearestWithSameDigits } from '../../../text/nearest-name';
import { type ClosedNode, closedNode } from './allowed-names';
import { type BindingText, schemasIn, type WrittenSchema } from './binding-text';
import type { References, Referent } from './references';
import { BINDING_RULES } from './rules';
import { renameKeyFix, replaceValueFix } from './yaml-edits';

const LOGIC = /^(not|(all|any|one)Of|\d+)$/;

export function idleConditions(text: BindingText, own: Referent, references: References): Finding[] {
  return text.schemas.flatMap(({ schema, path }) => {
    const node = closedNode({ ...own, path, value: schema }, references);
    if (!node) return [];
    const compatibles = listedStrings(memberAt(schema, ['properties', 'compatible']));
    return node.written
      .flatMap((branch) => testsIn(branch))
      .flatMap((test) => [
        ...absentProperties(text, test, node),
        ...(compatibles ? absentCompatibles(text, test, compatibles) : []),
      ]);
  });
}

/** The parts of a schema's `if` that are about the node itself, and not about a property's value. */
function testsIn({ value, path }: Referent): WrittenSchema[] {
  return schemasIn(member(value, 'if'), [...path, 'if']).filter((test) =>
    test.path.slice(path.length + 1).every((step) => LOGIC.test(String(step))),
  );
}

function absentProperties(text: BindingText, { schema, path }: WrittenSchema, { everywhere }: ClosedNode): Finding[] {
  const required = listOf(schema.required).map(String);
  const tested = entriesOf(schema.properties).map(([name]) => name);
  return [...new Set([...tested, ...required])].flatMap((name) => {
    if (everywhere.has(name)) return [];
    const [key, entry] = [
      [...path, 'properties', name],
      [...path, 'required', required.indexOf(name)],
    ];
    const meant = nearestName(name, everywhere.names);
    const edits = [...renameKeyFix(text, key, meant), ...replaceValueFix(text, entry, meant)].flatMap(
      (fix) => fix.edits,
    );
    const outcome = required.includes(name) ? 'never holds' : 'holds for every node';
    const message = `this node can't have ${name}, so the test of it ${outcome}${meant ? `; did you mean ${meant}?` : ''}`;
    return makeFinding(
      BINDING_RULES.idleCondition,
      tested.includes(name) ? text.keySpan(key) : text.valueSpan(entry),
      message,
      {
        fixes: edits.length > 0 ? [{ title: `Change to ${meant}`, edits }] : undefined,
      },
    );
  });
}

function absentCompatibles(text: BindingText, { schema, path }: WrittenSchema, allowed: string[]): Finding[] {
  const test = schemasIn(memberAt(schema, ['properties', 'compatible']), [...path, 'properties', 'compatible']);
  const tested = test.flatMap(stringsWithPaths);
  // Beside a string that can match, one of a child node does no harm.
  const harmless = tested.some(([name]) => allowed.includes(name)) ? childrensCompatibles(text) : [];
  return tested.flatMap(([name, at]) => {
    if (allowed.includes(name) || harmless.includes(name)) return [];
    const meant = nearestWithSameDigits(name, allowed, 2);
    const message = `this binding doesn't allow ${name}, so no node matches it${meant ? `; did you mean ${meant}?` : ''}`;
    return makeFinding(BINDING_RULES.idleCondition, text.valueSpan(at), message, {
      fixes: replaceValueFix(text, at, meant),
    });
  });
}

function childrensCompatibles({ schemas }: BindingText): string[] {
  const isChildsRule = ({ path }: WrittenSchema): boolean => path.at(-1) === 'compatible' && !path.includes('if');
  return schemas.filter(isChildsRule).flatMap(({ schema }) => listedStrings(schema) ?? []);
}

function stringsWithPaths({ schema, path }: WrittenSchema): [string, JsonPath][] {
  if (typeof schema.const === 'string') return [[schema.const, [...path, 'const']]];
  return listOf(schema.enum).map((name, index) => [String(name), [...path, 'enum', index]]);
}

/** Every string that `schema` allows. Undefined if it allows others too, as one does that other bindings refer to. */
function listedStrings(schema: Json | undefined): string[] | undefined {
  if (!isObject(schema) || schema.additionalItems) return undefined;
  if ('const' in schema || 'enum' in schema) return stringsWithPaths({ schema, path: [] }).map(([name]) => name);
  const parts = [schema.oneOf ?? schema.anyOf ?? schema.items].flat().map(listedStrings);
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}
