import { withoutEchoes } from '../features/dts/board-findings';
import { groupBy } from '../base/group-by';
import type { FindingRecord } from './finding-record';

/** Groups the copies of a finding in a file that several boards share, so that it is printed once. */
export function mergeBoards(records: FindingRecord[]): FindingRecord[][] {
  return [
    ...groupBy(withoutEchoes(records), ({ file, line, column, code, message }) =>
      [file, line, column, code, message].join('\0'),
    ).values(),
  ];
}
