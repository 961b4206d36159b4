// Decides which of dtc's checks run and at what severity, from the options, the edition and what each check needs.
import type { Severity } from '../../findings/finding';
import type { CheckedTree, Fail } from '../check';
import type { DtcCheck } from './dtc-check';
import { DTC_CHECKS } from './dtc-checks';
import type { DtcEdition } from './dtc-edition';

const BY_CODE = new Map(DTC_CHECKS.map((check) => [check.code, check]));
/** For each check, all that it needs, directly or not. */
const ALL_NEEDS = new Map(DTC_CHECKS.map((check) => [check, new Set(allNeeds(check))]));
/** These find mistakes that break a board, so they are worth a note where the tree's dtc lacks them. */
const WORTH_A_NOTE = /_property$|_is_cell|_is_string|^graph_endpoint$/;

function directNeeds({ needs = [] }: DtcCheck): DtcCheck[] {
  return needs.flatMap((code) => BY_CODE.get(code) ?? []);
}

function allNeeds(check: DtcCheck): DtcCheck[] {
  return directNeeds(check).flatMap((need) => [need, ...allNeeds(need)]);
}

export function runDtcChecks(
  checked: CheckedTree,
  flags: readonly string[],
  failFor: (check: DtcCheck, severity: Severity) => Fail,
): void {
  const { warning, error } = enabledChecks(checked.dtc, flags);
  const reporterOf = (check: DtcCheck): Fail | undefined => {
    if (error.has(check)) return failFor(check, 'error');
    // With `-q` the build prints no warning, but the mistake is there all the same.
    if (warning.has(check)) return failFor(check, flags.includes('-q') ? 'info' : 'warning');
    if (hasCheck(checked.dtc, check) || check.offByDefault || !WORTH_A_NOTE.test(check.code)) return undefined;
    const note = failFor(check, 'info');
    return (subject, message, details) =>
      note(subject, `${message} (this tree's dtc is too old to say so)`, { ...details, severity: 'info' });
  };

  const passed = new Map<DtcCheck, boolean>();
  /** Runs the check unless it has run. One that is skipped has not passed. */
  const passes = (check: DtcCheck): boolean => {
    if (passed.has(check)) return passed.get(check)!;
    let isClean = directNeeds(check).every((need) => passes(need) || !hasCheck(checked.dtc, need));
    if (isClean) {
      const report = reporterOf(check);
      check.run(checked, (subject, message, details) => {
        isClean = false;
        report?.(subject, message, details);
      });
    }
    passed.set(check, isClean);
    return isClean;
  };
  DTC_CHECKS.filter(reporterOf).forEach(passes);
}

function hasCheck({ checks }: DtcEdition, { code, isRecent }: DtcCheck): boolean {
  return checks?.has(code) ?? !isRecent;
}

/** A check may be on at both levels, and an option changes only one of them. */
function enabledChecks(edition: DtcEdition, flags: readonly string[]): Record<'warning' | 'error', Set<DtcCheck>> {
  const defaults = DTC_CHECKS.filter((check) => hasCheck(edition, check) && !check.offByDefault);
  const warning = new Set(defaults.filter(({ severity }) => severity === 'warning'));
  const error = new Set(defaults.filter(({ severity }) => severity === 'error'));
  for (const flag of flags) {
    const [, letter, negation, code] = /^-([WE])(no[-_])?(.+)/.exec(flag) ?? [];
    const check = BY_CODE.get(code);
    const level = letter === 'E' ? error : warning;
    if (!check || level.has(check) === !negation) continue;
    if (negation) {
      for (const other of level) if (other === check || ALL_NEEDS.get(other)!.has(check)) level.delete(other);
    } else {
      for (const other of [check, ...ALL_NEEDS.get(check)!]) level.add(other);
    }
  }
  return { warning, error };
}
