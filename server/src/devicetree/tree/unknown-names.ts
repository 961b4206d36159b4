// Labels, paths and macros that nothing defines. Each is reported once, and not at all where another mistake may
// have hidden its definition.
import type { Finding } from '../../findings/finding';
import type { Rule } from '../../findings/rule';
import type { Extent } from '../../preprocess/expanded-text';
import { FAILED_CALL } from '../../preprocess/expander';
import type { Preprocessed } from '../../preprocess/preprocessor';
import { nearestName } from '../../text/nearest-name';
import type { ParseResult } from '../parse/parser';
import type { Dangling } from './references';
import { findingAt, inserting, type Repair, type Report, replacing } from '../parse/reporter';
import type { UndefinedName } from '../parse/scanner';
import type { NodeBlock, Reference } from '../parse/statements';
import { SYNTAX_RULES } from '../parse/syntax-rules';
import type { Unapplied } from './top-level';
import type { TreeBuilder } from './tree-builder';
import { TREE_RULES } from './tree-rules';

/** Beyond this many, names are reported without a search for the nearest, which costs a pass over all names. */
const MAX_SUGGESTIONS = 40;
const MAX_RELATED = 20;

type Explanation = [message: string, report?: Report];

export class UnknownNames {
  readonly findings: Finding[] = [];
  /** The label or path that each of some of the findings is about. */
  readonly missingTargets = new Map<Finding, string>();
  private readonly reported = new Map<string, Finding>();
  /** Names that may be labels in text that was skipped or never merged. */
  private readonly lostLabels = new Set<string>();

  constructor(
    private readonly preprocessed: Preprocessed,
    private readonly builder: TreeBuilder,
    parses: readonly ParseResult[],
    unapplied: readonly Unapplied[],
    /** The file name of the board that the last source is merged into. */
    private readonly baseName: string | undefined,
  ) {
    const { text } = preprocessed.expanded;
    for (const { unsureExtents, lostBlocks } of parses) {
      for (const { start, end } of unsureExtents)
        for (const word of text.slice(start, end).match(/\w+/g) ?? []) this.lostLabels.add(word);
      for (const block of lostBlocks) this.addLostLabels(block);
    }
    for (const { statement } of unapplied) if (statement?.kind === 'node') this.addLostLabels(statement);
  }

  reportTarget({ target, statement }: Unapplied, isInOverlay: boolean): void {
    const rule = SYNTAX_RULES.unknownTarget;
    if (!isInOverlay || statement?.kind !== 'delete-reference' || this.builder.find(target.target))
      return this.reportReference(rule, target);
    const advice = 'an overlay can delete only its own nodes, so set status = "disabled" on one of the base';
    this.once(`-${target.target}`, rule, target, () => {
      const [problem, report] = this.explainReference(target);
      return [report ? problem : `${problem}; ${advice}`, report];
    });
  }

  reportDangling({ property, reference, isPhandle }: Dangling): void {
    if (property.uncertain) return;
    const rule = isPhandle ? TREE_RULES.phandleReferences : TREE_RULES.pathReferences;
    this.reportReference(rule, reference, { node: property.node.path, property: property.name });
  }

  reportMacro(use: UndefinedName): void {
    if (use.name !== FAILED_CALL) this.once(use.name, SYNTAX_RULES.undefinedMacro, use, () => this.explainMacro(use));
  }

  private explainMacro(use: UndefinedName): Explanation {
    const { name, position } = use;
    const { macros, definitions, expanded } = this.preprocessed;
    const defined = definitions.find((macro) => macro.name === name);
    if (defined?.parameters && expanded.text[use.end] !== '(') return [`${name} needs arguments: ${defined.signature}`];
    if (defined) return [`${name} is not defined at this point, only elsewhere in the build`];
    if (position !== 'statement' && position !== 'expression' && this.builder.find(name))
      return [`${name} is a label, so it needs '&' before it`, { repair: inserting("Insert '&'", use.start, '&') }];
    const advise = (advice: string, repair?: Repair): Explanation => [`${name} is not defined; ${advice}`, { repair }];
    const nearest = this.nearest(name, () => [...macros.values()].map((macro) => macro.name), 2);
    if (nearest) return advise(`did you mean ${nearest}?`, replacing(`Change to ${nearest}`, use, nearest));
    if (position === 'value' && /^[a-z]/.test(name))
      return advise('a string needs quotes', replacing('Add quotes', use, `"${name}"`));
    if (/^[a-f][0-9a-f]+$/i.test(name)) return advise('a hexadecimal number needs 0x');
    return advise('an #include or a #define may be missing');
  }

  private reportReference(rule: Rule, reference: Reference, subject?: Report): void {
    if (reference.target.split('/').some((name) => this.lostLabels.has(name))) return;
    this.once(`&${reference.target}`, rule, reference, () => {
      const [message, report] = this.explainReference(reference);
      return [message, { ...subject, ...report }];
    });
    this.missingTargets.set(this.reported.get(`&${reference.target}`)!, reference.target);
  }

  private explainReference(reference: Reference): Explanation {
    const { target } = reference;
    if (this.builder.isDtlib && target.indexOf('/') > 0)
      return ["Zephyr can't follow a path from a label; give the node a label, or write its whole path"];
    const later = this.builder.find(target);
    if (later) {
      const extent = later.blocks[0]?.nameExtent;
      const related = extent && [{ extent, message: `${target} is defined here` }];
      return [`&${target} is used before its node is defined; move this block or the #include`, { related }];
    }
    const extent = this.builder.deletedLabels.get(target);
    if (extent)
      return [`the node labelled ${target} was deleted`, { related: [{ extent, message: 'it is deleted here' }] }];
    const sign = this.preprocessed.expanded.text[reference.start];
    const kind = target.includes('/') ? 'path' : sign === '"' ? 'alias' : 'label';
    const aliases = (): string[] => [...(this.builder.find('/aliases')?.properties.keys() ?? [])];
    const names = kind === 'alias' ? aliases : (): string[] => this.builder.labelNames;
    const nearest = kind === 'path' ? this.nearestPath(target) : this.nearest(target, names);
    const problem = `no node${this.baseName ? ` of ${this.baseName}` : ''} has the ${kind} ${target}`;
    if (!nearest) return [problem];
    // In a written `__fixups__`, a label has no sign before it.
    const written =
      sign === '"' ? `"${nearest}"` : sign !== '&' ? nearest : kind === 'path' ? `&{${nearest}}` : `&${nearest}`;
    return [`${problem}; did you mean ${nearest}?`, { repair: replacing(`Change to ${nearest}`, reference, written) }];
  }

  /** Reports a name at its first use, and lists later uses as related places. */
  private once(key: string, rule: Rule, extent: Extent, explain: () => Explanation): void {
    const { expanded } = this.preprocessed;
    const first = this.reported.get(key);
    if (first) {
      first.related ??= [];
      if (first.related.length < MAX_RELATED)
        first.related.push({ span: expanded.locate(extent), message: 'also used here' });
      return;
    }
    const finding = findingAt(expanded, rule, extent, ...explain());
    this.reported.set(key, finding);
    this.findings.push(finding);
  }

  private nearest(name: string, candidates: () => string[], maxDistance?: number): string | undefined {
    if (this.findings.length >= MAX_SUGGESTIONS) return undefined;
    return nearestName(name, candidates(), maxDistance && Math.min(maxDistance, (name.length + 1) >> 2));
  }

  private nearestPath(path: string): string | undefined {
    const withoutAddresses = (text: string): string => text.replace(/@[^/]*/g, '');
    const paths = this.builder.root.subtree().map((node) => node.path);
    return (
      paths.find((other) => withoutAddresses(other) === withoutAddresses(path)) ?? this.nearest(path, () => paths, 3)
    );
  }

  private addLostLabels(block: NodeBlock): void {
    for (const label of block.labels) this.lostLabels.add(label.name);
    for (const statement of block.statements) if (statement.kind === 'node') this.addLostLabels(statement);
  }
}
