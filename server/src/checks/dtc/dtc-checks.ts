// Which of dtc's checks run, and in what order. Those that stop the build are part of the compiler.
import type { Severity } from '../../findings/finding';
import type { Board, Fail } from '../check';
import { ADDRESS_CHECKS, ADDRESS_STYLE_CHECKS } from './addresses';
import { BUS_CHECKS } from './buses';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { DTC_GRAPH_CHECKS } from './graph';
import { INTERRUPT_CHECKS } from './interrupts';
import { NAME_CHECKS, SPECIAL_NODE_CHECKS } from './names';
import { PROVIDER_CHECKS } from './providers';
import { VALUE_TYPE_CHECKS } from './value-types';

export const DTC_CHECKS: DtcCheck[] = [
  ...NAME_CHECKS,
  ...VALUE_TYPE_CHECKS,
  ...ADDRESS_CHECKS,
  ...BUS_CHECKS,
  ...ADDRESS_STYLE_CHECKS,
  ...SPECIAL_NODE_CHECKS,
  ...PROVIDER_CHECKS,
  ...INTERRUPT_CHECKS,
  ...DTC_GRAPH_CHECKS,
  dtcCheck('always_fail', {
    about: 'Fails every node. dtc has it for testing its options.',
    offByDefault: true,
    run: (board, fail) => board.nodes.forEach((node) => fail(node, 'always_fail is turned on')),
  }),
];

const BY_CODE = new Map(DTC_CHECKS.map((check) => [check.code, check]));
const PREREQUISITES = new Map(
  DTC_CHECKS.map((check) => [check, check.needs?.flatMap((code) => BY_CODE.get(code) ?? []) ?? []]),
);

/** `flags` are dtc's `-W` and `-E` options. `failFor` gives what a check reports through. */
export function runDtcChecks(
  board: Board,
  flags: readonly string[],
  failFor: (check: DtcCheck, severity: Severity) => Fail,
): void {
  const levels = { W: new Set(DTC_CHECKS.filter((check) => !check.offByDefault)), E: new Set<DtcCheck>() };
  for (const flag of flags) {
    const [, level, off, code] = /^-([WE])(no[-_])?(.*)/.exec(flag) ?? [];
    const check = BY_CODE.get(code);
    if (check) (off ? turnOff : turnOn)(check, levels[level as 'W' | 'E']);
  }

  const passed = new Map<DtcCheck, boolean>();
  const run = (check: DtcCheck): boolean => {
    if (passed.has(check)) return passed.get(check)!;
    const canRun = prerequisitesOf(check).map(run).every(Boolean);
    passed.set(check, canRun);
    const severity = levels.E.has(check) ? 'error' : levels.W.has(check) ? 'warning' : undefined;
    const report = severity && failFor(check, severity);
    if (canRun) {
      check.run(board, (...fault) => {
        passed.set(check, false);
        report?.(...fault);
      });
    }
    return passed.get(check)!;
  };
  for (const check of DTC_CHECKS) if (levels.W.has(check) || levels.E.has(check)) run(check);
}

function prerequisitesOf(check: DtcCheck): DtcCheck[] {
  return PREREQUISITES.get(check)!;
}

function turnOn(check: DtcCheck, on: Set<DtcCheck>): void {
  if (!on.has(check)) for (const needed of prerequisitesOf(check)) turnOn(needed, on);
  on.add(check);
}

function turnOff(check: DtcCheck, on: Set<DtcCheck>): void {
  if (on.delete(check)) for (const other of DTC_CHECKS) if (other.needs?.includes(check.code)) turnOff(other, on);
}
