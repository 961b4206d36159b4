import { withoutEchoes } from '../features/dts/board-findings';
import { groupBy } from '../base/group-by';
import type { FindingRecord } from './finding-record';

/** For people, a finding in a file that several boards share is one. Each group has it once for each board. */
export function mergeBoards(records: FindingRecord[]): FindingRecord[][] {
  return [
    ...groupBy(withoutEchoes(records), ({ file, line, column, code, message }) =>
      [file, line, column, code, message].join('\0'),
    ).values(),
  ];
}
