// Everything that uses each pin and GPIO line of a board, also in other states, as an interrupt or while disabled.
import { CheckedTree } from '../../checks/check';
import { DTC_1_7_0 } from '../../checks/dtc/dtc-edition';
import { type Clash, lineClashes, muxClashes, pinClashes } from '../../checks/wiring/pins/clashes';
import type { PinId } from '../../checks/wiring/pins/encoding';
import {
  type GpioLine,
  interruptUsesOf,
  lineNumber,
  type LineUse,
  lineUsesOf,
} from '../../checks/wiring/pins/gpio-lines';
import { functionName } from '../../checks/wiring/pins/names';
import { isPinState, type PinUse, pinUsesOf, stateName } from '../../checks/wiring/pins/pin-uses';
import { UseTable } from '../../checks/wiring/pins/use-table';
import { type Wiring, wiringOf } from '../../checks/wiring/pins/wiring';
import { isGpioList } from '../../devicetree/cells/formats';
import { type Compilation, derive } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import type { Analysis } from '../../project/analysis';

export interface User {
  node: DtNode;
  /** The pin's function, or the property that names the line. */
  role: string;
  /** Why this use doesn't take the pin or line, such as `sleep state` or `disabled`. */
  note: string | undefined;
  at: Extent;
  /** `conflict` if it is warned of, and `shared` if that may be meant. */
  clash: 'conflict' | 'shared' | undefined;
}

export class BoardPins {
  readonly wiring: Wiring;
  readonly settings = new UseTable<PinId, PinUse>();
  readonly lineUses = new UseTable<string, LineUse>();
  /** The same uses as `lineUses`, by the pin behind the line. */
  private readonly lineUsesByPin = new UseTable<PinId, LineUse>();
  private readonly clashes = new Map<string, User['clash']>();
  private readonly compilation: Compilation;

  constructor(checked: CheckedTree) {
    const { tree, compilation } = checked;
    this.compilation = compilation;
    this.wiring = wiringOf(checked);
    for (const use of checked.namedLike(isPinState).flatMap((state) => pinUsesOf(tree, state)))
      this.settings.add(use.list.controller, use.setting.pin, use);
    const interrupts = [...checked.named('interrupts'), ...checked.named('interrupts-extended')];
    for (const use of [
      ...checked.namedLike(isGpioList).flatMap((list) => lineUsesOf(tree, list)),
      ...interrupts.flatMap((list) => interruptUsesOf(tree, list)),
    ]) {
      this.lineUses.add(use.line.bank, lineNumber(use.line), use);
      const behind = this.wiring.pinOf(use.line);
      if (behind) this.lineUsesByPin.add(behind.controller, behind.pin, use);
    }
    const clashes: Clash<PinUse | LineUse>[] = [
      ...pinClashes(checked),
      ...lineClashes(checked),
      ...muxClashes(checked),
    ];
    for (const { first, second, mayBeMeant } of clashes) {
      for (const key of [first, second].map(keyOf))
        if (this.clashes.get(key) !== 'conflict') this.clashes.set(key, mayBeMeant ? 'shared' : 'conflict');
    }
  }

  /** Known only for a line that some node uses. */
  lineOfPin(controller: DtNode, pin: PinId): GpioLine | undefined {
    return this.lineUsesByPin.at(controller, pin)[0]?.line;
  }

  usersOfPin(controller: DtNode, pin: PinId): User[] {
    return this.users(this.settings.at(controller, pin), this.lineUsesByPin.at(controller, pin));
  }

  usersOfLine(line: GpioLine): User[] {
    const behind = this.wiring.pinOf(line);
    const settings = behind ? this.settings.at(behind.controller, behind.pin) : [];
    return this.users(settings, this.lineUses.at(line.bank, lineNumber(line)));
  }

  private users(settings: readonly PinUse[], lineUses: readonly LineUse[]): User[] {
    const users = [
      ...lineUses.map((use): User => {
        const { node, name } = use.list;
        const role = name.startsWith('interrupts') ? 'interrupt' : node.get('gpio-hog') ? 'gpio-hog' : name;
        return {
          node,
          role,
          note: node.enabled ? undefined : 'disabled',
          at: use,
          clash: this.clashes.get(keyOf(use)),
        };
      }),
      ...settings.map((use): User => {
        const role = use.setting.mux === undefined ? 'settings only' : (functionName(this.compilation, use) ?? 'muxed');
        return { node: use.device, role, note: idleReason(use), at: use.setting, clash: this.clashes.get(keyOf(use)) };
      }),
    ];
    // A group often has one entry for the function and another for the bias, and a device repeats it in each state.
    const isMain = ({ role, note }: User): boolean => note === undefined && role !== 'settings only';
    const muxers = new Set(users.slice(lineUses.length).flatMap((user) => (isMain(user) ? user.node : [])));
    const told = users.filter((user, index) => index < lineUses.length || isMain(user) || !muxers.has(user.node));
    const distinct = new Map(told.map((user) => [`${user.node.path} ${user.role} ${user.note}`, user]));
    return [...distinct.values()].sort((a, b) => Number(isMain(b)) - Number(isMain(a)));
  }
}

function keyOf(use: PinUse | LineUse): string {
  return 'setting' in use
    ? `${use.state.node.path} ${use.state.name} ${use.setting.start} ${use.setting.pin}`
    : `${use.start}`;
}

function idleReason({ device, state }: PinUse): string | undefined {
  if (!device.enabled) return 'disabled';
  const name = stateName(state);
  return name === 'default' ? undefined : name === undefined ? 'not in pinctrl-names' : `${name} state`;
}

export function boardPins({ compilation, options }: Analysis): BoardPins {
  const make = (): BoardPins => new BoardPins(new CheckedTree(compilation, DTC_1_7_0, options));
  return derive(compilation, BoardPins, make);
}
