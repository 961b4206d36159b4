// Information on what could not be checked: a device with no binding, and a property with no type.
import { basename } from 'node:path';
import { locate, nameExtent } from '../../../devicetree/compilation';
import type { DtProperty } from '../../../devicetree/tree/tree';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { mentionIn } from '../facts/describe-compatible';
import { UNCHECKED_RULES } from '../rules';
import type { NodeView } from '../values/node-view';
import { explainWrittenType } from './explain-type';
import type { MessageInputs } from './explanation';
import { changeValueFix, renameFix } from '../../fixes';
import { FailureSite } from './site';
import { listed, suggestion } from './wording';

/** `indexes` are the entries of `compatible` that no binding documents. */
export function noBindingFinding(view: NodeView, indexes: number[], untyped: string[], inputs: MessageInputs): Finding {
  const { catalog, compilation, files } = inputs;
  const sites = indexes.map((index) => new FailureSite(view, ['compatible', index]));
  const [{ extent, property }] = sites;
  const strings = sites.map((site) => site.value as string);
  const names = strings.map((each) => `"${each}"`);
  const inProse = strings.find((each) => catalog.textBindingOf(each));
  const textPath = inProse === undefined ? undefined : catalog.textBindingOf(inProse);
  const mention = textPath === undefined ? undefined : mentionIn(textPath, inProse!, files);
  const nearest = inProse === strings[0] ? undefined : catalog.nearestCompatible(strings[0]);
  const isSuggested = nearest !== undefined && !property!.strings?.includes(nearest);
  const verb = names.length > 1 ? 'have' : 'has';
  const lack = textPath === undefined ? 'no binding' : `no schema, only the text binding ${basename(textPath)}`;
  const consequence = untyped.length > 0 ? `, so ${listed([...new Set(untyped)], 'and')} can't be checked` : '';
  const message = `${listed(names, 'and')} ${verb} ${lack}${consequence}${isSuggested ? `; the nearest known is "${nearest}"` : ''}`;
  return makeFinding(UNCHECKED_RULES.noBinding, locate(compilation, extent), message, {
    node: view.node.path,
    property: 'compatible',
    related: mention && [{ span: mention, message: 'the text binding' }],
    fixes: isSuggested ? changeValueFix(compilation, property!, extent, `"${nearest}"`) : undefined,
  });
}

export function untypedFinding(property: DtProperty, { catalog, compilation }: MessageInputs): Finding {
  const candidate = catalog.nearestTypedProperty(property.name);
  const nearest = candidate === undefined || property.node.get(candidate) ? undefined : candidate;
  const message = `no binding gives ${property.name} a type, so it can't be checked${suggestion(nearest)}`;
  return makeFinding(UNCHECKED_RULES.untyped, locate(compilation, nameExtent(property)), message, {
    node: property.node.path,
    property: property.name,
    fixes: nearest === undefined ? undefined : renameFix(compilation, nameExtent(property), nearest),
  });
}

/** For a value whose size doesn't suit its type, on a node whose own bindings don't judge it. */
export function missizedFinding(property: DtProperty, inputs: MessageInputs): Finding {
  const { types } = inputs.catalog.types.of(property.name);
  const { extent, message, fixes } = explainWrittenType(property, types, types, inputs);
  return makeFinding(UNCHECKED_RULES.valueSize, locate(inputs.compilation, extent), `in other bindings, ${message}`, {
    node: property.node.path,
    property: property.name,
    fixes,
  });
}
