// Validates nodes, and caches each verdict by the node's fingerprint, across compilations and boards.
import type { Catalog } from './catalog';
import { Evaluator } from './evaluation/evaluator';
import type { Failure, BindingDefect } from './evaluation/failure';
import type { SchemaDocument } from './evaluation/schema';
import { UNTYPED } from './evaluation/value';
import { NamedNode, type NodeView } from './values/node-view';
import type { TreeView } from './values/tree-view';

/** The cache has two generations of about this size. A verdict that isn't used for a whole generation is evicted. */
const GENERATION_SIZE = 20_000;

export interface NodeVerdict {
  /** Each with the binding that was being applied, which may have led to another file. */
  failures: { binding: SchemaDocument; failure: Failure }[];
  defects: BindingDefect[];
  untyped: string[];
  /** The indexes of the `compatible` strings that no binding documents. */
  undocumented: number[];
  /** Properties whose size doesn't suit their type. */
  missized: string[];
  /** If the verdict depends on the numbers of phandles, their fingerprint. */
  phandles?: number;
}

export const CLEAN: NodeVerdict = { failures: [], defects: [], untyped: [], undocumented: [], missized: [] };

export class NodeVerdicts {
  /** How many nodes missed the cache. */
  validated = 0;
  private readonly evaluator = new Evaluator();
  private recent = new Map<number, NodeVerdict>();
  private older = new Map<number, NodeVerdict>();

  constructor(private readonly catalog: Catalog) {}

  of(view: NodeView, tree: TreeView): NodeVerdict {
    const recent = this.recent.get(view.fingerprint);
    let verdict = recent ?? this.older.get(view.fingerprint);
    if (!verdict || (verdict.phandles !== undefined && verdict.phandles !== tree.phandlesWithin(view.node))) {
      verdict = this.validate(view, tree);
    }
    if (verdict !== recent) this.recent.set(view.fingerprint, verdict);
    return verdict;
  }

  /** Call this between trees, so that a tree larger than a generation still stays cached whole. */
  evictOld(treeSize: number): void {
    if (this.recent.size > GENERATION_SIZE + treeSize) [this.older, this.recent] = [this.recent, new Map()];
  }

  private validate(view: NodeView, tree: TreeView): NodeVerdict {
    const { catalog, evaluator } = this;
    this.validated++;
    tree.usedNumbering = evaluator.usedPhandleNumber = false;
    const node = new NamedNode(view);
    const compatibles = view.get('compatible');
    const failures: NodeVerdict['failures'] = [];
    for (const binding of catalog.bindingsFor(node, evaluator)) {
      for (const failure of evaluator.failures(binding.root, node)) {
        // With no value, `compatible` passes the `select` of unrelated bindings.
        const isConsequence = failure.consequence || (compatibles === true && failure.path[0] !== 'compatible');
        if (!isConsequence) failures.push({ binding, failure });
      }
    }
    const names = [...view.node.properties.keys()];
    const found = {
      failures,
      defects: evaluator.defects.splice(0),
      untyped: names.filter((name) => view.get(name) === UNTYPED),
      undocumented: (Array.isArray(compatibles) ? compatibles : []).flatMap((name, index) =>
        typeof name === 'string' && !catalog.isDocumented(name) ? [index] : [],
      ),
      missized: names.filter((name) => view.decoded(name)?.missized),
    };
    if (tree.usedNumbering || evaluator.usedPhandleNumber)
      return { ...found, phandles: tree.phandlesWithin(view.node) };
    return Object.values(found).some((list) => list.length > 0) ? found : CLEAN;
  }
}
