// The commands `test`, `itest` and `setexpr`. Each gives undefined where only the board can tell.
import { hexNumber, isKnown } from './unknown-text';

const COMPARISONS: Record<string, (order: number) => boolean> = {
  '-eq': (order) => order === 0,
  '-ne': (order) => order !== 0,
  '-lt': (order) => order < 0,
  '-le': (order) => order <= 0,
  '-gt': (order) => order > 0,
  '-ge': (order) => order >= 0,
};
const SIGNS: Record<string, string> = { '=': '-eq', '!=': '-ne', '<': '-lt', '>': '-gt' };
const ITEST_SIGNS: Record<string, string> = { ...SIGNS, '==': '-eq', '<>': '-ne', '<=': '-le', '>=': '-ge' };

const ARITHMETIC: Record<string, (left: bigint, right: bigint) => bigint | undefined> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
};

const entryOf = <T>(table: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;
const orderOf = <T>(left: T, right: T): number => (left === right ? 0 : left < right ? -1 : 1);

/** `-a` and `-o` have equal rank, and apply from left to right. */
export function testResult(words: string[]): boolean | undefined {
  if (!words.every(isKnown)) return undefined;
  // U-Boot's releases disagree about a lone word, except that `test -n $empty` fails.
  if (words.length < 2) return words.length === 0 || words[0] === '' || words[0] === '-n' ? false : undefined;
  let [result, isNegated, joiner] = [false, false, ''];
  for (let index = 0; index < words.length;) {
    const [first, second = '', third] = words.slice(index, index + 3);
    const comparison = entryOf(COMPARISONS, entryOf(SIGNS, second) ?? second);
    let holds: boolean;
    if (comparison) {
      if (third === undefined) return true;
      const [left, right] = second.startsWith('-') ? [testNumber(first), testNumber(third)] : [first, third];
      if (left === undefined || right === undefined) return undefined;
      holds = comparison(orderOf(left, right));
      index += 3;
    } else if (first === '!' || first === '-a' || first === '-o') {
      if (first === '!') isNegated = !isNegated;
      else joiner = first;
      index++;
      continue;
    } else if ((first === '-z' || first === '-n') && index + 1 < words.length) {
      holds = (second === '') === (first === '-z');
      index += 2;
    } else {
      // What `test` doesn't understand is true, such as `a == b`.
      return first === '-e' || second === '=~' ? undefined : true;
    }
    holds = holds !== isNegated;
    result = joiner === '-a' ? result && holds : joiner === '-o' ? result || holds : holds;
    [isNegated, joiner] = [false, ''];
  }
  return result;
}

/** Unlike other commands, `test` reads decimal numbers. */
function testNumber(text: string): bigint | undefined {
  return /^(0x[\da-f]{1,7}|-?[1-9]\d{0,8}|0|)$/.test(text) ? BigInt(text) : undefined;
}

export function itestResult(name: string, words: string[]): boolean | undefined {
  if (words.length !== 3 || !words.every(isKnown) || words.some((word) => word.startsWith('*'))) return undefined;
  const comparison = entryOf(COMPARISONS, entryOf(ITEST_SIGNS, words[1]) ?? words[1]);
  const [left, right] = [words[0], words[2]].map((word) => (name === 'itest.s' ? word : smallNumber(word)));
  const isWhole = name === 'itest' || name === 'itest.l' || name === 'itest.s';
  return isWhole && left !== undefined && right !== undefined ? comparison?.(orderOf(left, right)) : undefined;
}

/** Such a call prints its usage and sets nothing. `words` follow the variable's name. */
export function isMalformedSetexpr(words: string[]): boolean {
  if (!words.every(isKnown) || /^(g?sub|fmt)$/.test(words[0] ?? '')) return false;
  return words.length !== 1 && (words.length !== 3 || !Object.hasOwn(ARITHMETIC, words[1]));
}

/** The value, in hexadecimal without `0x`. */
export function setexprResult([first, operator, second, ...rest]: string[]): string | undefined {
  const [left, right] = [hexNumber(first), hexNumber(second)];
  if (left === undefined || operator === undefined) return left?.toString(16);
  const result = right === undefined || rest.length > 0 ? undefined : entryOf(ARITHMETIC, operator)?.(left, right);
  // A result that wraps around depends on the width of the processor.
  const fits = result !== undefined && result >= 0n && (result < 2n ** 32n || left >= 2n ** 32n);
  return fits && result < 2n ** 64n ? result.toString(16) : undefined;
}

/** One that means the same with or without a sign. */
function smallNumber(text: string): bigint | undefined {
  const number = hexNumber(text);
  return number !== undefined && number < 2n ** 31n ? number : undefined;
}
