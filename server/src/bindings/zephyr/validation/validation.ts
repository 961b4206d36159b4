// What the checks of one tree against Zephyr's bindings share.
import { type Compilation, locate, nameExtent, nodeExtent } from '../../../devicetree/compilation';
import { findingAt } from '../../../devicetree/parse/reporter';
import { type DtNode, DtProperty } from '../../../devicetree/tree/tree';
import type { Finding, Related } from '../../../findings/finding';
import type { Details, Rule } from '../../../findings/rule';
import type { Extent } from '../../../preprocess/expanded-text';
import { type Entry, spanOf } from '../entries';
import type { Matches } from '../matching';

export interface Fault extends Omit<Details, 'related'> {
  /** Where to underline, if not on the subject's name. */
  at?: Extent;
  /** The key of a binding that says so. */
  entry?: Entry;
  /** Other statements that the finding follows from, one of which may be the real mistake. */
  causes?: (DtProperty | undefined)[];
  related?: Related[];
}

export class Validation {
  readonly findings: Finding[] = [];
  /** For each node, the nodes that must start before it, and the property that says so. */
  readonly dependencies = new Map<DtNode, Map<DtNode, DtProperty>>();
  /** All of the board is known, so what it lacks is really missing. */
  readonly isWhole: boolean = !this.compilation.incomplete;
  private readonly failed = new Set<DtProperty>();

  constructor(
    readonly compilation: Compilation,
    readonly matches: Matches,
  ) {}

  /** A property gets one error at most, since the others would follow from it. */
  fail(rule: Rule, subject: DtNode | DtProperty, message: string, fault: Fault = {}): void {
    const { compilation } = this;
    const { at, entry, causes = [], related = [], ...details } = fault;
    const property = subject instanceof DtProperty ? subject : undefined;
    const node = subject instanceof DtProperty ? subject.node : subject;
    if (property && !this.isSound(property)) return;
    if (causes.some((cause) => cause && !this.isSound(cause))) return;
    if (property && (details.severity ?? rule.severity) === 'error') this.failed.add(property);
    const extent = at ?? (property ? nameExtent(property) : nodeExtent(node));
    const finding = findingAt(compilation.preprocessed.expanded, rule, extent, message);
    const places = [
      ...related,
      ...causes.flatMap((cause) =>
        cause?.statement ? { span: locate(compilation, nameExtent(cause)), message: `${cause.name} is set here` } : [],
      ),
      ...(finding.related ?? []),
      ...(entry ? [{ span: spanOf(entry), message: 'the rule in the binding' }] : []),
    ];
    if (places.length > 0) finding.related = places;
    this.findings.push({ ...finding, node: node.path, property: property?.name, ...details });
  }

  /** Its value is what the user meant, as far as anyone can tell. */
  isSound(property: DtProperty): boolean {
    return !property.uncertain && !this.failed.has(property);
  }

  /** Whether it may be said that the node lacks something. */
  isComplete(node: DtNode): boolean {
    return this.isWhole && !node.incomplete;
  }

  depend(property: DtProperty, on: DtNode): void {
    const known = this.dependencies.get(property.node) ?? new Map<DtNode, DtProperty>();
    this.dependencies.set(property.node, known.set(on, property));
  }

  /** Where a node lost a property, or else where it could be given it. */
  placesOf(node: DtNode, name: string): Related[] {
    const span = locate(this.compilation, node.blocks.at(-1)?.nameExtent ?? nodeExtent(node));
    return [...this.deletionOf(node, name), { span, message: `this node has no ${name}` }];
  }

  /** The statement that deleted a property from a node, as a related place. */
  deletionOf(node: DtNode, name: string): Related[] {
    const deletion = node.blocks
      .flatMap(({ statements }) => statements)
      .findLast((statement) => statement.kind === 'delete-property' && statement.name === name);
    return deletion ? [{ span: locate(this.compilation, deletion), message: `${name} is deleted here` }] : [];
  }
}

/** How a message names a node. */
export function nameOf(node: DtNode): string {
  return node.labels.length > 0 ? `&${node.labels.at(-1)!.name}` : node.name || '/';
}
