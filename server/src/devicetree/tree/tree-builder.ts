// Merges blocks into one tree. dtc keeps what was deleted in place, so that it regains its position if it is set
// again; the bytes of the DTB depend on that.
import type { Extent } from '../../preprocess/expanded-text';
import { LIMITS } from '../../preprocess/limits';
import type { Deletion, Label, NodeBlock, PropertyStatement } from '../parse/statements';
import { DtNode, DtProperty } from './tree';

/** A `new` block creates its node, so a repeated name is an error. `extend` overrides. */
export type MergeMode = 'new' | 'extend';

export interface Duplicate<T> {
  node: DtNode;
  first: T;
  second: T;
}

/** A deletion in `node` that found nothing of its name. */
export interface IdleDeletion {
  node: DtNode;
  deletion: Deletion;
}

const MAX_NODES_PER_LABEL = 16;

export class TreeBuilder {
  readonly root = new DtNode(undefined, '');
  readonly duplicateProperties: Duplicate<PropertyStatement>[] = [];
  readonly duplicateNodes: Duplicate<Extent>[] = [];
  /** Nodes under `/omit-if-no-ref/`. */
  readonly omissible = new Set<DtNode>();
  /** Nodes that have or once had a label. */
  readonly labelled = new Set<DtNode>();
  /** For each label of a deleted node, the statement that deleted the node. */
  readonly deletedLabels = new Map<string, Extent>();
  /** For each label that an overlay gives to another node, the node that had it. */
  readonly takenOver = new Map<string, DtNode>();
  readonly idleDeletions: IdleDeletion[] = [];
  tooDeep: NodeBlock | undefined;
  private readonly deleted = new Set<DtNode | DtProperty | Label>();
  /** Nodes that lost a label. */
  private readonly unlabelled: DtNode[] = [];
  private readonly childrenByName = new Map<DtNode, Map<string, DtNode>>();
  private readonly nodesByLabel = new Map<string, DtNode[]>();

  /** `extend` if part of the source is missing, since that part may have created the node. */
  readonly modeForNewNodes: MergeMode = this.isPartial || this.isDtlib ? 'extend' : 'new';

  constructor(
    readonly isPartial: boolean,
    /** dtlib treats every block as dtc treats one that extends a node, but lets no block create a child twice. */
    readonly isDtlib = false,
  ) {}

  /** `target` is a label, a path, or a label and a path below it. */
  find(target: string): DtNode | undefined {
    const slash = target.indexOf('/');
    if (slash < 0) return this.findLabel(target);
    if (slash > 0 && this.isDtlib) return undefined;
    let node = slash === 0 ? this.root : this.findLabel(target.slice(0, slash));
    for (const name of target.slice(slash).split('/')) {
      if (node && name !== '') node = this.liveChild(node, name);
    }
    return node;
  }

  get labelNames(): string[] {
    return [...this.nodesByLabel].filter(([, nodes]) => nodes.length > 0).map(([name]) => name);
  }

  merge(node: DtNode, block: NodeBlock, mode: MergeMode, depth: number = depthOf(node)): void {
    if (depth > LIMITS.nesting) {
      this.tooDeep ??= block;
      return;
    }
    block.node = node;
    node.blocks.push(block);
    this.deleted.delete(node);
    for (const label of mode === 'new' ? block.labels.toReversed() : block.labels) this.addLabel(node, label);
    for (const statement of block.statements) {
      if (statement.kind === 'property') this.setProperty(node, statement, mode);
      else if (statement.kind === 'node') this.mergeChild(node, statement, mode, depth + 1);
      else if (statement.kind === 'delete-property') this.deleteProperty(node, statement, mode);
      else this.deleteChild(node, statement, mode);
    }
  }

  /** Copies a node of an overlay's own tree onto `node`. `landed` gets the place of each node that is copied. */
  graft(node: DtNode, source: DtNode, landed: Map<DtNode, DtNode>, depth: number = depthOf(node)): void {
    if (depth > LIMITS.nesting) {
      this.tooDeep ??= source.blocks[0];
      return;
    }
    landed.set(source, node);
    this.deleted.delete(node);
    for (const block of source.blocks) {
      block.node = node;
      if (block.target) block.target.node = node;
      node.blocks.push(block);
    }
    for (const label of source.labels.toReversed()) this.takeOverLabel(node, label);
    for (const { history } of source.properties.values())
      for (const change of history) if (change.kind === 'property') this.setProperty(node, change, 'extend');
    for (const child of source.children) {
      const existing = this.childrenByName.get(node)?.get(child.name);
      this.graft(existing ?? this.addChild(node, child.name), child, landed, depth + 1);
    }
  }

  /** Lets `find` give `node` for a label that no other node has. */
  offerLabel(name: string, node: DtNode): void {
    if (!this.findLabel(name)) this.nodesByLabel.set(name, [node]);
  }

  addChild(parent: DtNode, name: string): DtNode {
    const child = new DtNode(parent, name);
    parent.children.push(child);
    parent.hadChildren = true;
    let names = this.childrenByName.get(parent);
    if (!names) this.childrenByName.set(parent, (names = new Map()));
    if (!names.has(name)) names.set(name, child);
    return child;
  }

  /** Marks the node and all in it as deleted. `cause` is the statement that does so. */
  deleteNode(node: DtNode, cause: Extent): void {
    const { deleted } = this;
    for (const gone of node.subtree()) {
      for (const member of [gone, ...gone.properties.values()]) deleted.add(member);
      for (const label of gone.labels.filter((each) => !deleted.has(each))) {
        this.removeLabel(gone, label);
        this.deletedLabels.set(label.name, cause);
      }
    }
  }

  /** Drops what is still deleted, once all merging is done. A deleted node keeps its contents, for hovers. */
  finish(): void {
    const { deleted } = this;
    const isLive = (node: DtNode): boolean => !node.parent || (!deleted.has(node) && isLive(node.parent));
    const changed = new Set(this.unlabelled);
    for (const gone of deleted) {
      if (gone instanceof DtProperty && isLive(gone.node)) gone.node.properties.delete(gone.name);
      else if (gone instanceof DtNode && gone.parent) changed.add(gone.parent);
    }
    for (const node of [...changed].filter(isLive)) {
      node.labels = node.labels.filter((label) => !deleted.has(label));
      node.children = node.children.filter((child) => !deleted.has(child));
    }
  }

  private findLabel(name: string): DtNode | undefined {
    const nodes = this.nodesByLabel.get(name);
    // Of several nodes with one label, dtc takes the first in tree order. The limit keeps bad input fast.
    if (!nodes || nodes.length < 2 || nodes.length > MAX_NODES_PER_LABEL) return nodes?.[0];
    return nodes.reduce((first, node) => (precedes(node, first) ? node : first));
  }

  private liveChild(parent: DtNode, name: string): DtNode | undefined {
    const first = this.childrenByName.get(parent)?.get(name);
    if (!first || !this.deleted.has(first)) return first;
    return parent.children.find((child) => child.name === name && !this.deleted.has(child));
  }

  private mergeChild(parent: DtNode, block: NodeBlock, mode: MergeMode, depth: number): void {
    const existing = this.childrenByName.get(parent)?.get(block.name);
    if (existing && mode === 'new' && !this.deleted.has(existing)) {
      this.duplicateNodes.push({ node: existing, first: existing.blocks[0].nameExtent, second: block.nameExtent });
      return this.merge(existing, block, 'extend', depth);
    }
    if (existing && this.isDtlib) this.repeatInDtlib(parent, existing, block);
    if (existing && mode !== 'new') return this.merge(existing, block, mode, depth);
    const child = this.addChild(parent, block.name);
    if (block.omitIfUnreferenced) this.omissible.add(child);
    this.merge(child, block, this.modeForNewNodes, depth);
  }

  private repeatInDtlib(parent: DtNode, existing: DtNode, block: NodeBlock): void {
    const [first] = existing.blocks;
    if (this.deleted.has(existing))
      parent.children = [...parent.children.filter((each) => each !== existing), existing];
    else if (!this.isPartial && existing.blocks.length === 1 && first.start >= parent.blocks.at(-1)!.bodyStart)
      this.duplicateNodes.push({ node: existing, first: first.nameExtent, second: block.nameExtent });
  }

  private deleteChild(parent: DtNode, deletion: Deletion, mode: MergeMode): void {
    const existing = this.childrenByName.get(parent)?.get(deletion.name);
    if (!existing) this.idleDeletions.push({ node: parent, deletion });
    if (mode !== 'new') {
      if (existing) this.deleteNode(existing, deletion);
    } else if (existing && !this.deleted.has(existing)) {
      this.duplicateNodes.push({ node: existing, first: existing.blocks[0].nameExtent, second: deletion.nameExtent });
    } else {
      this.deleted.add(this.addChild(parent, deletion.name));
    }
  }

  private setProperty(node: DtNode, statement: PropertyStatement, mode: MergeMode): void {
    let property = node.properties.get(statement.name);
    if (!property) {
      node.properties.set(statement.name, (property = new DtProperty(node, statement.name, statement.parts)));
    } else if (mode === 'new' && property.statement) {
      this.duplicateProperties.push({ node, first: property.statement, second: statement });
    } else if (this.deleted.delete(property) && mode === 'new') {
      node.properties.delete(statement.name);
      node.properties.set(statement.name, property);
    }
    property.record(statement);
  }

  private deleteProperty(node: DtNode, deletion: Deletion, mode: MergeMode): void {
    let property = node.properties.get(deletion.name);
    if (!property) this.idleDeletions.push({ node, deletion });
    if (mode === 'new') {
      if (property) return;
      node.properties.set(deletion.name, (property = new DtProperty(node, deletion.name, [])));
    }
    if (!property) return;
    property.record(deletion);
    this.deleted.add(property);
  }

  private addLabel(node: DtNode, label: Label): void {
    this.labelled.add(node);
    const index = this.nodesByLabel.has(label.name) ? node.labels.findIndex(({ name }) => name === label.name) : -1;
    if (index >= 0 && !this.deleted.has(node.labels[index])) return;
    if (index >= 0) node.labels[index] = label;
    else node.labels.unshift(label);
    if (!this.nodesByLabel.get(label.name)?.push(node)) this.nodesByLabel.set(label.name, [node]);
  }

  /** An overlay's label takes the place of the base's. */
  private takeOverLabel(node: DtNode, label: Label): void {
    for (const other of this.nodesByLabel.get(label.name)?.filter((each) => each !== node) ?? []) {
      this.removeLabel(
        other,
        other.labels.find(({ name }) => name === label.name)!,
      );
      if (!this.takenOver.has(label.name)) this.takenOver.set(label.name, other);
    }
    this.addLabel(node, label);
  }

  private removeLabel(node: DtNode, label: Label): void {
    this.deleted.add(label);
    this.unlabelled.push(node);
    this.nodesByLabel.set(label.name, this.nodesByLabel.get(label.name)?.filter((other) => other !== node) ?? []);
  }
}

function precedes(one: DtNode, other: DtNode): boolean {
  const [here, there] = [one, other].map(positionOf);
  const level = here.findIndex((index, at) => index !== there[at]);
  return level < 0 || here[level] < there[level];
}

/** The index among its siblings of each node from the root down. */
function positionOf(node: DtNode): number[] {
  return node.parent ? [...positionOf(node.parent), node.parent.children.indexOf(node)] : [];
}

function depthOf(node: DtNode): number {
  return node.parent ? depthOf(node.parent) + 1 : 0;
}
