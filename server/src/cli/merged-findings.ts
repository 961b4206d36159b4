import { withoutEchoes } from '../features/dts/board-findings';
import type { FindingRecord } from './finding-record';

/** For people, a finding in a file that several boards share is one. Each group has it once for each board. */
export function mergeBoards(records: FindingRecord[]): FindingRecord[][] {
  return [
    ...groupBy(withoutEchoes(records), ({ file, line, column, code, message }) =>
      [file, line, column, code, message].join('\0'),
    ).values(),
  ];
}

export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
