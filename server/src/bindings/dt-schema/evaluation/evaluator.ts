// JSON Schema 2019-09 with a third verdict, `unsure`, for values that can't be known. docs/schemas.md says why.
import { applicableSchemas, evaluatesName, type Judge, type Verdict } from './applicable-schemas';
import type { FailedKeyword } from '../rules';
import type { Failure, BindingDefect } from './failure';
import { RunawayPatternError } from './python-pattern';
import {
  brokenNumberKeyword,
  brokenStringKeyword,
  firstRepeat,
  holdsPhandle,
  isAmong,
  tellsPhandlesApart,
} from './scalar-keywords';
import { Schema, type ListRules, type LogicRules, type NodeRules, type ScalarRules } from './schema';
import { Mapping, Phandle, typeBitsOf, UNKNOWN, UNTYPED, type Value } from './value';
import type { Json } from '../../../base/json';

/** `$ref`s nested in each other on one value. Real bindings reach about 8. */
const MAX_REFERENCE_DEPTH = 40;
/** References followed for one value. Real bindings reach about 100. */
const MAX_REFERENCES = 20_000;
/** References followed for one node and all below it. */
const MAX_TOTAL_REFERENCES = 3_000_000;
/** More wrong entries than this in one list tell nothing new. */
const MAX_FAILING_ENTRIES = 16;

const MAX_CLEAN_CHILDREN = 100_000;

/** Where failures go. Without one, evaluation stops at the first. */
type Sink = Failure[] | undefined;

class LimitExceeded extends Error {
  constructor(readonly defect: BindingDefect) {
    super(defect.message);
  }
}

export class Evaluator {
  /** The mistakes in bindings that evaluation ran into. The caller empties it. */
  readonly defects: BindingDefect[] = [];
  /** A verdict depended on the number of a phandle. The caller resets it. */
  usedPhandleNumber = false;

  private readonly path: (string | number)[] = [];
  /** Schemas that ran into a limit. They aren't tried again. */
  private readonly abandoned = new WeakMap<Schema, BindingDefect>();
  /** For each schema, the cache keys of the child nodes that passed it with no doubt and no deprecation. */
  private readonly cleanChildren = new Map<Schema, Set<number | undefined>>();
  private cleanChildCount = 0;
  /** How many rules passed only because something is unknown. */
  private doubts = 0;
  /** The bits of each number in the current property. */
  private width = 32;
  private referenceDepth = 0;
  private references = 0;
  private totalReferences = 0;

  /** Every rule that `value` breaks, and every use of something deprecated. */
  failures(schema: Schema, value: Value): Failure[] {
    const found: Failure[] = [];
    return this.guarded(schema, value, found) === undefined ? [] : found;
  }

  readonly judge: Judge = (schema, value) => this.guarded(schema, value, undefined) ?? 'unsure';

  /** Undefined if a defect in the schema kept it from being applied. */
  private guarded(schema: Schema, value: Value, sink: Sink): Verdict | undefined {
    let defect = this.abandoned.get(schema);
    if (!defect) {
      this.referenceDepth = this.references = this.totalReferences = 0;
      this.width = 32;
      try {
        return this.verdict(schema, value, sink);
      } catch (error) {
        if (error instanceof LimitExceeded) defect = error.defect;
        else if (error instanceof RunawayPatternError) defect = { schema, steps: [], message: error.message };
        else throw error;
        this.abandoned.set(schema, defect);
        this.path.length = 0;
      }
    }
    this.defects.push(defect);
    return undefined;
  }

  private readonly verdict = (schema: Schema, value: Value, sink?: Sink): Verdict => {
    const { doubts } = this;
    const holds = this.apply(schema, value, sink);
    const doubted = this.doubts > doubts;
    this.doubts = doubts;
    return !holds ? 'fail' : doubted ? 'unsure' : 'pass';
  };

  private fail(sink: Sink, schema: Schema, keyword: FailedKeyword, details?: Partial<Failure>): false {
    sink?.push({ keyword, schema, path: [...this.path], ...details });
    return false;
  }

  private doubt(): true {
    this.doubts++;
    return true;
  }

  private apply(schema: Schema, value: Value, sink: Sink): boolean {
    if (schema.trivial) return true;
    if (schema.never) return this.fail(sink, schema, 'false');
    if (sink && (schema.deprecated || (schema.deprecatedValues && isAmong(value, schema.deprecatedValues)))) {
      this.fail(sink, schema, 'deprecated');
    }
    if (value === UNKNOWN) return this.doubt();

    let holds = true;
    if (value === UNTYPED) {
      this.doubt();
      if (schema.wantsNode) return this.fail(sink, schema, 'type');
      return schema.reference === undefined || this.applyReference(schema, value, sink);
    }
    if (schema.types !== 0 && (schema.types & typeBitsOf(value)) === 0) holds = this.fail(sink, schema, 'type');
    if (schema.constant && !this.isAmong(value, schema.constant)) holds = this.fail(sink, schema, 'const');
    if (schema.choices && !this.isAmong(value, schema.choices)) holds = this.fail(sink, schema, 'enum');
    if (schema.scalar && !this.applyScalar(schema, schema.scalar, value, sink)) holds = false;
    if (!holds && !sink) return false;
    if (schema.list && Array.isArray(value) && !this.applyList(schema, schema.list, value, sink)) holds = false;
    if (schema.node && value instanceof Mapping && !this.applyNode(schema, schema.node, value, sink)) holds = false;
    if (!holds && !sink) return false;
    if (schema.reference !== undefined && !this.applyReference(schema, value, sink)) holds = false;
    if (!holds && !sink) return false;
    if (schema.logic && !this.applyLogic(schema, schema.logic, value, sink)) holds = false;
    const rest = schema.node?.unevaluated;
    if (!rest || rest.trivial || !(value instanceof Mapping) || (!holds && !sink)) return holds;
    return this.applyToUnevaluated(schema, rest, value, holds, sink) && holds;
  }

  /** Applies a schema to one entry or member of the current value. */
  private descend(schema: Schema, step: string | number, value: Value, sink: Sink): boolean {
    const { referenceDepth, references } = this;
    this.referenceDepth = this.references = 0;
    this.path.push(step);
    const holds = this.apply(schema, value, sink);
    this.path.pop();
    this.referenceDepth = referenceDepth;
    this.references = references;
    return holds;
  }

  private applyReference(schema: Schema, value: Value, sink: Sink): boolean {
    const { target } = schema;
    if (!(target instanceof Schema)) {
      if (!target) this.defects.push({ schema, steps: ['$ref'], message: `${schema.reference} leads nowhere` });
      return this.doubt();
    }
    if (
      ++this.referenceDepth > MAX_REFERENCE_DEPTH ||
      ++this.references > MAX_REFERENCES ||
      ++this.totalReferences > MAX_TOTAL_REFERENCES
    ) {
      throw new LimitExceeded({ schema, steps: ['$ref'], message: 'its references loop, or multiply past the limit' });
    }
    const before = sink?.length ?? 0;
    const holds = this.apply(target, value, sink);
    this.referenceDepth--;
    if (sink && !holds && target.document !== schema.document) {
      for (const failure of sink.slice(before)) failure.via ??= schema;
    }
    return holds;
  }

  private isAmong(value: Value, constants: Json[]): boolean {
    if (holdsPhandle(value) && constants.some((constant) => constant !== 0)) this.usedPhandleNumber = true;
    return isAmong(value, constants);
  }

  private applyScalar(schema: Schema, rules: ScalarRules, value: Value, sink: Sink): boolean {
    let keyword: FailedKeyword | undefined;
    if (typeof value === 'number') {
      keyword = brokenNumberKeyword(rules, value, this.width);
    } else if (value instanceof Phandle) {
      if (tellsPhandlesApart(rules)) this.usedPhandleNumber = true;
      keyword = brokenNumberKeyword(rules, value.number, this.width);
    } else if (typeof value === 'string') {
      keyword = brokenStringKeyword(rules, value);
    }
    return keyword === undefined || this.fail(sink, schema, keyword);
  }

  private applyList(schema: Schema, rules: ListRules, entries: Value[], sink: Sink): boolean {
    let holds = true;
    if (entries.length < rules.minItems) holds = this.fail(sink, schema, 'minItems');
    if (entries.length > rules.maxItems) holds = this.fail(sink, schema, 'maxItems');
    if (rules.unique) {
      if (holdsPhandle(entries)) this.usedPhandleNumber = true;
      if (firstRepeat(entries) >= 0) holds = this.fail(sink, schema, 'uniqueItems');
    }
    const rest = rules.rest ?? (rules.unevaluated && this.unevaluatedItemRule(schema, entries));
    let failing = 0;
    for (let index = 0; index < entries.length && (holds || sink) && failing < MAX_FAILING_ENTRIES; index++) {
      const item = rules.positional[index] ?? (rest instanceof Schema ? rest : rest?.(index));
      if (!item || item.trivial || this.descend(item, index, entries[index], sink)) continue;
      holds = false;
      failing++;
    }
    if (rules.contains && (holds || sink)) {
      const verdicts = entries.map((entry) => this.verdict(rules.contains!, entry));
      const count = verdicts.filter((verdict) => verdict === 'pass').length;
      if (verdicts.includes('unsure')) this.doubt();
      else if (count < rules.minContains || count > rules.maxContains) holds = this.fail(sink, schema, 'contains');
    }
    return holds;
  }

  private unevaluatedItemRule(schema: Schema, entries: Value[]): (index: number) => Schema | undefined {
    const lists = applicableSchemas(schema, entries, this.verdict).applicable.flatMap((each) => each.schema.list ?? []);
    const isEvaluated = (index: number): boolean =>
      lists.some(
        (list) =>
          index < list.positional.length ||
          list.rest ||
          (list !== schema.list && list.unevaluated) ||
          (list.contains && this.verdict(list.contains, entries[index]) !== 'fail'),
      );
    return (index) => (isEvaluated(index) ? undefined : schema.list?.unevaluated);
  }

  private applyNode(schema: Schema, rules: NodeRules, node: Mapping, sink: Sink): boolean {
    let holds = true;
    for (const name of rules.required) {
      if (!node.has(name) && !this.lacks(schema, 'required', node, { name }, sink)) holds = false;
    }
    for (const { because, names } of rules.dependentRequired) {
      if (!node.has(because)) continue;
      for (const name of names) {
        if (!node.has(name) && !this.lacks(schema, 'dependentRequired', node, { name, because }, sink)) holds = false;
      }
    }
    const count = node.names.length;
    if (count < rules.minProperties && !this.lacks(schema, 'minProperties', node, {}, sink)) holds = false;
    if (count > rules.maxProperties) holds = this.fail(sink, schema, 'maxProperties');
    if (!holds && !sink) return false;
    if (!this.applyToMembers(schema, rules, node, sink)) holds = false;
    for (const { because, dependent } of rules.dependentSchemas) {
      if (!node.has(because)) continue;
      const before = sink?.length ?? 0;
      if (!this.apply(dependent, node, sink)) holds = false;
      for (const failure of sink?.slice(before) ?? []) failure.because ??= because;
    }
    return holds;
  }

  private lacks(schema: Schema, keyword: FailedKeyword, node: Mapping, details: Partial<Failure>, sink: Sink): boolean {
    return node.incomplete ? this.doubt() : this.fail(sink, schema, keyword, details);
  }

  private applyToMembers(schema: Schema, rules: NodeRules, node: Mapping, sink: Sink): boolean {
    let holds = true;
    const { additional, propertyNames } = rules;
    // A condition on a member that is absent holds, but in an incomplete node the member may exist after all.
    if (node.incomplete && !sink && [...rules.names].some((name) => !node.has(name))) this.doubt();
    for (const name of rules.onlyNames ?? node.names) {
      if (rules.onlyNames && !node.has(name)) continue;
      const schemas = rules.schemasFor(name);
      for (const inner of schemas) if (!this.applyToMember(inner, node, name, sink)) holds = false;
      if (additional && schemas.length === 0) {
        if (additional.never) holds = this.fail(sink, schema, 'additionalProperties', { name });
        else if (!this.applyToMember(additional, node, name, sink)) holds = false;
      }
      if (propertyNames && this.verdict(propertyNames, name) === 'fail') {
        holds = this.fail(sink, schema, 'propertyNames', { name });
      }
      if (!holds && !sink) break;
    }
    return holds;
  }

  private applyToMember(schema: Schema, node: Mapping, name: string, sink: Sink): boolean {
    if (schema.trivial) return true;
    const value = node.get(name);
    this.width = node.widthOf(name);
    return value instanceof Mapping
      ? this.applyToChild(schema, name, value, sink)
      : this.descend(schema, name, value, sink);
  }

  /** Cached, since a keystroke revalidates all ancestors, and a bus may have hundreds of unchanged children. */
  private applyToChild(schema: Schema, name: string, child: Mapping, sink: Sink): boolean {
    if (this.cleanChildren.get(schema)?.has(child.cacheKey)) return true;
    const failuresBefore = sink?.length;
    const { doubts } = this;
    const defects = this.defects.length;
    const holds = this.descend(schema, name, child, sink);
    const isClean =
      holds && sink && sink.length === failuresBefore && this.doubts === doubts && this.defects.length === defects;
    if (isClean && !this.usedPhandleNumber && child.cacheKey !== undefined) {
      if (++this.cleanChildCount % MAX_CLEAN_CHILDREN === 0) this.cleanChildren.clear();
      this.cleanChildren.set(schema, (this.cleanChildren.get(schema) ?? new Set()).add(child.cacheKey));
    }
    return holds;
  }

  private applyToUnevaluated(schema: Schema, rule: Schema, node: Mapping, restHolds: boolean, sink: Sink): boolean {
    const certain = restHolds ? schema.unconditional : [schema];
    const foreign = node.names.filter((name) => !certain.some((each) => evaluatesName(each, name)));
    if (foreign.length === 0) return true;
    const { applicable, incomplete } = applicableSchemas(schema, node, this.verdict);
    if (incomplete) return this.doubt();
    let holds = true;
    for (const name of foreign) {
      const declaring = applicable.filter((each) => evaluatesName(each.schema, name));
      if (declaring.some((each) => !each.failed) || this.applyToMember(rule, node, name, undefined)) continue;
      holds = this.fail(sink, schema, 'unevaluatedProperties', { name, consequence: declaring.length > 0 });
    }
    return holds;
  }

  private applyLogic(schema: Schema, rules: LogicRules, value: Value, sink: Sink): boolean {
    let holds = true;
    for (const part of rules.allOf) {
      if (!this.apply(part, value, sink)) holds = false;
      if (!holds && !sink) return false;
    }
    if (rules.oneOf.length > 0 && !this.applyChoice(schema, 'oneOf', value, sink)) holds = false;
    if (rules.anyOf.length > 0 && !this.applyChoice(schema, 'anyOf', value, sink)) holds = false;
    if (rules.not) {
      const verdict = this.verdict(rules.not, value);
      if (verdict === 'pass') holds = this.fail(sink, schema, 'not');
      else if (verdict === 'unsure') this.doubt();
    }
    if (rules.condition) {
      const verdict = this.verdict(rules.condition, value);
      const branch = verdict === 'pass' ? rules.whenTrue : rules.whenFalse;
      if (verdict === 'unsure') this.doubt();
      else if (branch && !this.apply(branch, value, sink)) holds = false;
    }
    return holds;
  }

  private applyChoice(schema: Schema, keyword: 'oneOf' | 'anyOf', value: Value, sink: Sink): boolean {
    const branches = schema.logic![keyword];
    const satisfied: Schema[] = [];
    let unsure = false;
    for (const branch of branches) {
      const verdict: Verdict = this.verdict(branch, value);
      if (verdict === 'unsure') unsure = true;
      if (verdict === 'pass' && satisfied.push(branch) && keyword === 'anyOf') break;
    }
    if (satisfied.length > 1) return this.fail(sink, schema, keyword, { satisfied });
    if (unsure) return this.doubt();
    // A branch that fits has no failures, but it may be deprecated.
    if (satisfied.length === 1) return !sink || this.apply(satisfied[0], value, sink);
    const failuresOf = (branch: Schema): Failure[] => {
      const found: Failure[] = [];
      this.apply(branch, value, found);
      return found.filter((failure) => failure.keyword !== 'deprecated');
    };
    return this.fail(sink, schema, keyword, sink && { branches: branches.map(failuresOf) });
  }
}
