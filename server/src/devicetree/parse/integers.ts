// Literals and expressions in cells. dtc computes in unsigned 64 bits, and dtlib signed and without a limit.
import { unescape } from '../../preprocess/escapes';
import { applyOperator, PRECEDENCE } from '../../preprocess/operators';
import { isDigit, isWordStart, wordEnd } from '../../preprocess/characters';
import { replacing } from './reporter';
import type { Scanner, UndefinedName } from './scanner';
import { SYNTAX_RULES } from './syntax-rules';

/** A bigint only where a number could lose precision, since numbers are much faster. */
export type Integer = number | bigint;

const LITERAL = /^(0[xX][0-9a-fA-F]+|\d+)(?:U|L|UL|LL|ULL)?$/;
const CHARACTER = /'(?:[^'\\\n]|\\.)*'/y;
const OPERATOR = /\|\||&&|<<|>>|[<>=!]=|[-+*/%|^<>]|&(?![A-Za-z_{])/y;

export function startsInteger(character: string): boolean {
  return (character >= '0' && character <= '9') || character === '(' || character === "'";
}

/** A literal or an expression in parentheses. Reports a mistake and returns 0 for it. */
export function readInteger(scanner: Scanner): Integer {
  const first = scanner.peek();
  if (isDigit(first.charCodeAt(0))) return readLiteral(scanner);
  if (first === "'") return readCharacter(scanner);
  if (isWordStart(first.charCodeAt(0))) {
    skipUndefinedName(scanner, 'expression');
  } else if (scanner.take('(')) {
    const value = scanner.nested('parentheses', readTernary);
    if (!scanner.take(')')) recoverToParenthesis(scanner);
    return value;
  } else if (first === '' || ')>;'.includes(first)) {
    const message = `a number is missing before ${scanner.nextDescription}`;
    scanner.report(SYNTAX_RULES.missingToken, scanner.previous, message);
  } else {
    scanner.reportUnexpected('a number');
  }
  return 0;
}

/** Records the next word as an undefined macro, and skips it and its arguments. */
export function skipUndefinedName(scanner: Scanner, position: UndefinedName['position']): void {
  const extent = scanner.advanceTo(wordEnd(scanner.text, scanner.position));
  scanner.reportUndefined({ ...extent, name: scanner.textOf(extent), position });
  const isCall = position === 'statement' ? scanner.peek() === '(' : scanner.text[extent.end] === '(';
  if (!isCall) return;
  let depth = 0;
  do {
    const next = scanner.peek();
    if (next === '' || (next === ';' && position !== 'statement')) return;
    if (next === '(') depth++;
    else if (next === ')') depth--;
    scanner.skip();
  } while (depth > 0);
}

function readLiteral(scanner: Scanner): Integer {
  const { text, position: start } = scanner;
  const end = wordEnd(text, start);
  scanner.position = scanner.previousEnd = end;
  const value = plainNumber(text, start, end);
  return value >= 0 ? value : readOtherLiteral(scanner, start, end);
}

/** Fast path for a short decimal or hexadecimal literal without a suffix. Returns -1 for any other. */
function plainNumber(text: string, start: number, end: number): number {
  const isHex = end - start > 2 && text[start] === '0' && text[start + 1] === 'x';
  if (end - start > 10 || (text[start] === '0' && !isHex && end - start > 1)) return -1;
  let value = 0;
  for (let at = isHex ? start + 2 : start; at < end; at++) {
    const code = text.charCodeAt(at);
    const digit = isDigit(code) ? code - 48 : (code | 32) - 87;
    if (digit >= (isHex ? 16 : 10)) return -1;
    value = value * (isHex ? 16 : 10) + digit;
  }
  return value;
}

function readOtherLiteral(scanner: Scanner, start: number, end: number): Integer {
  const written = scanner.text.slice(start, end);
  const digits = LITERAL.exec(written)?.[1];
  let problem = `${written} is too large for 64 bits`;
  if (digits === undefined) {
    problem = `'${written}' is not a number${/^[0-9a-f]+$/i.test(written) ? '; hexadecimal needs 0x before it' : ''}`;
  } else if (/^0\d*[89]\d*$/.test(digits)) {
    problem = `${written} starts with 0, which makes it octal, and so it can't hold 8 or 9`;
  } else {
    const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
    if (value >> 64n === 0n) return value;
  }
  const hex = digits === undefined && /^[0-9a-f]+$/i.test(written) ? `0x${written}` : undefined;
  const repair = hex === undefined ? undefined : replacing(`Write ${hex}`, { start, end }, hex);
  scanner.report(SYNTAX_RULES.badNumber, { start, end }, problem, { repair });
  return 0;
}

function readCharacter(scanner: Scanner): Integer {
  const literal = scanner.match(CHARACTER);
  const extent = scanner.advanceTo(scanner.position + (literal?.length ?? 1));
  const value = unescape(literal?.slice(1, -1) ?? '');
  if (value.length === 1 && (literal!.length > 3 || value < '\x80')) return value.charCodeAt(0);
  scanner.report(SYNTAX_RULES.badNumber, extent, 'a character literal holds exactly one byte between single quotes');
  return 0;
}

function readTernary(scanner: Scanner): Integer {
  const condition = readBinary(scanner, 1);
  if (!scanner.take('?')) return condition;
  const first = scanner.nested('expressions', readTernary);
  if (!scanner.take(':')) scanner.reportMissing(':', "in this '?' expression");
  const second = scanner.nested('expressions', readTernary);
  return condition ? first : second;
}

function readBinary(scanner: Scanner, lowest: number): Integer {
  let left = readUnary(scanner);
  while (scanner.peek() !== ')') {
    const operator = scanner.match(OPERATOR) ?? '';
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level < lowest || endsCells(scanner)) break;
    const extent = scanner.advanceTo(scanner.position + operator.length);
    const mistakes = scanner.mistakes;
    const right = readBinary(scanner, level + 1);
    if (right || (operator !== '/' && operator !== '%')) {
      left = combine(scanner, operator, left, right);
    } else if (scanner.mistakes === mistakes) {
      scanner.report(SYNTAX_RULES.badNumber, extent, 'this divides by zero');
    }
  }
  return left;
}

function combine({ isDtlib }: Scanner, operator: string, left: Integer, right: Integer): Integer {
  // Macros mostly build masks out of small numbers, which needs no bigint.
  if (typeof left === 'number' && typeof right === 'number' && left < 2 ** 31 && right < 2 ** 31) {
    if (operator === '|') return left | right;
    if (operator === '+') return left + right;
    if (operator === '<<' && right <= 22) return left * (1 << right);
  }
  const [one, other] = [BigInt(left), BigInt(right)];
  const result = applyOperator(operator, one, other);
  if (!isDtlib) return BigInt.asUintN(64, result);
  // Python's division rounds down, not towards zero.
  if ((operator !== '/' && operator !== '%') || one < 0n === other < 0n || one % other === 0n) return result;
  return operator === '/' ? result - 1n : result + other;
}

function readUnary(scanner: Scanner): Integer {
  const operator = scanner.peek();
  if (operator !== '-' && operator !== '~' && operator !== '!') return readInteger(scanner);
  scanner.take(operator);
  const value = BigInt(scanner.nested('expressions', readUnary));
  if (operator === '!') return value ? 0 : 1;
  const result = operator === '-' ? -value : ~value;
  return scanner.isDtlib ? result : BigInt.asUintN(64, result);
}

function endsCells(scanner: Scanner): boolean {
  return scanner.peek() === '>' && scanner.sees(/>\s*[;,]/y);
}

function recoverToParenthesis(scanner: Scanner): void {
  const rest = scanner.text.slice(scanner.position, scanner.lineEnd(scanner.previousEnd)).split(/>\s*[;,]|;/)[0];
  if (rest.split(')').length <= rest.split('(').length) return scanner.reportMissing(')', 'in this expression');
  scanner.reportUnexpected("an operator or ')'");
  for (let depth = 1; depth > 0 && !scanner.onNewLine; scanner.skip()) {
    if (scanner.peek() === '(') depth++;
    else if (scanner.peek() === ')') depth--;
  }
}
