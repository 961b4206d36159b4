// Turns the failures of one tree into findings: one for each mistake, however many rules it breaks.
import { locate, nodeExtent } from '../../../devicetree/compilation';
import type { DtNode } from '../../../devicetree/tree/tree';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import type { Extent } from '../../../preprocess/expanded-text';
import { nearestName } from '../../../text/nearest-name';
import type { Failure } from '../evaluation/failure';
import type { SchemaDocument } from '../evaluation/schema';
import { isTypeDefinition } from '../facts/value-limits';
import { KEYWORD_RULES } from '../rules';
import type { NodeView } from '../values/node-view';
import { addMissingFix, explainMembers, missingMembers, type Missing } from './explain-members';
import { explainType } from './explain-type';
import { explainValue } from './explain-value';
import type { Explanation, MessageInputs } from './explanation';
import { removeFix } from '../../fixes';
import { allowedBy, missingAlternatives, nearestCause, type Cause } from './nearest-branch';
import { nodeTitle, FailureSite } from './site';
import { Spelling } from './wording';

/** A disabled node may be left for a board to finish, so these keywords don't hold for it. */
const WAIVED_WHEN_DISABLED = new Set(['required', 'unevaluatedProperties']);
/** The failures of these keywords are about the member in `Failure.name`. */
const NAMING = new Set(['required', 'additionalProperties', 'unevaluatedProperties']);

/** Failures are cached across keystrokes, and so is the search for their causes. */
const causes = new WeakMap<Failure, Cause>();

interface KeptFinding {
  finding: Finding;
  wrongType: boolean;
  /** The member that a dependency asks for. Several properties may need the same one. */
  lacks: string | undefined;
}

export class FailureFindings {
  /** By node and property. */
  private readonly kept = new Map<string, KeptFinding[]>();
  private readonly deprecations = new Map<number, Finding>();
  private readonly lacking = new Map<
    DtNode,
    { site: FailureSite; missing: Map<string, Missing>; findings: Finding[] }
  >();

  constructor(private readonly inputs: MessageInputs) {}

  /** `disabled` is the state of `view`, the node that `binding` was applied to. */
  add(view: NodeView, disabled: boolean, binding: SchemaDocument, failure: Failure): void {
    const site = new FailureSite(view, failure.path);
    if (site.touchesSyntaxError(view, failure.name)) return;
    if (failure.keyword === 'deprecated') return this.addDeprecation(site, binding, failure);
    const withBranches = [failure, ...(failure.branches?.flat() ?? [])];
    const isWaivable = withBranches.some(({ keyword }) => WAIVED_WHEN_DISABLED.has(keyword));
    if (isWaivable && (disabled || (site.name === undefined && site.view.isDisabled))) return;

    const cause = causes.get(failure) ?? nearestCause(failure, (each) => isNearMiss(each, view));
    causes.set(failure, cause);
    const causeSite = cause.failure === failure ? site : new FailureSite(view, cause.failure.path);
    if (causeSite.touchesSyntaxError(view, cause.failure.name)) return;
    const { extent, message, fixes, wrongType = false } = this.explain(cause, causeSite);
    const caveat = cause.isPartial && !wrongType ? ' (in the nearest of its alternatives)' : '';
    const span = locate(this.inputs.compilation, extent);
    const finding = makeFinding(KEYWORD_RULES[failure.keyword], span, message + caveat, {
      ...subjectOf(failure, site),
      schema: binding.id,
      related: this.ruleOf(cause.failure),
      fixes: fixes?.length ? fixes : undefined,
    });
    const lacks = failure.keyword === 'dependentRequired' ? failure.name : undefined;
    if (this.keep({ finding, wrongType, lacks })) this.noteMissing(cause.failure, causeSite, finding);
  }

  /** Whether a property already has an error. */
  has(node: DtNode, property: string): boolean {
    return this.kept.has(`${node.path} ${property}`);
  }

  finish(): Finding[] {
    for (const { site, missing, findings } of this.lacking.values()) {
      if (findings.length < 2) continue;
      const all = addMissingFix([...missing.values()], site, this.inputs);
      for (const finding of findings) finding.fixes &&= [...all, ...finding.fixes];
    }
    return [...[...this.kept.values()].flat().map((entry) => entry.finding), ...this.deprecations.values()];
  }

  private explain(cause: Cause, site: FailureSite): Explanation {
    const { failure } = cause;
    if (failure.keyword === 'false' && site.indexes.length === 0) return explainMembers(failure, site, this.inputs);
    return (
      explainType(cause, site, this.inputs) ??
      (site.name === undefined ? explainMembers(failure, site, this.inputs) : explainValue(cause, site, this.inputs))
    );
  }

  /** False for a duplicate. The first finding on a piece of text wins, since it is from the node's own binding. */
  private keep(entry: KeptFinding): boolean {
    const { node, property, span, code, message } = entry.finding;
    const key = `${node} ${property ?? ''}`;
    let earlier = this.kept.get(key) ?? [];
    if (property !== undefined) {
      if (earlier.some((each) => each.wrongType)) return false;
      if (entry.wrongType) earlier = earlier.filter(({ finding }) => NAMING.has(finding.code));
    }
    const sharesText = (other: Finding): boolean =>
      other.span.file === span.file &&
      (other.span.start === span.start || (other.code === code && other.span.end === span.end));
    const repeats = (other: KeptFinding): boolean =>
      other.finding.message === message ||
      (entry.lacks !== undefined && other.lacks === entry.lacks) ||
      (property !== undefined && sharesText(other.finding));
    if (earlier.some(repeats)) return false;
    this.kept.set(key, [...earlier, entry]);
    return true;
  }

  /** Collects what each node lacks, so that `finish` can offer one fix that adds it all. */
  private noteMissing(failure: Failure, site: FailureSite, finding: Finding): void {
    const missing = site.name === undefined ? missingMembers(failure, site, this.inputs) : [];
    if (missing.length === 0) return;
    const lacking = this.lacking.get(site.node) ?? { site, missing: new Map<string, Missing>(), findings: [] };
    for (const each of missing) lacking.missing.set(each.name, each);
    lacking.findings.push(finding);
    this.lacking.set(site.node, lacking);
  }

  private ruleOf(failure: Failure): Finding['related'] {
    const { source } = this.inputs;
    const { schema, via, keyword, name, because } = failure;
    const lacked = keyword === 'required' ? name : missingAlternatives(failure)?.[0][0];
    const span =
      (lacked === undefined ? undefined : source.requirement(schema, lacked)) ??
      (isTypeDefinition(schema) && via
        ? source.span(via, '$ref')
        : source.span(schema, keyword, ...(keyword === 'dependentRequired' ? [because!] : [])));
    return span && [{ span, message: 'the rule in the binding' }];
  }

  private addDeprecation(site: FailureSite, binding: SchemaDocument, failure: Failure): void {
    const { compilation } = this.inputs;
    const { schema, path } = failure;
    const isMember = /^(properties|patternProperties)$/.test(String(schema.path.at(-2))) && schema.deprecated;
    let extent: Extent;
    let message: string;
    if (isMember && path.length > 0 && site.indexes.length === 0) {
      extent = site.nameExtent;
      message = site.name ? `${site.name} is deprecated` : `a node such as ${nodeTitle(site.node)} is deprecated here`;
    } else if (site.property) {
      extent = site.extent;
      message = `${site.name} ${new Spelling(compilation, extent).found(site.value)} is deprecated`;
    } else if (schema === binding.root) {
      extent = site.node.get('compatible')?.valueExtent ?? nodeExtent(site.node);
      message = `the binding of ${nodeTitle(site.node)} is deprecated`;
    } else {
      return;
    }
    if (this.deprecations.has(extent.start)) return;
    const fixes = isMember ? removeFix(compilation, site.property) : [];
    const finding = makeFinding(KEYWORD_RULES.deprecated, locate(compilation, extent), message, {
      tag: 'deprecated',
      node: site.node.path,
      property: site.name,
      schema: binding.id,
      related: this.ruleOf(failure),
      fixes: fixes.length > 0 ? fixes : undefined,
    });
    this.deprecations.set(extent.start, finding);
  }
}

/** As in dt-validate, a failed `oneOf` belongs to the value that it applies to, wherever its nearest branch fails. */
function subjectOf({ keyword, name, path }: Failure, site: FailureSite): Pick<Finding, 'node' | 'property'> {
  const { node } = site;
  if (keyword === 'false' && site.name === undefined && path.length > 0) {
    return { node: node.parent?.path, property: node.name };
  }
  return { node: node.path, property: NAMING.has(keyword) ? name : site.name };
}

function isNearMiss(failure: Failure, view: NodeView): boolean {
  const { value } = new FailureSite(view, failure.path);
  return typeof value === 'string' && nearestName(value, allowedBy(failure).map(String), 1) !== undefined;
}
