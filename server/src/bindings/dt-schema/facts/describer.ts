// Gathers the schemas that apply to a node: its own bindings, and what those of its ancestors say about it.
import { unlessThrown } from '../../../base/expected-error';
import { groupBy } from '../../../base/group-by';
import { perObject } from '../../../base/remembered';
import type { BindingDescription, MemberDescription, NodeDescription } from '../../descriptions';
import type { Catalog } from '../catalog';
import { applicableSchemas, type Applicable } from '../evaluation/applicable-schemas';
import { Evaluator } from '../evaluation/evaluator';
import { RunawayPatternError } from '../evaluation/python-pattern';
import type { Schema } from '../evaluation/schema';
import { PlainMapping, UNKNOWN, type Mapping, type Value } from '../evaluation/value';
import { ADMITTED_WITH_CLOCKS, ALWAYS_ADMITTED } from '../shorthand/node-shorthand';
import type { RuleSource } from '../rule-source';
import { NamedNode, NODE_NAME, type NodeView } from '../values/node-view';
import { propertiesInExamples } from './binding-examples';
import { describeMember, proseOf, type MemberRule } from './describe-member';

/** Names that dt-schema adds to every binding, so that they don't count as the binding's own. */
const ADDED = new Set([
  ...ALWAYS_ADMITTED,
  ...ADMITTED_WITH_CLOCKS,
  ...['pinctrl-names', '^pinctrl-[0-9]+$', 'interrupt-parent', 'dma-ranges'],
]);

const EMPTY_NODE = new PlainMapping(new Map([[NODE_NAME, ['']]]));

/** A schema that is applied to the node, with all that it brings in. */
interface Applied {
  start: Schema;
  common: boolean;
  parts: Applicable[];
}

export class Describer {
  private readonly evaluator = new Evaluator();

  constructor(
    private readonly catalog: Catalog,
    private readonly source: RuleSource,
  ) {}

  describeNode(view: NodeView): NodeDescription {
    return this.describe(this.appliedTo(view), view);
  }

  /** For a node that is yet to be written. */
  describeNewNode(compatibles: string[]): NodeDescription {
    const members = new Map<string, Value>([
      ['compatible', compatibles],
      [NODE_NAME, UNKNOWN],
    ]);
    return this.describe(this.chosenFor(new PlainMapping(members)));
  }

  /** The names that the node may have, which is much less work than describing each. */
  admittedNames(view: NodeView): string[] {
    return admittedNames(this.appliedTo(view));
  }

  private readonly appliedTo = perObject((view: NodeView): Applied[] => {
    const { name } = view.node;
    const inherited = (view.parent ? this.appliedTo(view.parent) : []).flatMap(({ common, parts }) =>
      parts.flatMap(({ schema, optional }) =>
        rulesFor(schema, name)
          .filter((rule) => !rule.trivial && !rule.never)
          .map((rule) => this.apply(rule, view, common, optional)),
      ),
    );
    const applied = [...this.chosenFor(new NamedNode(view)), ...inherited];
    this.evaluator.defects.length = 0;
    return applied.sort((one, other) => Number(one.common) - Number(other.common));
  });

  private chosenFor(node: Mapping): Applied[] {
    return this.catalog.bindingsFor(node, this.evaluator, true).map(({ root, selector }) => {
      const common = selector !== undefined && this.evaluator.judge(selector, EMPTY_NODE) === 'pass';
      return this.apply(root, node, common, false);
    });
  }

  private apply(start: Schema, node: Mapping, common: boolean, optional: boolean): Applied {
    const parts = applicableSchemas(start, node, this.evaluator.judge)
      .applicable.filter((part) => !part.condition)
      .map((part) => ({ ...part, optional: optional || part.optional }));
    return { start, common, parts };
  }

  private describe(applied: Applied[], view?: NodeView): NodeDescription {
    const parts = applied.flatMap(({ common, parts }) => parts.map((part) => ({ ...part, common })));
    const required = new Set(parts.flatMap((part) => (part.optional ? [] : requiredBy(part.schema))));

    const member = (name: string): MemberDescription | undefined => {
      const rules = parts.flatMap(({ schema, optional, common }) =>
        rulesFor(schema, name, !common && view?.child(name) !== undefined)
          .filter((rule) => !rule.never && (!common || givesType(rule) || rule.path.at(-2) === 'properties'))
          .map((rule) => ({ schema: rule, optional, common })),
      );
      if (rules.length === 0 && !required.has(name)) return undefined;
      const common = !required.has(name) && rules.every((rule) => isCommon(name, rule));
      const identity = { name, isPattern: false, required: required.has(name), common };
      const described = describeMember(identity, rules, this.catalog.types.of(name).types, this.source);
      if (view?.child(name)) return { ...described, kind: 'node', type: undefined };
      return view?.has(name) ? { ...described, kind: 'property' } : described;
    };

    const patterned = (): MemberDescription[] => {
      const rulesOfPatterns = parts.flatMap(({ schema: { node }, optional, common }) =>
        node && !common
          ? node.patterns.map(({ source }, index) => ({ source, schema: node.patternSchema(index), optional, common }))
          : [],
      );
      return [...groupBy(rulesOfPatterns, ({ source }) => source)]
        .filter(([, rules]) => !rules.some((rule) => rule.schema.never))
        .map(([name, rules]) => {
          const common = rules.every((rule) => isCommon(name, rule));
          return describeMember({ name, isPattern: true, required: false, common }, rules, [], this.source);
        });
    };
    const rank = (each: MemberDescription): number => (each.required ? 0 : each.common ? 2 : 1);
    let known: MemberDescription[] | undefined;
    const members = (): MemberDescription[] =>
      (known ??= [...admittedNames(applied).flatMap((name) => member(name) ?? []), ...patterned()].sort(
        (one, other) => rank(one) - rank(other),
      ));
    return {
      bindings: applied.filter((each) => !each.common || each.start.path.length === 0).map(this.describeBinding),
      // Not getters: V8 keeps a literal's getters, and the tree behind them, until a major collection.
      properties: () => members().filter((each) => each.kind === 'property'),
      children: () => members().filter((each) => each.kind === 'node'),
      member,
      admits: (name) => applied.every((each) => each.common || admits(each, name)),
    };
  }

  private readonly describeBinding = ({ start, common }: Applied): BindingDescription => ({
    path: start.document.path,
    common,
    title: () => proseOf(this.source.written(start.document.root), 'title'),
    // graph.yaml describes ports in general, which says nothing about this one.
    description: () =>
      start.document.id.endsWith('/graph.yaml') ? undefined : proseOf(this.source.written(start), 'description'),
    rule: () => this.source.span(start),
    exampleProperties: () => propertiesInExamples(this.source.span(start)?.file.text),
  });
}

/** The other patterns of the common schemas only check the form of a name and its vendor prefix. */
function givesType({ reference, logic }: Schema): boolean {
  return reference !== undefined || logic !== undefined;
}

function isCommon(name: string, rule: MemberRule): boolean {
  return rule.common || (rule.schema.always && (ADDED.has(name) || /^pinctrl-\d+$/.test(name)));
}

/** `withRest` adds the rule for all names that have none of their own. */
function rulesFor({ node }: Schema, name: string, withRest = true): readonly Schema[] {
  const rules = unlessThrown([RunawayPatternError], () => node?.schemasFor(name));
  return withRest && rules?.length === 0 && node?.additional ? [node.additional] : (rules ?? []);
}

/** Rewriting turns a required `interrupts` into a choice between it and `interrupts-extended`. */
function requiredBy({ node, logic }: Schema): string[] {
  const choice = logic?.oneOf.map((branch) => branch.node?.required.join()).join();
  return [...(node?.required ?? []), ...(choice === 'interrupts,interrupts-extended' ? ['interrupts'] : [])];
}

function admittedNames(applied: Applied[]): string[] {
  const names = new Set<string>();
  for (const { schema, optional } of applied.flatMap(({ parts }) => parts)) {
    for (const name of schema.node?.names ?? []) names.add(name);
    if (!optional) for (const name of requiredBy(schema)) names.add(name);
  }
  names.delete(NODE_NAME);
  // The common schemas refuse only malformed names, and asking each of them about each name is slow.
  const strict = applied.filter((each) => !each.common);
  return [...names].filter((name) => strict.every((each) => admits(each, name)));
}

function admits({ parts }: Applied, name: string): boolean {
  return parts.every(({ schema, optional }) => {
    if (optional || !schema.node) return true;
    if (rulesFor(schema, name).some((rule) => rule.never)) return false;
    if (!schema.node.unevaluated?.never) return true;
    return parts.some((part) => rulesFor(part.schema, name, false).length > 0 || part.schema.node?.unevaluated?.always);
  });
}
