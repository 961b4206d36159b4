// How likely a property is to be the next one written in a node, beyond what its binding requires.
import type { ValueSyntax } from '../../../bindings/value-type';
import { isEndpoint } from '../../../devicetree/tree/graph';
import { NAMES_OF_LIST } from '../../../devicetree/cells/names';
import type { DeviceTree, DtNode } from '../../../devicetree/tree/tree';
import { writtenType } from './statement-snippet';

export interface Usage {
  /** From 0 to 1: how usual the property is in nodes like this one. */
  weight: number;
  type: ValueSyntax;
}

/** Another node, with the types of its properties. */
export interface SimilarNode {
  similarity: number;
  types: Map<string, ValueSyntax>;
}

/** Properties that come in pairs. */
const COMPANIONS = [
  ...NAMES_OF_LIST,
  ['pinctrl-0', 'pinctrl-names'],
  ['#address-cells', '#size-cells'],
  ['gpio-controller', '#gpio-cells'],
  ['interrupt-controller', '#interrupt-cells'],
  ['interrupt-map', 'interrupt-map-mask'],
  ['interconnects', 'interconnect-names'],
  ['nvmem-cells', 'nvmem-cell-names'],
  ['regulator-min-microvolt', 'regulator-max-microvolt'],
];

/** `i2c1@30000` is of the same kind as `i2c2@40000`, and `regulator-3v3` as `regulator-usb`. */
export function kindOf(name: string): string {
  return name.replace(/@.*|\d+|(?<=^[a-z]{3,})-.*(?<!controller)$/g, '');
}

/** How often `similarNodes` have each property. A node counts more, the more of `present` it has too. */
export function weighUsage(similarNodes: SimilarNode[], present: Set<string>): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  let total = 0;
  for (const { similarity, types } of similarNodes) {
    const shared = [...present].filter((name) => types.has(name)).length;
    const likeness = similarity * ((shared + 1) / (present.size + 1)) ** 2;
    total += likeness;
    for (const [name, type] of types) usages.set(name, { type, weight: (usages.get(name)?.weight ?? 0) + likeness });
  }
  for (const usage of usages.values()) usage.weight /= total + 0.1;
  return usages;
}

/** The properties of this board's other nodes of the same kind. */
export function usageInBoard(tree: DeviceTree, node: DtNode): Map<string, Usage> {
  const compatible = node.get('compatible')?.strings?.at(-1);
  const kind = kindOf(node.name);
  const similarNodes: SimilarNode[] = [];
  for (const other of tree.nodes) {
    const otherCompatible = other.get('compatible')?.strings?.at(-1);
    const isCousin = other.parent?.parent === node.parent?.parent && otherCompatible === compatible;
    const similarity =
      (compatible !== undefined && otherCompatible === compatible ? 4 : 0) +
      (kindOf(other.name) === kind ? 1 : 0) +
      (isCousin ? (other.parent === node.parent ? 1 : 0.3) : 0);
    if (similarity === 0 || other === node) continue;
    const statements = [...other.properties.values()].flatMap(({ statement }) => statement ?? []);
    similarNodes.push({ similarity, types: new Map(statements.map((each) => [each.name, writtenType(each)])) });
  }
  return weighUsage(similarNodes, new Set(node.properties.keys()));
}

/** The properties that the node's name, place and other properties suggest. */
export function impliedProperties(node: DtNode): Set<string> {
  const implied = new Set<string>();
  for (const [one, other] of COMPANIONS) {
    if (node.get(one)) implied.add(other);
    if (node.get(other)) implied.add(one);
  }
  if (node.get('interrupts') || node.get('interrupts-extended')) {
    implied.delete('interrupts');
    implied.delete('interrupts-extended');
  }
  if (node.unitAddress !== '') implied.add('reg');
  if (node.children.some((child) => child.get('reg'))) implied.add('#address-cells').add('#size-cells');
  if (node.get('assigned-clock-rates') || node.get('assigned-clock-parents')) implied.add('assigned-clocks');
  if (node.get('assigned-clocks')) implied.add('assigned-clock-rates').add('assigned-clock-parents');
  const isOnBus = node.parent && (!node.parent.parent || node.parent.get('compatible'));
  if (isOnBus && !['aliases', 'chosen', 'cpus', 'memory', 'reserved-memory'].includes(node.baseName))
    implied.add('compatible');
  if (['memory', 'cpu', 'pci', 'pcie'].includes(node.baseName)) implied.add('device_type');
  if (node.get('regulator-min-microvolt')) implied.add('regulator-name');
  if (isEndpoint(node)) implied.add('remote-endpoint');
  if (!node.parent) implied.add('model').add('compatible').add('interrupt-parent');
  return implied;
}
