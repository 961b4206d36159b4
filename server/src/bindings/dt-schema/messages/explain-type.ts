// A value of the wrong type or width.
import type { DtProperty } from '../../../devicetree/tree/tree';
import type { Failure } from '../evaluation/failure';
import { UNTYPED } from '../evaluation/value';
import { typeNamedBy } from '../facts/describe-member';
import { isTypeDefinition } from '../facts/value-limits';
import { valueTypeNamed } from '../facts/value-types';
import type { Explanation, MessageInputs } from './explanation';
import { removeFix, widthFix } from '../../fixes';
import type { Cause } from './nearest-branch';
import { nodeTitle, type FailureSite } from './site';
import { listed, typePhrase, writtenPhrase } from './wording';

/** Failures within types.yaml that are about a value of the right type. */
const VALUE_KEYWORDS = new Set(['uniqueItems', 'minimum', 'maximum']);

/** Undefined if the type isn't what is wrong. */
export function explainType(cause: Cause, site: FailureSite, inputs: MessageInputs): Explanation | undefined {
  const { failure, rivals } = cause;
  const { property, node } = site;
  const named = [failure, ...rivals].flatMap((each) => typeWantedBy(each) || []);
  const isTypeFailure =
    failure.keyword === 'type' ||
    failure.keyword === 'typeSize' ||
    (isTypeDefinition(failure.schema) && !VALUE_KEYWORDS.has(failure.keyword) && !isRowLength(failure, site));
  if (!property) {
    if (!isTypeFailure || site.name !== undefined) return undefined;
    const message = `${nodeTitle(node)} is a node, but the binding has a property of this name`;
    return { extent: site.nameExtent, message, wrongType: true };
  }
  if (isTypeFailure && failure.schema.wantsNode) {
    const message = `${property.name} isn't a property of ${nodeTitle(node)}; only a child node may have this name`;
    return { extent: site.nameExtent, message, fixes: removeFix(inputs.compilation, property), wrongType: true };
  }
  const readAs = inputs.catalog.types.of(property.name).types;
  const isMisread = readAs.length > 0 && !readAs.some((type) => isSameKind(property, type));
  if (!isTypeFailure && !isMisread && !(site.valueAt([]) instanceof Uint8Array)) return undefined;
  if (site.valueAt([]) === UNTYPED) return undefined;
  return explainWrittenType(property, [...new Set(named.length > 0 ? named : readAs)], readAs, inputs);
}

/** `types` are those that the binding wants. `readAs` are those that any binding gives the name. */
export function explainWrittenType(
  property: DtProperty,
  types: string[],
  readAs: string[],
  inputs: MessageInputs,
): Explanation {
  const { name } = property;
  const extent = property.valueExtent ?? { start: 0, end: 0 };
  const written = writtenPhrase(property);
  if (types.length === 0) return { extent, message: `${name} can't have ${written}`, wrongType: true };
  const wanted = listed([...new Set(types.map(typePhrase))], 'or');
  if (types.some((type) => isWrittenAs(property, type))) {
    const others = readAs.filter((type) => !types.includes(type));
    const message =
      others.length > 0
        ? `${name} takes ${wanted} here, but other bindings make it ${listed(others.map(typePhrase), 'or')}, and it is read as that`
        : `${name} takes ${wanted}, but this binding's rule for it expects another form`;
    return { extent, message, wrongType: true };
  }
  const numeric = types.find((type) => type.includes('int'));
  const width = numeric === undefined ? undefined : valueTypeNamed(numeric).bits;
  const fixes = width === undefined ? [] : widthFix(inputs.compilation, property, width);
  const hint = fixes.length > 0 && width !== 32 ? `; write /bits/ ${width}` : '';
  return { extent, message: `${name} takes ${wanted}, but has ${written}${hint}`, fixes, wrongType: true };
}

function typeWantedBy({ schema, via }: Failure): string | undefined {
  return typeNamedBy(isTypeDefinition(schema) && via ? via : schema);
}

/** Whether the failure is about the number of cells in an address, which isn't a matter of type. */
function isRowLength(failure: Failure, site: FailureSite): boolean {
  return failure.keyword === 'maxItems' && site.indexes.length > 0 && typeWantedBy(failure) === 'address';
}

/** Whether the value and the type agree on being empty, text or numbers. */
function isSameKind({ parts }: DtProperty, type: string): boolean {
  if (parts.length === 0 || type === 'flag') return (parts.length === 0) === (type === 'flag');
  const isText = parts.every((part) => part.kind === 'string' || part.kind === 'path');
  return isText === type.startsWith('string');
}

function isWrittenAs(property: DtProperty, type: string): boolean {
  const { parts, byteLength } = property;
  if (!isSameKind(property, type)) return false;
  if (type === 'flag' || type === 'string-array') return true;
  if (type === 'string') return parts.length === 1;
  const width = valueTypeNamed(type).bits;
  const [first] = parts;
  if (type.startsWith('phandle') && !(first.kind === 'cells' && first.cells[0]?.reference)) return false;
  const fits = parts.every((part) => (part.kind === 'cells' ? part.bits : 8) === width);
  return fits && byteLength > 0 && (type.includes('-') || type === 'address' || byteLength === width / 8);
}
