// What the arguments of Zephyr's devicetree macros stand for in a merged tree.
import { type DeviceTree, type DtNode, type DtProperty, nodeAtPath } from '../../devicetree/tree/tree';
import type { CSource, Term } from './c-source';

/** The names that one argument may be, as C spells them. */
export type Scope =
  | { kind: 'label' | 'alias' | 'chosen entry' | 'child'; nodes: Map<string, DtNode> }
  | { kind: 'property'; node: DtNode };

/** A node, or the argument that names none. Undefined if it can't be told. */
export type Resolved = { node: DtNode } | { unknown: Term; scope: Scope & { nodes: Map<string, DtNode> } } | undefined;

const NAMES_A_PROPERTY =
  /^DT_(PROP|PHANDLE|PHA|ENUM|STRING|NODE_HAS_PROP|FOREACH_PROP_ELEM|GPIO_(CTLR|PIN|FLAGS))(_|$)|^GPIO_DT_SPEC_GET/;
const MAX_NESTING = 32;

export function cName(name: string): string {
  return name.toLowerCase().replace(/[-,.@/+]/g, '_');
}

export function propertyNamed(node: DtNode, name: string): DtProperty | undefined {
  return [...node.properties.values()].find((property) => cName(property.name) === name);
}

export class NodeMacros {
  constructor(
    private readonly source: CSource,
    private readonly tree: DeviceTree,
  ) {}

  /** Undefined for a term that is no such argument. */
  scopeOf(term: Term, depth = 0): Scope | undefined {
    const { tree } = this;
    const { name = '', arguments: all = [] } = term.caller ?? {};
    const index = all.indexOf(term);
    const childrenOf = (node: DtNode | undefined): Scope | undefined =>
      node && { kind: 'child', nodes: new Map(node.children.map((child) => [cName(child.name), child])) };
    if (index < 0 || term.arguments) return undefined;
    if (name === 'DT_NODELABEL') return { kind: 'label', nodes: this.labels() };
    if (name === 'DT_ALIAS' || name === 'DT_HAS_ALIAS') return { kind: 'alias', nodes: this.targetsIn('aliases') };
    if (name === 'DT_CHOSEN' || name === 'DT_HAS_CHOSEN')
      return { kind: 'chosen entry', nodes: this.targetsIn('chosen') };
    if (name === 'DT_PATH') {
      const above = all
        .slice(0, index)
        .reduce<DtNode | undefined>(
          (node, step) => node?.children.find((child) => cName(child.name) === step.name),
          tree.root,
        );
      return childrenOf(above);
    }
    const node = index === 1 ? this.nodeOf(all[0], depth + 1) : undefined;
    if (name === 'DT_CHILD') return childrenOf(node);
    return node && NAMES_A_PROPERTY.test(name) ? { kind: 'property', node } : undefined;
  }

  nodeOf(term: Term | undefined, depth = 0): DtNode | undefined {
    const resolved = this.resolve(term, depth);
    return resolved && 'node' in resolved ? resolved.node : undefined;
  }

  /** `term` is a node identifier, such as `DT_ALIAS(led0)`, or a macro of the file that stands for one. */
  resolve(term: Term | undefined, depth = 0): Resolved {
    if (!term || depth > MAX_NESTING) return undefined;
    const { name, arguments: all } = term;
    const found = (node: DtNode | undefined): Resolved => node && { node };
    if (!all) return name === 'DT_ROOT' ? found(this.tree.root) : this.resolve(this.source.bodyOf(name), depth + 1);
    if (name === 'DT_PARENT') return found(this.nodeOf(all[0], depth + 1)?.parent);
    if (name === 'DT_PHANDLE') {
      const node = this.nodeOf(all[0], depth + 1);
      return found(node && propertyNamed(node, all[1]?.name)?.cells[0]?.reference?.node);
    }
    if (!/^DT_(NODELABEL|ALIAS|CHOSEN|PATH|CHILD)$/.test(name)) return undefined;
    let node: DtNode | undefined;
    for (const argument of name === 'DT_CHILD' ? all.slice(1) : all) {
      const scope = this.scopeOf(argument, depth);
      // A name in capitals is a macro of some header.
      if (!scope || !('nodes' in scope) || !/^[a-z\d_]+$/.test(argument.name) || this.source.defines(argument.name))
        return undefined;
      node = scope.nodes.get(argument.name);
      if (!node) return { unknown: argument, scope };
    }
    return found(node);
  }

  private labels(): Map<string, DtNode> {
    return new Map(this.tree.nodes.flatMap((node) => node.labels.map(({ name }) => [cName(name), node] as const)));
  }

  private targetsIn(holder: string): Map<string, DtNode> {
    const { root } = this.tree;
    const targets = new Map<string, DtNode>();
    for (const { name, parts } of root.child(holder)?.properties.values() ?? []) {
      const [part] = parts;
      const node =
        part?.kind === 'path'
          ? part.reference.node
          : part?.kind === 'string' && part.value.startsWith('/') && nodeAtPath(root, part.value);
      if (node) targets.set(cName(name), node);
    }
    return targets;
  }
}
