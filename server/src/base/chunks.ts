/** Cuts a list into runs of `length`, which must be above 0. The last may be short. */
export function chunks<T>(items: readonly T[], length: number): T[][] {
  const runs: T[][] = [];
  for (let start = 0; start < items.length; start += length) runs.push(items.slice(start, start + length));
  return runs;
}
