// Which device sets which pin, through its `pinctrl-N` states.
import type { Cell } from '../../../devicetree/parse/statements';
import type { DeviceTree, DtNode, DtProperty } from '../../../devicetree/tree/tree';
import { isCompatible, type PinSetting } from './encoding';
import { decodeGroup, type PinList } from './groups';

export interface PinUse {
  device: DtNode;
  /** The `pinctrl-N` property, and its cell that refers to the group. */
  state: DtProperty;
  reference: Cell;
  group: DtNode;
  list: PinList;
  setting: PinSetting;
}

export function isPinState(name: string): boolean {
  return /^pinctrl-\d+$/.test(name);
}

export function stateName({ node, name }: DtProperty): string | undefined {
  return node.get('pinctrl-names')?.strings?.[Number(name.slice('pinctrl-'.length))];
}

/** The state that is selected before the device probes. Without `pinctrl-names` there is none. */
export function defaultState(device: DtNode): DtProperty | undefined {
  const index = device.get('pinctrl-names')?.strings?.indexOf('default') ?? -1;
  return index < 0 ? undefined : device.get(`pinctrl-${index}`);
}

/** Whether a driver is bound to the node itself, which is when its pins are claimed. */
export function isProbed(node: DtNode): boolean {
  // Fixed clocks are set up before there are devices.
  if (node.get('compatible')) return !isCompatible(node, /^fixed-(factor-)?clock$/);
  const { parent } = node;
  return !parent?.parent || node.baseName.includes('phy') || isCompatible(parent, /^(gpio-leds|simple-bus|arm,scmi)/);
}

export function pinUsesOf(tree: DeviceTree, state: DtProperty): PinUse[] {
  const uses: PinUse[] = [];
  for (const reference of state.uncertain ? [] : state.cells) {
    const group = tree.phandles.get(Number(reference.value));
    if (!group) continue;
    for (const list of decodeGroup(group))
      for (const setting of list.settings ?? [])
        uses.push({ device: state.node, state, reference, group, list, setting });
  }
  return uses;
}

/** Undefined where only the datasheet knows. */
export function isMuxedToGpio({ list, setting }: Pick<PinUse, 'list' | 'setting'>): boolean | undefined {
  return setting.mux === undefined ? undefined : list.encoding.isGpio?.(setting, list.controller);
}
