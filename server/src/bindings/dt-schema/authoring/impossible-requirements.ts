// A name that a closed node requires and never allows.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { nearestName } from '../../../text/nearest-name';
import { type JsonPath, listOf, member } from '../../../base/json';
import type { BindingText } from './binding-text';
import { closedNode } from './allowed-names';
import type { References, Referent } from './references';
import { BINDING_RULES } from './rules';
import { addEntryFix, renameKeyFix, replaceValueFix, yamlString } from './yaml-edits';

export function impossibleRequirements(text: BindingText, own: Referent, references: References): Finding[] {
  return text.schemas.flatMap(({ schema, path }) => findingsOfNode(text, { ...own, path, value: schema }, references));
}

function findingsOfNode(text: BindingText, node: Referent, references: References): Finding[] {
  const closed = closedNode(node, references);
  if (!closed) return [];
  const { allowed, everywhere, written } = closed;
  const finding = (name: string, at: JsonPath): Finding => {
    const problem = `${name} is required, but this node can never have it`;
    const add = addEntryFix(text, [...node.path, 'properties'], [`${yamlString(name)}: true`]);
    const meant = nearestName(name, allowed.names);
    const [advice, fixes] = everywhere.has(name)
      ? [
          'additionalProperties sees only the names beside it, so list it under properties or use unevaluatedProperties',
          [...add, ...renameKeyFix(text, [...node.path, 'additionalProperties'], 'unevaluatedProperties')],
        ]
      : [meant ? `did you mean ${meant}?` : 'list it under properties', [...replaceValueFix(text, at, meant), ...add]];
    const message = `${problem}; ${advice}`;
    return makeFinding(BINDING_RULES.impossibleRequired, text.valueSpan(at), message, { fixes, property: name });
  };
  return written.flatMap(({ value, path }) =>
    listOf(member(value, 'required')).flatMap((name, index) =>
      typeof name !== 'string' || allowed.has(name) ? [] : finding(name, [...path, 'required', index]),
    ),
  );
}
