import { withoutRedundantLints } from '../features/dts/board-findings';
import { groupBy } from '../base/group-by';
import type { FindingRecord } from './finding-record';

/** Groups the copies of a finding in a file that several boards share, so that it is printed once. */
export function mergeBoards(records: FindingRecord[]): FindingRecord[][] {
  const keyOf = (each: FindingRecord): string =>
    [each.file, each.line, each.column, each.code, each.message].join('\0');
  return [...groupBy(withoutRedundantLints(records), keyOf).values()];
}
