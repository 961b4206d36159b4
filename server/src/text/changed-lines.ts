// Which lines of a text are not in an earlier version, by Myers's shortest edit script.

/** Bounds the work of a keystroke. Past it, a line counts as changed only if the earlier text has it nowhere. */
const MAX_EDITS = 500;

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** The indexes in `now` of the lines that were added or altered. */
export function changedLines(before: readonly string[], now: readonly string[]): Set<number> {
  // For each count of edits, by diagonal: how many lines of `now` the furthest path has passed.
  const rounds: Int32Array[] = [];
  /** A diagonal is the lines passed in `now` less those passed in `before`. */
  const reached = (edits: number, diagonal: number): number => rounds[edits][diagonal + edits] ?? -1;
  const isAddition = (edits: number, diagonal: number): boolean =>
    reached(edits - 1, diagonal - 1) >= reached(edits - 1, diagonal + 1);
  const last = now.length - before.length;
  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    rounds.push(new Int32Array(2 * edits + 1));
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let line = edits && Math.max(reached(edits - 1, diagonal - 1) + 1, reached(edits - 1, diagonal + 1));
      while (line < now.length && now[line] === before[line - diagonal]) line++;
      rounds[edits][diagonal + edits] = line;
      if (diagonal !== last || line < now.length) continue;
      const changed = new Set<number>();
      for (; edits > 0; edits--) {
        if (isAddition(edits, diagonal)) changed.add(reached(edits - 1, --diagonal));
        else diagonal++;
      }
      return changed;
    }
  }
  const known = new Set(before);
  return new Set([...now.keys()].filter((line) => !known.has(now[line])));
}
