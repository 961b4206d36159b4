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

/** The checks of lists, types and links. What they find is broken under any dtc, unlike a name or a unit address. */
const FINDS_FAULTS = /_property$|_is_(cell|string)|^graph_endpoint$/;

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
  const exists = (check: DtcCheck): boolean => board.dtc.checks?.has(check.code) ?? !check.isRecent;
  const byDefault = (severity: Severity): Set<DtcCheck> =>
    new Set(DTC_CHECKS.filter((check) => check.severity === severity && !check.offByDefault && exists(check)));
  const levels = { W: byDefault('warning'), E: byDefault('error') };
  for (const flag of flags) {
    const [, level, off, code] = /^-([WE])(no[-_])?(.*)/.exec(flag) ?? [];
    const check = BY_CODE.get(code);
    if (check) (off ? turnOff : turnOn)(check, levels[level as 'W' | 'E']);
  }

  const severityOf = (check: DtcCheck): Severity | undefined => {
    if (levels.E.has(check)) return 'error';
    if (levels.W.has(check)) return 'warning';
    return !exists(check) && FINDS_FAULTS.test(check.code) && !check.offByDefault ? 'info' : undefined;
  };

  const passed = new Map<DtcCheck, boolean>();
  const run = (check: DtcCheck): boolean => {
    if (passed.has(check)) return passed.get(check)!;
    const canRun = prerequisitesOf(check)
      .map((needed) => run(needed) || !exists(needed))
      .every(Boolean);
    passed.set(check, canRun);
    const severity = severityOf(check);
    const report = severity && failFor(check, severity);
    if (canRun) {
      check.run(board, (subject, message, fault) => {
        passed.set(check, false);
        if (severity !== 'info') report?.(subject, message, fault);
        else report?.(subject, `${message} (this tree's dtc is too old to say so)`, { ...fault, severity });
      });
    }
    return passed.get(check)!;
  };
  for (const check of DTC_CHECKS) if (severityOf(check)) run(check);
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
