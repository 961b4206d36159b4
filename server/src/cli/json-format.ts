import type { FindingRecord } from './finding-record';

const RECORDS_PER_PIECE = 500;

/** One record per line. Yields chunks, since the output for a whole tree can reach 100 MB. */
export function* formatJson(records: FindingRecord[]): Generator<string> {
  yield '[';
  for (let first = 0; first < records.length; first += RECORDS_PER_PIECE) {
    const piece = records.slice(first, first + RECORDS_PER_PIECE);
    const lines = piece.map((record) => `\n${JSON.stringify({ ...record, excerpt: undefined })}`);
    yield `${first > 0 ? ',' : ''}${lines.join()}`;
  }
  yield '\n]\n';
}
