// C's binary operators, which `#if` and devicetree cells share.

/** Comparisons and logical operators return a boolean. */
type Operation = (left: bigint, right: bigint) => bigint | boolean;

/** From the lowest precedence to the highest. */
const LEVELS: Record<string, Operation>[] = [
  { '||': (a, b) => a !== 0n || b !== 0n },
  { '&&': (a, b) => a !== 0n && b !== 0n },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => (b < 64n ? a << b : 0n), '>>': (a, b) => a >> (b < 64n ? b : 64n) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
];
const OPERATIONS = new Map(LEVELS.flatMap((level) => Object.entries(level)));

/** A higher number binds tighter. */
export const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => Object.keys(level).map((operator) => [operator, index + 1] as const)),
);

/** The caller truncates the result to 64 bits, and rules out a division by zero and a negative shift. */
export function applyOperator(operator: string, left: bigint, right: bigint): bigint {
  return BigInt(OPERATIONS.get(operator)!(left, right));
}

export function yieldsTruth(operator: string): boolean {
  return ['||', '&&', '==', '!=', '<', '>', '<=', '>='].includes(operator);
}
