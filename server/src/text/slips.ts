/**
 * Whether `typed` can only be a slip of the fingers for `meant`. Names that differ as siblings do are none: in a
 * number, a prefix or a last letter, as with `i2c1` and `i2c2`, `csi` and `dsi`, or `gpioa` and `gpiob`.
 */
export function isSlip(typed: string, meant: string): boolean {
  if (typed === meant || Math.abs(typed.length - meant.length) > 1) return false;
  let [head, tail] = [0, 0];
  while (typed[head] === meant[head]) head++;
  const room = Math.min(typed.length, meant.length) - head;
  while (tail < room && typed.at(-1 - tail) === meant.at(-1 - tail)) tail++;
  const [wrong, right] = [typed, meant].map((name) => name.slice(head, name.length - tail));
  if (wrong.length === 2 && wrong === [...right].reverse().join('')) return /[a-z]/i.test(wrong) && meant.length > 3;
  if (wrong.length > 1 || right.length > 1) return false;
  if (/^([Oo]0|[lI]1|0o|1[li])$/.test(wrong + right)) return true;
  if (!/^[a-z]+$/.test(wrong + right)) return false;
  if (right === '' && wrong === meant[head - 1]) return true;
  const before = /[a-z]*$/.exec(meant.slice(0, head))![0];
  const after = /^[a-z]*/.exec(meant.slice(head + right.length))![0];
  return before !== '' && after !== '' && (before + right + after).length >= 4;
}
