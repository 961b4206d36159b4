// Devices that depend on each other in a circle. Each depends on its parent and on what its properties refer to.
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import { valueAt } from '../entries';
import { ZEPHYR_RULES } from '../rules';
import { nameOf, type Validation } from './validation';

interface Step {
  node: DtNode;
  /** What led here. Undefined for the step from a child to its parent. */
  via: DtProperty | undefined;
  ahead: [DtNode, DtProperty | undefined][];
}

export function checkCycles(validation: Validation): void {
  const edges = edgesOf(validation);
  const finished = new Set<DtNode>();
  const onPath = new Set<DtNode>();
  // A loop and not recursion, since a chain of references can be as long as the tree is large.
  const path: Step[] = [];
  const enter = (node: DtNode, via?: DtProperty): void => {
    onPath.add(node);
    path.push({
      node,
      via,
      ahead: [...(edges.get(node) ?? []), ...(node.parent ? [[node.parent, undefined] as Step['ahead'][0]] : [])],
    });
  };
  for (const start of edges.keys()) {
    if (!finished.has(start)) enter(start);
    while (path.length > 0) {
      const { node, ahead } = path.at(-1)!;
      const [next, via] = ahead.pop() ?? [];
      if (!next) {
        finished.add(node);
        onPath.delete(path.pop()!.node);
      } else if (onPath.has(next)) {
        if (next !== node) report(validation, path.slice(path.findIndex((step) => step.node === next)), via);
      } else if (!finished.has(next)) {
        enter(next, via);
      }
    }
  }
}

/** What a node with a child binding's children refer to, it depends on too. */
function edgesOf({ dependencies, matches }: Validation): Map<DtNode, [DtNode, DtProperty][]> {
  const edges = new Map<DtNode, [DtNode, DtProperty][]>();
  for (const [node, targets] of dependencies) {
    for (const [target, property] of targets) {
      // Later versions of Zephyr leave these out.
      if (property.name === 'phy-handle' || valueAt(matches.specsOf(node).get(property.name)?.entry, 'dependency-mode'))
        continue;
      for (
        let owner: DtNode | undefined = node;
        owner;
        owner = !owner.get('compatible') && matches.of(owner).binding ? owner.parent : undefined
      ) {
        if (owner !== node && target.path.startsWith(`${owner.path}/`)) break;
        if (!edges.get(owner)?.push([target, property])) edges.set(owner, [[target, property]]);
      }
    }
  }
  return edges;
}

/** On the reference that was written last, which is likeliest to be the new one. */
function report(validation: Validation, circle: Step[], closing: DtProperty | undefined): void {
  const properties = [...circle.slice(1).map(({ via }) => via), closing].filter((via) => via !== undefined);
  const [last, ...causes] = properties.sort((a, b) => (b.statement?.start ?? 0) - (a.statement?.start ?? 0));
  const names = [...circle, circle[0]].map(({ node }) => nameOf(node));
  validation.fail(ZEPHYR_RULES.cycle, last, `these depend on each other in a circle: ${names.join(' → ')}`, { causes });
}
