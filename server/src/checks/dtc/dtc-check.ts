import { type Check, type CheckBody, defineCheck } from '../check';

export interface DtcCheck extends Check {
  /** dtc runs the check only if these found nothing anywhere, and turns it off together with them. */
  needs?: string[];
  offByDefault?: boolean;
  /** dtc gained the check after 1.7.0. */
  isRecent?: boolean;
}

export function dtcCheck(code: string, check: Partial<DtcCheck> & CheckBody): DtcCheck {
  return defineCheck('dtc', code, check);
}
