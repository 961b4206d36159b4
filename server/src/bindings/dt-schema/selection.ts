// Finds which of the hundred or so bindings with a general `select` apply to a node, without evaluating each.
import type { Evaluator } from './evaluation/evaluator';
import type { Schema, SchemaDocument } from './evaluation/schema';
import type { Mapping, Value } from './evaluation/value';
import { NODE_NAME } from './values/node-view';

const MAX_REMEMBERED = 20_000;

/** Selectors that only read one member, with a cache from that member's strings to the bindings selected. */
interface SelectorGroup {
  member: string;
  selectors: Schema[];
  selected: Map<string, SchemaDocument[]>;
}

export class Selection {
  private readonly groups: SelectorGroup[] = [NODE_NAME, 'compatible'].map((member) => ({
    member,
    selectors: [],
    selected: new Map(),
  }));
  /** For each selector in a group, how the first string must start. */
  private readonly prefixes = new Map<Schema, string>();
  private readonly others: Schema[] = [];
  /** Bindings that select every node, but can only fail on a node with one of a few names. */
  private readonly dormant: SchemaDocument[] = [];
  /** For each of those names, the dormant bindings that can then fail. */
  private readonly wokenBy = new Map<string, SchemaDocument[]>();

  constructor(documents: SchemaDocument[]) {
    for (const document of documents) {
      const selector = document.selector!;
      const seen = namesSeenBy(selector);
      const triggers = selector.trivial && !document.root.node?.required.length && namesSeenBy(document.root);
      if (triggers) {
        this.dormant.push(document);
        for (const name of triggers) this.wokenBy.set(name, [...(this.wokenBy.get(name) ?? []), document]);
      } else {
        const depends = selector.keywords.dependentRequired ?? selector.keywords.dependentSchemas;
        const group = seen?.size === 1 && !depends ? this.groups.find(({ member }) => seen.has(member)) : undefined;
        (group?.selectors ?? this.others).push(selector);
        if (group) this.prefixes.set(selector, requiredPrefix(selector, group.member));
      }
    }
  }

  /** `withDormant` adds the bindings that apply but can't fail on this node, which completion needs. */
  of(node: Mapping, evaluator: Evaluator, withDormant: boolean): SchemaDocument[] {
    const passed = (selectors: Schema[]): SchemaDocument[] =>
      selectors.filter((each) => each.trivial || evaluator.judge(each, node) === 'pass').map((each) => each.document);
    const found: SchemaDocument[] = [];
    for (const { member, selectors, selected } of this.groups) {
      const key = node.incomplete ? undefined : node.has(member) ? keyOf(node.get(member)) : '';
      const defects = evaluator.defects.length;
      const documents =
        key === undefined
          ? passed(selectors)
          : (selected.get(key) ??
            passed(selectors.filter((each) => key === '' || key.startsWith(this.prefixes.get(each)!))));
      if (selected.size >= MAX_REMEMBERED) selected.clear();
      if (key !== undefined && evaluator.defects.length === defects) selected.set(key, documents);
      found.push(...documents);
    }
    if (withDormant) found.push(...this.dormant);
    else {
      for (const name of node.names) {
        for (const document of this.wokenBy.get(name) ?? []) if (!found.includes(document)) found.push(document);
      }
    }
    found.push(...passed(this.others));
    return found;
  }
}

function requiredPrefix(selector: Schema, member: string): string {
  const first = selector.node?.schemasFor(member)[0]?.list?.positional[0];
  const constant = first?.constant?.[0];
  return typeof constant === 'string' ? constant : (first?.scalar?.pattern?.prefix ?? '');
}

function keyOf(value: Value): string | undefined {
  return Array.isArray(value) && value.every((entry) => typeof entry === 'string')
    ? `${value.join('\0')}\0`
    : undefined;
}

/** The members that decide a schema's verdict on a node, if they can simply be listed. */
function namesSeenBy({ node, logic, reference, constant, choices, never }: Schema): Set<string> | undefined {
  if (logic || reference !== undefined || constant || choices || never) return undefined;
  if (!node) return new Set();
  const { patterns, additional, unevaluated, propertyNames, minProperties, maxProperties } = node;
  const counts = minProperties > 0 || maxProperties < Infinity;
  if (patterns.length > 0 || additional || unevaluated || propertyNames || counts) return undefined;
  // A dependency can look at anything, but only once its key is there.
  const keys = [...node.dependentRequired, ...node.dependentSchemas].map(({ because }) => because);
  return new Set([...node.names, ...node.required, ...keys]);
}
