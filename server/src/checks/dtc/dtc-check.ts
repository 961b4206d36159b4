import { nodeExtent } from '../../devicetree/compilation';
import { replacing } from '../../devicetree/parse/reporter';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Severity } from '../../findings/finding';
import type { Check, Fail } from '../check';

export interface DtcCheck extends Check {
  /** dtc runs the check only if these found nothing anywhere, and turns it off together with them. */
  needs?: string[];
  offByDefault?: boolean;
  /** It came after dtc 1.7.0. */
  isRecent?: boolean;
}

export function dtcCheck(
  code: string,
  check: Omit<DtcCheck, 'source' | 'code' | 'severity'>,
  severity: Severity = 'warning',
): DtcCheck {
  return { source: 'dtc', code, severity, ...check };
}

/** Fails the node unless its unit address is `expected`, with a fix that renames it in each block that names it. */
export function expectUnitAddress(node: DtNode, expected: string, fail: Fail): void {
  if (node.unitAddress === expected) return;
  const name = `${node.baseName}@${expected}`;
  const renames = node.blocks
    .filter((block) => block.name === node.name)
    .flatMap((block) => replacing('', block.nameExtent, name).edits);
  const source = node.get('reg') ?? node.get('ranges');
  const found =
    node.unitAddress === ''
      ? `${node.name} has no unit address`
      : `the unit address ${node.unitAddress} doesn't match ${source?.name}`;
  fail(node, `${found}; the node should be called ${name}`, {
    at: nodeExtent(node),
    repair: { title: `Rename to ${name}`, edits: renames },
    related: source?.valueExtent && [{ extent: source.valueExtent, message: `${source.name} is set here` }],
  });
}
