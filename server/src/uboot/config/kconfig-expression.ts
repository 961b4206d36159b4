// The expressions of Kconfig. U-Boot has no modules, so a condition is simply true or false.
import type { Expression, KconfigSymbol } from './kconfig';

type SymbolOf = (name: string) => KconfigSymbol;

export const ALWAYS: Expression = { kind: 'text', text: 'y' };
/** A value that only a build can tell, such as that of `$(shell,…)`. */
export const UNKNOWN: Expression = { kind: 'text', text: '' };

const TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|#.*|\$\(.*\)|&&|\|\||[!<>]=|[\w./@+-]+|\S/g;
const MAX_DEPTH = 100;

export function kconfigTokens(line: string): string[] {
  return (line.match(TOKEN) ?? []).filter((token) => token[0] !== '#');
}

export function unquote(text: string): string {
  return /^(["']).*\1$/.test(text) ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text;
}

export function both(first: Expression, second: Expression): Expression {
  return first === ALWAYS ? second : second === ALWAYS ? first : { kind: 'and', operands: [first, second] };
}

export function parseExpression(tokens: readonly string[], symbolOf: SymbolOf): Expression {
  let index = 0;
  const take = (token: string): boolean => tokens[index] === token && ++index > 0;
  const list = (kind: 'and' | 'or', operator: string, operand: () => Expression): Expression => {
    const operands = [operand()];
    while (take(operator)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { kind, operands };
  };
  const either = (depth: number): Expression => list('or', '||', () => list('and', '&&', () => unary(depth)));
  const unary = (depth: number): Expression => {
    if (depth > MAX_DEPTH) return UNKNOWN;
    if (take('!')) return { kind: 'not', operand: unary(depth + 1) };
    if (take('(')) {
      const inner = either(depth + 1);
      take(')');
      return inner;
    }
    const left = atom(tokens[index++], symbolOf);
    if (!/^(!?=|[<>]=?)$/.test(tokens[index] ?? '')) return left;
    return { kind: 'compare', operator: tokens[index++], left, right: atom(tokens[index++], symbolOf) };
  };
  return either(0);
}

function atom(token: string | undefined, symbolOf: SymbolOf): Expression {
  if (token === undefined || token[0] === '$') return UNKNOWN;
  const isLiteral = /^(["']|[ynm]$|-?\d+$|0[xX][\da-fA-F]+$)/.test(token);
  return isLiteral ? { kind: 'text', text: unquote(token) } : { kind: 'symbol', symbol: symbolOf(token) };
}
