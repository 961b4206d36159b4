import type { Deletion } from '../../devicetree/parse/statements';
import type { DtNode } from '../../devicetree/tree/tree';
import { defineCheck, describe, type Fail } from '../check';

export const OVERLAY_DELETION = defineCheck('lint', 'overlay-deletion', {
  about: "An overlay deletes a node or property of its base. A compiled overlay can't, so the base keeps it.",
  isLocal: true,
  run({ nodes, compilation: { overlay } }, fail) {
    if (!overlay) return;
    for (const node of nodes)
      for (const { start, statements } of node.blocks)
        for (const statement of start < overlay.start ? [] : statements)
          if (statement.kind !== 'node' && statement.kind !== 'property') check(node, statement, overlay.start, fail);
  },
});

function check(node: DtNode, { kind, name, nameExtent }: Deletion, overlayStart: number, fail: Fail): void {
  const isNode = kind === 'delete-node';
  // A property that the overlay sets again is replaced, as its author wants. A node is merged with the base's.
  const kept = isNode ? childMeantBy(node, name)?.blocks[0] : node.get(name)?.statement;
  if (!kept || kept.start >= overlayStart) return;
  const advice = isNode ? 'set status = "disabled" on it instead' : 'delete it in the board instead';
  fail(node, `an overlay can't delete from its base, so ${describe(node)} keeps ${name}; ${advice}`, {
    at: nameExtent,
    related: [{ extent: kept.nameExtent, message: `the base has ${name} here` }],
  });
}

/** People also write a child's label, or its name without the unit address. */
function childMeantBy(node: DtNode, name: string): DtNode | undefined {
  const isMeant = ({ baseName, labels }: DtNode): boolean =>
    baseName === name || labels.some((label) => label.name === name);
  return node.child(name) ?? node.children.find(isMeant);
}
