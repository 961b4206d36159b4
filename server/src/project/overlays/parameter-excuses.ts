// An overlay is checked with its parameters unset, but some of Raspberry Pi's are never used that way.
import { DORMANT_BODY } from '../../devicetree/tree/fragments';
import { PARAMETERS_NODE, parametersOf } from '../../devicetree/tree/parameters';
import type { Compilation } from '../../devicetree/compilation';
import { type DtNode, nodeAtPath } from '../../devicetree/tree/tree';
import { failsCheck, type Finding } from '../../findings/finding';
import { involvedNodes } from './side-effects';

/** Turns a finding on the merged tree into information if a parameter may well resolve it. */
export function allowForParameters(merged: Compilation, finding: Finding): Finding {
  const { leftOut, dormantTargets } = merged.overlay!;
  const root = leftOut.findLast((node) => !node.parent);
  if (!failsCheck(finding) || !root?.child(PARAMETERS_NODE)) return finding;
  const excused = (reason: string): Finding => ({
    ...finding,
    severity: 'info',
    message: `${finding.message} (${reason})`,
  });
  if (finding.source === 'lint' || finding.code === 'unique_unit_address_if_enabled') {
    const involved = involvedNodes(merged, finding);
    const setsStatus = (body: DtNode | undefined): boolean => body?.get('status') !== undefined;
    const fragment = [...dormantTargets].find(
      ([each, target]) => setsStatus(each.child(DORMANT_BODY)) && involved.includes(target),
    )?.[0];
    return fragment ? excused(`unless a parameter enables ${fragment.name}`) : finding;
  }
  // Setting `reg` renames a node, so overlays give one to a node on no bus, to be loaded twice.
  const node = finding.code === 'reg_format' ? nodeAtPath(merged.tree.root, finding.node ?? '') : undefined;
  const renames = parametersOf(root).some(({ changes }) =>
    changes.some(
      (change) => change.kind === 'integer' && change.name === 'reg' && change.phandle.reference?.node === node,
    ),
  );
  return node && node.parent === merged.tree.root && renames
    ? excused('a parameter uses it to rename the node')
    : finding;
}
