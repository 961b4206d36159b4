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
import { findingAt, inserting, type Report, replacing } from '../parse/reporter';
import type { UndefinedName } from '../parse/scanner';
import type { NodeBlock, Reference } from '../parse/statements';
import { SYNTAX_RULES } from '../parse/syntax-rules';
import type { Unapplied } from './top-level';
import type { TreeBuilder } from './tree-builder';
import { TREE_RULES } from './tree-rules';

/** Beyond this many, names are reported without a search for the nearest, which costs a pass over all names. */
const MAX_SUGGESTIONS = 40;
const MAX_RELATED = 20;

export class UnknownNames {
  readonly findings: Finding[] = [];
  private readonly reported = new Map<string, Finding>();
  private readonly lostLabels = new Set<string>();

  constructor(
    private readonly preprocessed: Preprocessed,
    private readonly builder: TreeBuilder,
    parses: readonly ParseResult[],
    unapplied: readonly Unapplied[],
  ) {
    const { text } = preprocessed.expanded;
    for (const { doubtful, lostBlocks } of parses) {
      for (const { start, end } of doubtful)
        for (const word of text.slice(start, end).match(/\w+/g) ?? []) this.lostLabels.add(word);
      for (const block of lostBlocks) this.loseLabels(block);
    }
    // What an overlay puts straight under its root never reaches the base, and a check of its own says so.
    for (const { source } of parses.slice(1))
      for (const block of source.topLevel) if (block.kind === 'node' && !block.target) this.loseLabels(block);
    for (const { statement } of unapplied) if (statement.kind === 'node') this.loseLabels(statement);
  }

  reportTarget({ target }: Unapplied): void {
    this.reportReference(SYNTAX_RULES.unknownTarget, target, {});
  }

  reportDangling({ property, reference, isPhandle }: Dangling): void {
    if (property.uncertain) return;
    const rule = isPhandle ? TREE_RULES.phandleReferences : TREE_RULES.pathReferences;
    this.reportReference(rule, reference, { node: property.node.path, property: property.name });
  }

  reportMacro(use: UndefinedName): void {
    const { name } = use;
    if (name === FAILED_CALL) return;
    this.once(name, SYNTAX_RULES.undefinedMacro, use, () => {
      const { macros, definitions, expanded } = this.preprocessed;
      const defined = definitions.find((macro) => macro.name === name);
      if (defined) {
        const needsArguments = defined.parameters && expanded.text[use.end] !== '(';
        return [
          needsArguments
            ? `${name} needs arguments: ${defined.signature}`
            : `${name} is not defined at this point, only elsewhere in the build`,
          {},
        ];
      }
      if (use.context !== 'statement' && use.context !== 'expression' && this.builder.find(name)) {
        return [`${name} is a label, so it needs '&' before it`, { repair: inserting("Insert '&'", use.start, '&') }];
      }
      const nearest = this.nearest(name, () => [...macros.values()].map((macro) => macro.name), 2);
      if (nearest)
        return [
          `${name} is not defined; did you mean ${nearest}?`,
          { repair: replacing(`Change to ${nearest}`, use, nearest) },
        ];
      if (use.context === 'value' && /^[a-z]/.test(name)) {
        return [`${name} is not defined; a string needs quotes`, { repair: replacing('Add quotes', use, `"${name}"`) }];
      }
      return [
        `${name} is not defined; ${/^[a-f][0-9a-f]+$/i.test(name) ? 'a hexadecimal number needs 0x' : 'an #include or a #define may be missing'}`,
        {},
      ];
    });
  }

  private reportReference(rule: Rule, reference: Reference, details: Report): void {
    const { target } = reference;
    const { builder } = this;
    if (
      this.lostLabels.has(target.split('/')[0]) ||
      target.split('/').some((name) => name !== '' && this.lostLabels.has(name))
    )
      return;
    this.once(`&${target}`, rule, reference, () => {
      const later = builder.find(target);
      const deletion = builder.deletedLabels.get(target);
      if (later) {
        const related = later.blocks
          .slice(0, 1)
          .map((block) => ({ extent: block.nameExtent, message: `${target} is defined here` }));
        return [
          `&${target} is used before its node is defined; move this block or the #include`,
          { ...details, related },
        ];
      }
      if (deletion)
        return [
          `the node labelled ${target} was deleted`,
          { ...details, related: [{ extent: deletion, message: 'it is deleted here' }] },
        ];
      const isPath = target.includes('/');
      const nearest = isPath ? this.nearestPath(target) : this.nearest(target, () => builder.labelNames);
      const problem = isPath ? `no node has the path ${target}` : `no node has the label ${target}`;
      if (!nearest) return [problem, details];
      const quoted = this.preprocessed.expanded.text[reference.start] === '"';
      const repair = replacing(
        `Change to ${nearest}`,
        reference,
        quoted ? `"${nearest}"` : isPath ? `&{${nearest}}` : `&${nearest}`,
      );
      return [`${problem}; did you mean ${nearest}?`, { ...details, repair }];
    });
  }

  private once(key: string, rule: Rule, extent: Extent, describe: () => [string, Report]): void {
    const { expanded } = this.preprocessed;
    const first = this.reported.get(key);
    if (first) {
      first.related ??= [];
      if (first.related.length < MAX_RELATED)
        first.related.push({ span: expanded.locate(extent), message: 'also used here' });
      return;
    }
    const finding = findingAt(expanded, rule, extent, ...describe());
    this.reported.set(key, finding);
    this.findings.push(finding);
  }

  private nearest(name: string, candidates: () => string[], maxDistance?: number): string | undefined {
    if (this.findings.length >= MAX_SUGGESTIONS) return undefined;
    return nearestName(
      name,
      candidates(),
      maxDistance === undefined ? undefined : Math.min(maxDistance, name.length >> 2),
    );
  }

  private nearestPath(path: string): string | undefined {
    const withoutAddresses = (text: string): string => text.replace(/@[^/]*/g, '');
    const paths = this.builder.root.subtree().map((node) => node.path);
    return (
      paths.find((other) => withoutAddresses(other) === withoutAddresses(path)) ?? this.nearest(path, () => paths, 3)
    );
  }

  private loseLabels(block: NodeBlock): void {
    for (const label of block.labels) this.lostLabels.add(label.name);
    for (const statement of block.statements) if (statement.kind === 'node') this.loseLabels(statement);
  }
}
