// A property or child node that is missing, unknown, or in conflict with another.
import { perObject } from '../../../base/remembered';
import { nameExtent, nodeExtent } from '../../../devicetree/compilation';
import { addMembersFix } from '../../../devicetree/tree/source-edits';
import type { Fix } from '../../../findings/finding';
import type { Extent } from '../../../preprocess/expanded-text';
import { nearestName } from '../../../text/nearest-name';
import type { Failure } from '../evaluation/failure';
import type { Schema } from '../evaluation/schema';
import type { Explanation, MessageInputs } from './explanation';
import { placeholderFor, removeFix, renameFix } from '../../fixes';
import { missingAlternatives } from './nearest-branch';
import { likeliestBlock, nodeTitle, type FailureSite } from './site';
import { counted } from '../../../text/counted';
import { listed, suggestion } from './wording';

/** Failures outlive compilations, so this saves describing the node again on each keystroke. */
const adviceCacheOf = perObject<Failure, Map<string, unknown>>(() => new Map());
const MAX_CACHED_ANCESTRIES = 1000;

/** Identical nodes share their failures, but their ancestors' bindings may differ, so those are part of the key. */
function cachedAdvice<Advice>(failure: Failure, site: FailureSite, compute: () => Advice): Advice {
  let ancestry = site.node.path;
  for (let above = site.node.parent; above; above = above.parent) ancestry += ` ${above.get('compatible')?.strings}`;
  const cache = adviceCacheOf(failure);
  if (cache.size > MAX_CACHED_ANCESTRIES) cache.clear();
  if (!cache.has(ancestry)) cache.set(ancestry, compute());
  return cache.get(ancestry) as Advice;
}

export interface Missing {
  name: string;
  kind: 'property' | 'node';
  placeholder: string;
}

/** The members whose absence caused the failure. Of several alternatives, the first. */
export function missingMembers(failure: Failure, site: FailureSite, inputs: MessageInputs): Missing[] {
  const lacksOne = failure.keyword === 'required' || failure.keyword === 'dependentRequired';
  const names = lacksOne ? [failure.name!] : missingAlternatives(failure)?.[0];
  if (!names) return [];
  return cachedAdvice(failure, site, () => {
    const description = inputs.describer.describeNode(site.view);
    return names.map((name) => {
      const member = description.member(name);
      return { name, kind: member?.kind ?? 'property', placeholder: placeholderFor(name, member) };
    });
  });
}

export function addMissingFix(missing: Missing[], site: FailureSite, inputs: MessageInputs): Fix[] {
  const block = likeliestBlock(site.node, inputs.compilation, inputs.files);
  const ordered = missing.toSorted((one, other) => Number(one.kind === 'node') - Number(other.kind === 'node'));
  const names = ordered.map((each) => each.name);
  const lines = ordered.map((each) => each.placeholder);
  return block ? addMembersFix(inputs.compilation, block, `Add ${listed(names, 'and')}`, lines) : [];
}

/** For a failure whose path ends at a node, or that forbids a member. */
export function explainMembers(failure: Failure, site: FailureSite, inputs: MessageInputs): Explanation {
  const { keyword, schema, name } = failure;
  const title = nodeTitle(site.node);
  const extent = likeliestBlock(site.node, inputs.compilation, inputs.files)?.nameExtent ?? nodeExtent(site.node);
  const missing = missingMembers(failure, site, inputs);
  if (missing.length > 0) {
    return { extent, message: missingMessage(failure, title, missing), fixes: addMissingFix(missing, site, inputs) };
  }
  if (keyword === 'false') {
    const because = failure.because ? ` together with ${failure.because}` : ' here';
    const message = `${site.name ?? title} isn't allowed${because}`;
    return { extent: site.nameExtent, message, fixes: removeFix(inputs.compilation, site.property) };
  }
  if (name !== undefined) return explainUnknown(failure, name, site, inputs);
  if (keyword === 'minProperties' || keyword === 'maxProperties') {
    const limit = counted(schema.keywords[keyword] as number, 'property or child', 'properties or children');
    return { extent, message: `${title} must have ${keyword === 'minProperties' ? 'at least' : 'at most'} ${limit}` };
  }
  const present = (branch: Schema): string[] =>
    [branch, ...(branch.logic?.anyOf ?? []), ...(branch.logic?.oneOf ?? [])]
      .flatMap((part) => part.node?.required ?? [])
      .filter((each) => site.view.has(each));
  const groups = (failure.satisfied ?? (keyword === 'not' ? [schema.logic!.not!] : [])).map(present);
  const conflicting = groups.flat();
  const names = [
    ...new Set(failure.because && conflicting.length > 0 ? [failure.because, ...conflicting] : conflicting),
  ];
  if (names.length === 0 || (failure.satisfied && names.length === 1)) {
    const problem = failure.satisfied
      ? "fits more than one of the binding's alternatives"
      : 'is in a form that the binding rules out';
    return { extent, message: `${title} ${problem}` };
  }
  const extents = names.map((each) => memberExtent(site, each));
  return {
    extent: extents.reduce((one, other) => (other.start > one.start ? other : one)),
    message: conflictMessage(names, groups),
    fixes: names.flatMap((each) => removeFix(inputs.compilation, site.node.get(each))),
  };
}

/** `groups` are the names that each satisfied alternative requires. */
function conflictMessage(names: string[], [first, ...others]: string[][]): string {
  if (names.length === 1) return `${names[0]} isn't allowed here`;
  const rest = names.filter((name) => !first.includes(name));
  if (names.length === 2 || others.length === 0 || first.length === 0 || rest.length === 0) {
    return `${listed(names, 'and')} can't be used together`;
  }
  return `${listed(first, 'and')} can't be used together with ${listed(rest, 'and')}`;
}

function missingMessage(failure: Failure, title: string, [first]: Missing[]): string {
  const alternatives = missingAlternatives(failure)?.filter((names) => names.join() !== 'interrupts-extended');
  const isChoice = alternatives && alternatives.flat().length > 1;
  const choice = isChoice && alternatives.map((names) => listed(names, 'and'));
  const wanted =
    choice && (alternatives.some((names) => names.length > 1) ? choice.join(', or ') : listed(choice, 'or'));
  if (failure.because) return `${title} has ${failure.because}, so it needs ${wanted || first.name}`;
  if (wanted) return `${title} needs ${wanted}`;
  return `${title} lacks the required ${first.kind === 'node' ? 'child node' : 'property'} ${first.name}`;
}

function memberExtent({ node }: FailureSite, name: string): Extent {
  const [child, property] = [node.child(name), node.get(name)];
  return property && !child ? nameExtent(property) : nodeExtent(child ?? node);
}

function explainUnknown(failure: Failure, name: string, site: FailureSite, inputs: MessageInputs): Explanation {
  const extent = memberExtent(site, name);
  const isChild = site.view.child(name) !== undefined;
  const [stem, address] = isChild ? name.split(/(?=@)/) : [name];
  const nearest = cachedAdvice(failure, site, () => {
    const { describer } = inputs;
    const unused = describer.admittedNames(site.view).filter((each) => !site.view.has(each));
    // A shared vendor prefix doesn't make two names alike.
    const candidate = nearestName(name, unused, Math.max(1, Math.floor((name.length - name.indexOf(',') - 1) / 3)));
    const kind = candidate && describer.describeNode(site.view).member(candidate)?.kind;
    return kind === (isChild ? 'node' : 'property') ? candidate : nearestVendor(failure, stem, address);
  });
  const fixes = [
    ...(isChild && site.node.child(name)!.blocks.length > 1 ? [] : renameFix(inputs.compilation, extent, nearest)),
    ...removeFix(inputs.compilation, isChild ? undefined : site.node.get(name)),
  ];
  return { extent, message: unknownMessage(failure, name, isChild, site) + suggestion(nearest), fixes };
}

function unknownMessage({ schema }: Failure, name: string, isChild: boolean, site: FailureSite): string {
  if (isVendorList(schema.document.id) && /^[^@]+,/.test(name)) {
    return `the vendor prefix "${name.split(',')[0]}" of ${name} isn't in vendor-prefixes.yaml`;
  }
  if (schema.keywords.select === true) return `${name} isn't a well-formed ${isChild ? 'node' : 'property'} name`;
  if (!isChild) return `${name} isn't a property that the binding of ${nodeTitle(site.node)} allows`;
  const patterns = (schema.node?.patterns ?? []).map((each) => each.source).filter((each) => !/^\^pinctrl-/.test(each));
  const hint = patterns.length > 0 && patterns.length <= 3 ? `; its name must match ${listed(patterns, 'or')}` : '';
  return `${name} isn't a child node that the binding of ${nodeTitle(site.node)} allows${hint}`;
}

function isVendorList(id: string): boolean {
  return id.endsWith('/vendor-prefixes.yaml');
}

function nearestVendor({ schema }: Failure, stem: string, address = ''): string | undefined {
  const comma = stem.indexOf(',');
  if (comma < 0 || !isVendorList(schema.document.id)) return undefined;
  const vendors = schema.node!.patterns.flatMap(({ source }) => /^\^([\w-]+),/.exec(source)?.[1] ?? []);
  // Among a thousand short prefixes, any three letters are one typo away from some prefix.
  const vendor = nearestName(stem.slice(0, comma), vendors, comma < 4 ? 0 : 1);
  return vendor && vendor + stem.slice(comma) + address;
}
