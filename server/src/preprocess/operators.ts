// C's binary operators, which `#if` and devicetree cells share.

/** A higher number binds tighter. */
export const PRECEDENCE = new Map(
  [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!='],
    ['<', '>', '<=', '>='],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level + 1] as const)),
);

/** The caller truncates the result to 64 bits, and rules out a division by zero and a negative shift. */
export function applyOperator(operator: string, left: bigint, right: bigint): bigint {
  switch (operator) {
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    case '&':
      return left & right;
    case '<<':
      return right < 64n ? left << right : 0n;
    case '>>':
      return left >> (right < 64n ? right : 64n);
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
    default:
      return holds(operator, left, right) ? 1n : 0n;
  }
}

export function yieldsTruth(operator: string): boolean {
  return ['||', '&&', '==', '!=', '<', '>', '<=', '>='].includes(operator);
}

function holds(operator: string, left: bigint, right: bigint): boolean {
  if (operator === '||') return left !== 0n || right !== 0n;
  if (operator === '&&') return left !== 0n && right !== 0n;
  if (operator === '!=') return left !== right;
  return (
    (operator.includes('=') && left === right) ||
    (operator[0] === '<' && left < right) ||
    (operator[0] === '>' && left > right)
  );
}
