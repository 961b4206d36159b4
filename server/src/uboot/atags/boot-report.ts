// What one board hands to Linux.
import { spell } from '../../preprocess/tokens';
import type { BoardView } from '../c/board-view';
import { firstUnknown, integerOf, macrosBehind } from '../c/constants';
import type { UbootSource } from '../uboot-source';
import type { BoardSources, CompiledAssignment } from './board-sources';
import { readBootCode } from './boot-code';
import { readEnvironment } from './environment';
import { completeMachine, type Machine } from './machine-types';
import { type Memory, readMemory } from './memory';
import { type Tag, tagList } from './tag-list';

/** Holds no macro tables, so that reports for many boards can stay cached. */
export interface BootReport {
  board: string;
  /** The right side of the assignment. Missing if the board has none. */
  expression: string | undefined;
  address: bigint | undefined;
  /** Why there is no address, as the end of a sentence about it. */
  whyNoAddress: string | undefined;
  /** The macros that the address is computed from. */
  addressMacros: Set<string>;
  memory: Memory;
  /** The tag list is a protocol of 32-bit ARM alone. */
  protocol: 'arm' | 'arm64' | 'other';
  /** Empty if no list is built. */
  tags: Tag[];
  /** bootm builds a list if any of these options is set. */
  switches: string[];
  takesDevicetree: boolean;
  /** Several where the board chooses at run time. */
  machines: Machine[];
}

export function bootReport(
  assignment: CompiledAssignment | undefined,
  view: BoardView,
  sources: BoardSources,
  source: UbootSource,
): BootReport {
  const code = readBootCode(source);
  const { arch, cpu } = view.board.place;
  const protocol = arch !== 'arm' ? 'other' : view.has('CONFIG_ARM64') || cpu === 'armv8' ? 'arm64' : 'arm';
  const { bootargs, loadAddresses } = readEnvironment(view);
  const memory = readMemory(view, sources, code, loadAddresses);
  const buildsList = protocol === 'arm' && code.switches.some((option) => view.has(option));
  const value = assignment && integerOf(assignment.value, assignment.macros);
  return {
    board: view.board.name,
    expression: assignment && spell(assignment.value),
    address: value !== undefined && value < 0n ? BigInt.asUintN(32, value) : value,
    whyNoAddress: value === undefined ? whyUnknown(assignment) : undefined,
    addressMacros: assignment ? macrosBehind(assignment.value, assignment.macros) : new Set(),
    memory,
    protocol,
    tags: buildsList ? tagList(code.order, { view, sources, memory, bootargs }) : [],
    switches: code.switches,
    takesDevicetree: code.passesDevicetree && view.has('CONFIG_OF_LIBFDT'),
    machines: machinesOf(view, sources).map((machine) => completeMachine(machine, source)),
  };
}

function whyUnknown(assignment: CompiledAssignment | undefined): string {
  if (!assignment) return "isn't set in the board's own code or its SoC's";
  const name = firstUnknown(assignment.value, assignment.macros);
  if (name === undefined) return "can't be evaluated";
  return /[a-z]/.test(name)
    ? 'is known only at run time'
    : `can't be resolved, since no header of this board defines ${name}`;
}

function machinesOf(view: BoardView, sources: BoardSources): Machine[] {
  const assigned = sources.assignments('bi_arch_number');
  const option = view.macros.get('CONFIG_MACH_TYPE');
  const written = assigned.length > 0 || !option ? assigned : [{ value: option.body, macros: view.macros }];
  const machines = written.map(({ value, macros }): Machine => {
    const names = [...macrosBehind(value, macros), firstUnknown(value, macros)];
    return { name: names.findLast((name) => name?.startsWith('MACH_TYPE_')), number: integerOf(value, macros) };
  });
  return [...new Map(machines.map((machine) => [`${machine.name} ${machine.number}`, machine])).values()];
}
