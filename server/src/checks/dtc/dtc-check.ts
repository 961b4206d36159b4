import type { Check } from '../check';

export interface DtcCheck extends Check {
  /** dtc runs the check only if these found nothing anywhere, and turns it off together with them. */
  needs?: string[];
  offByDefault?: boolean;
  /** It came after dtc 1.7.0. */
  isRecent?: boolean;
}

export function dtcCheck(
  code: string,
  check: Omit<DtcCheck, 'source' | 'code' | 'severity'> & Partial<Check>,
): DtcCheck {
  return { source: 'dtc', code, severity: 'warning', ...check };
}
