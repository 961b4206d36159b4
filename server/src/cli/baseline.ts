// A baseline is earlier output of `check --format json`. Findings are matched without their lines or wording, so
// that neither an edit above one nor a new release of dtlens makes it new.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { decode } from '../text/decode';
import { groupBy } from '../base/group-by';
import { UsageError } from './exit-status';
import type { FindingRecord } from './finding-record';

/** Maps a matching key (see `keyOf`) to its messages, taken from the board that had the most findings with that key. */
export type Baseline = Map<string, string[]>;

export function readBaseline(path: string): Baseline {
  let stored: unknown;
  try {
    stored = JSON.parse(decode(readFileSync(path)).text);
  } catch (error) {
    throw new UsageError(
      `can't read the baseline ${path} (${(error as Error).message}); make it with: dtlens check --format json > ${path}`,
    );
  }
  if (
    !Array.isArray(stored) ||
    !stored.every((entry) => typeof entry?.file === 'string' && typeof entry.code === 'string')
  ) {
    throw new UsageError(`the baseline ${path} is not output of dtlens check --format json`);
  }
  const baseline: Baseline = new Map();
  for (const same of groupByBoardAndKey(stored as FindingRecord[])) {
    const key = keyOf(same[0]);
    const messages = same.map(({ message }) => message);
    if (messages.length > (baseline.get(key)?.length ?? 0)) baseline.set(key, messages);
  }
  return baseline;
}

/** A new board that shares an include file doesn't make that file's findings new. */
export function newFindings(records: FindingRecord[], baseline: Baseline): FindingRecord[] {
  const fresh = new Set<FindingRecord>();
  for (const same of groupByBoardAndKey(records)) {
    const unmatched = [...(baseline.get(keyOf(same[0])) ?? [])];
    const reworded = same.filter(({ message }) => {
      const index = unmatched.indexOf(message);
      if (index >= 0) unmatched.splice(index, 1);
      return index < 0;
    });
    for (const record of reworded.slice(unmatched.length)) fresh.add(record);
  }
  return records.filter((record) => fresh.has(record));
}

function groupByBoardAndKey(records: FindingRecord[]): Iterable<FindingRecord[]> {
  return groupBy(records, (record) => `${record.board}\0${keyOf(record)}`).values();
}

function keyOf({ file, source, code, node, property }: FindingRecord): string {
  return [relative('.', resolve(file.replaceAll('\\', '/'))), source, code, node, property].join('\0');
}
