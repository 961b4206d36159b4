// The arithmetic of `#if`: 64 bits, signed unless an operand is unsigned.
import { unescape } from './escapes';
import { LIMITS } from './limits';
import type { MacroTable } from './macro';
import { applyOperator, PRECEDENCE, yieldsTruth } from './operators';
import type { Token } from './tokens';

interface Integer {
  value: bigint;
  unsigned: boolean;
}

export class ConditionError extends Error {}

/** `tokens` are already expanded. Throws ConditionError. */
export function evaluateCondition(tokens: readonly Token[], macros: MacroTable): bigint {
  const reader = new ConditionReader(tokens, macros);
  const { value } = reader.ternary(true);
  if (reader.next !== undefined) throw new ConditionError(`an operator is missing before '${reader.next}'`);
  return value;
}

function integer(value: bigint, unsigned: boolean): Integer {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

/** `evaluated` is false in an operand that short-circuiting skips, where a division by zero is no error. */
class ConditionReader {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly macros: MacroTable,
  ) {}

  get next(): string | undefined {
    return this.tokens[this.index]?.text;
  }

  ternary(evaluated: boolean): Integer {
    const condition = this.binary(1, evaluated);
    if (!this.take('?')) return condition;
    const chosen = condition.value !== 0n;
    const first = this.nested(() => this.ternary(evaluated && chosen));
    this.expect(':');
    const second = this.nested(() => this.ternary(evaluated && !chosen));
    return integer((chosen ? first : second).value, first.unsigned || second.unsigned);
  }

  private binary(lowest: number, evaluated: boolean): Integer {
    let left = this.unary(evaluated);
    for (;;) {
      const operator = this.next ?? '';
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < lowest) return left;
      this.index++;
      const decided = (operator === '&&' && left.value === 0n) || (operator === '||' && left.value !== 0n);
      left = combine(operator, left, this.binary(level + 1, evaluated && !decided), evaluated);
    }
  }

  private unary(evaluated: boolean): Integer {
    const token = this.tokens[this.index++] as Token | undefined;
    if (!token) throw new ConditionError('the expression ends too early');
    if (token.kind === 'number') return readNumber(token.text);
    if (token.kind === 'word') return integer(token.text === 'defined' && this.isDefined() ? 1n : 0n, false);
    if (/^'.+'$/.test(token.text))
      return integer(BigInt.asIntN(8, BigInt(unescape(token.text.slice(1)).charCodeAt(0))), false);
    if (token.text === '(') {
      const inner = this.nested(() => this.ternary(evaluated));
      this.expect(')');
      return inner;
    }
    if (!['+', '-', '~', '!'].includes(token.text))
      throw new ConditionError(`a value is missing before '${token.text}'`);
    const { value, unsigned } = this.nested(() => this.unary(evaluated));
    if (token.text === '!') return integer(value === 0n ? 1n : 0n, false);
    return integer(token.text === '-' ? -value : token.text === '~' ? ~value : value, unsigned);
  }

  private isDefined(): boolean {
    const parenthesised = this.take('(');
    const name = this.tokens[this.index++] as Token | undefined;
    if (name?.kind !== 'word') throw new ConditionError("'defined' needs a macro's name");
    if (parenthesised) this.expect(')');
    return this.macros.get(name.text) !== undefined;
  }

  private nested(read: () => Integer): Integer {
    if (++this.depth > LIMITS.nesting) throw new ConditionError(`it is nested more than ${LIMITS.nesting} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  private take(text: string): boolean {
    if (this.next !== text) return false;
    this.index++;
    return true;
  }

  private expect(text: string): void {
    if (!this.take(text)) throw new ConditionError(`'${text}' is missing`);
  }
}

function combine(operator: string, left: Integer, right: Integer, evaluated: boolean): Integer {
  if (operator === '<<' || operator === '>>') {
    const reversed = operator === '<<' ? '>>' : '<<';
    const [direction, distance] = right.value < 0n ? [reversed, -right.value] : [operator, right.value];
    return integer(applyOperator(direction, left.value, distance), left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  if ((operator === '/' || operator === '%') && right.value === 0n) {
    if (evaluated) throw new ConditionError('it divides by zero');
    return left;
  }
  const value = applyOperator(operator, integer(left.value, unsigned).value, integer(right.value, unsigned).value);
  return integer(value, unsigned && !yieldsTruth(operator));
}

function readNumber(text: string): Integer {
  const match = /^(0x[0-9a-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i.exec(text);
  if (!match) throw new ConditionError(`'${text}' is not an integer`);
  const value = BigInt(/^0\d/.test(match[1]) ? `0o${match[1]}` : match[1]);
  return integer(value, /u/i.test(match[2]) || value >= 1n << 63n);
}
