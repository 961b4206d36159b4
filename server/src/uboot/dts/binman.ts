import { type DeviceTree, type DtNode, nodeAtPath } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';

/** A `binman` node lays out a firmware image, so no rule about hardware applies in it. */
export function misjudgesBinman({ source, severity, node: path }: Finding, { root }: DeviceTree): boolean {
  if (path === undefined || source === 'syntax' || (source === 'dtc' && severity === 'error')) return false;
  for (let node: DtNode | undefined = nodeAtPath(root, path); node; node = node.parent)
    if (node.baseName === 'binman') return true;
  return false;
}
