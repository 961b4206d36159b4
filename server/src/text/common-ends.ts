/** Comparing slices is many times faster than comparing characters. */
const STEPS = [4096, 64, 1];

/** How many characters two texts share at their starts, and how many more at their ends. */
export function commonEnds(one: string, other: string): { head: number; tail: number } {
  const shorter = Math.min(one.length, other.length);
  const head = extentOfLikeness(shorter, (from, to) => one.slice(from, to) === other.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = extentOfLikeness(shorter - head, (from, to) => fromEnd(one, from, to) === fromEnd(other, from, to));
  return { head, tail };
}

function extentOfLikeness(limit: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const step of STEPS) while (length + step <= limit && isSame(length, length + step)) length += step;
  return length;
}
