/** The candidate that `name` most likely misspells, if one is close enough to suggest. */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
  maxDistance: number = Math.max(1, Math.floor(name.length / 3)),
): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let limit = maxDistance;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), limit);
    if (distance <= limit) {
      nearest = candidate;
      limit = distance - 1;
    }
  }
  return nearest;
}

/** For names where another number means another thing, as with `pinctrl-0` and `pinctrl-1`, or two chips. */
export function nearestWithSameDigits(name: string, candidates: string[], maxDistance: number): string | undefined {
  const digitsOf = (text: string): string => text.replace(/\D/g, '');
  return nearestName(
    name,
    candidates.filter((other) => digitsOf(other) === digitsOf(name)),
    maxDistance,
  );
}

/** Scratch rows, shared between comparisons because one misspelt name causes thousands. */
const rows: number[][] = [[], [], []];

/** Insertions, deletions, replacements and swaps of neighbours. Gives up once `limit` is certainly passed. */
function editDistance(from: string, to: string, limit: number): number {
  let [beforePrevious, previous, current] = rows;
  for (let column = 0; column <= to.length; column++) previous[column] = column;
  for (let row = 1; row <= from.length; row++) {
    current[0] = row;
    let least = row;
    for (let column = 1; column <= to.length; column++) {
      const replaced = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      let distance = Math.min(replaced, previous[column] + 1, current[column - 1] + 1);
      if (row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]) {
        distance = Math.min(distance, beforePrevious[column - 2] + 1);
      }
      current[column] = distance;
      least = Math.min(least, distance);
    }
    if (least > limit) return least;
    const spare = beforePrevious;
    beforePrevious = previous;
    previous = current;
    current = spare;
  }
  return previous[to.length];
}
