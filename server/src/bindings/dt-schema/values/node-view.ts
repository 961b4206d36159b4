// A node as schemas see it: a mapping of its children and its properties, which are decoded on first use.
import { type DtNode, type DtProperty, OVERLAY_BODY } from '../../../devicetree/tree/tree';
import { Mapping, UNKNOWN, type Value } from '../evaluation/value';
import type { InheritedCells } from './cut-entries';
import type { Reading } from './read-value';

export const NODE_NAME = '$nodename';

export interface PropertyReading extends Reading {
  /** The value depends on which numbers the phandles got. */
  usesNumbering: boolean;
}

/** What a node's view needs from the view of its tree. */
interface PropertyReader {
  usedNumbering: boolean;
  read(property: DtProperty, inherited: InheritedCells): PropertyReading;
}

export class NodeView extends Mapping {
  /** Equal for two nodes that any schema judges alike, unless the verdict uses the numbers of phandles. */
  fingerprint = 0;
  /** If so, its properties may belong to another node, or be overridden by text that couldn't be parsed. */
  readonly hasSyntaxError: boolean = this.node.incomplete;
  readonly children: NodeView[] = [];
  private knownNames: string[] | undefined = undefined;
  private knownChildren: Map<string, NodeView> | undefined = undefined;
  private members: Map<string, PropertyReading> | undefined = undefined;

  constructor(
    private readonly tree: PropertyReader,
    readonly parent: NodeView | undefined,
    readonly node: DtNode,
    private readonly inherited: InheritedCells,
    readonly incomplete: boolean,
  ) {
    super();
  }

  get names(): readonly string[] {
    if (!this.knownNames) {
      this.knownNames = [...this.node.properties.keys()];
      for (const name of this.children.length > 0 ? this.childrenByName.keys() : []) {
        if (!this.node.properties.has(name)) this.knownNames.push(name);
      }
    }
    return this.knownNames;
  }

  override get cacheKey(): number | undefined {
    return this.tree.usedNumbering ? undefined : this.fingerprint;
  }

  /** True if its own `status` is or may be "disabled". Undefined if it has none. */
  get isDisabled(): boolean | undefined {
    const status = this.node.get('status');
    return status && (status.uncertain || status.strings?.includes('disabled'));
  }

  has(name: string): boolean {
    return this.node.properties.has(name) || this.child(name) !== undefined;
  }

  child(name: string): NodeView | undefined {
    return this.children.length > 0 ? this.childrenByName.get(name) : undefined;
  }

  get(name: string): Value {
    return this.child(name) ?? this.decoded(name)?.value ?? null;
  }

  widthOf(name: string): number {
    return this.decoded(name)?.width ?? 32;
  }

  decoded(name: string): Reading | undefined {
    let member = this.members?.get(name);
    if (!member) {
      const property = this.node.get(name);
      if (!property) return undefined;
      (this.members ??= new Map()).set(name, (member = this.tree.read(property, this.inherited)));
    }
    if (member.usesNumbering) this.tree.usedNumbering = true;
    return member;
  }

  /** Names that start with `__` are the compiler's own. */
  private get childrenByName(): ReadonlyMap<string, NodeView> {
    return (this.knownChildren ??= new Map(
      this.children.filter(({ node }) => !node.name.startsWith('__')).map((child) => [child.node.name, child]),
    ));
  }
}

/** A node with `$nodename`. Only the bindings chosen for the node see that, not its parent's rules for children. */
export class NamedNode extends Mapping {
  readonly names: readonly string[] = [...this.view.names, NODE_NAME];
  readonly incomplete: boolean = this.view.incomplete;
  private readonly name: Value = this.view.node.name === OVERLAY_BODY ? UNKNOWN : [this.view.node.name || '/'];

  constructor(private readonly view: NodeView) {
    super();
  }

  has(name: string): boolean {
    return name === NODE_NAME || this.view.has(name);
  }

  get(name: string): Value {
    return name === NODE_NAME ? this.name : this.view.get(name);
  }

  widthOf(name: string): number {
    return this.view.widthOf(name);
  }
}
