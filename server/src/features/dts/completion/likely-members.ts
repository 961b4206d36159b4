// How likely a property is to be the next one written in a node, beyond what its binding requires.
import type { Bindings } from '../../../bindings/bindings';
import type { NodeDescription } from '../../../bindings/descriptions';
import type { ValueSyntax } from '../../../bindings/value-type';
import { isEndpoint } from '../../../devicetree/tree/graph';
import { NAMES_OF_LIST } from '../../../devicetree/cells/names';
import type { DeviceTree, DtNode } from '../../../devicetree/tree/tree';
import { documentedCompatible } from '../binding-quotes';
import { writtenType } from './statement-snippet';

export interface Habit {
  /** From 0 to 1: how usual the property is in nodes like this one. */
  weight: number;
  type: ValueSyntax;
}

/** Another node, with how near a relative it is and the types of its properties. */
export interface Precedent {
  kinship: number;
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

/** The more of `present` a precedent has too, the more it counts. */
export function weighHabits(precedents: Precedent[], present: Set<string>): Map<string, Habit> {
  const habits = new Map<string, Habit>();
  let total = 0;
  for (const { kinship, types } of precedents) {
    const shared = [...present].filter((name) => types.has(name)).length;
    const likeness = kinship * ((shared + 1) / (present.size + 1)) ** 2;
    total += likeness;
    for (const [name, type] of types) habits.set(name, { type, weight: (habits.get(name)?.weight ?? 0) + likeness });
  }
  for (const habit of habits.values()) habit.weight /= total + 0.1;
  return habits;
}

/** What this board's other nodes of the same kind have. */
export function habitsOf(tree: DeviceTree, node: DtNode): Map<string, Habit> {
  const compatible = node.get('compatible')?.strings?.at(-1);
  const kind = kindOf(node.name);
  const precedents: Precedent[] = [];
  for (const other of tree.nodes) {
    const otherCompatible = other.get('compatible')?.strings?.at(-1);
    const isCousin = other.parent?.parent === node.parent?.parent && otherCompatible === compatible;
    const kinship =
      (compatible !== undefined && otherCompatible === compatible ? 4 : 0) +
      (kindOf(other.name) === kind ? 1 : 0) +
      (isCousin ? (other.parent === node.parent ? 1 : 0.3) : 0);
    if (kinship === 0 || other === node) continue;
    const statements = [...other.properties.values()].flatMap(({ statement }) => statement ?? []);
    precedents.push({ kinship, types: new Map(statements.map((each) => [each.name, writtenType(each)])) });
  }
  return weighHabits(precedents, new Set(node.properties.keys()));
}

/** What the rest of the node calls for. */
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

/** The names that the examples of the node's own binding use. A binding in prose has nothing else to go by. */
export function exampleNames(
  bindings: Bindings,
  description: NodeDescription,
  node: DtNode,
): { names: Set<string>; inProse: boolean } {
  const documented = documentedCompatible(bindings, node);
  const binding = documented ?? description.bindings.find(({ common }) => !common);
  return { names: new Set(binding?.exampleProperties()), inProse: documented?.kind === 'text' };
}
