// The functions of make whose result depends only on their expanded operands.
import type { Budget } from './budget';

/** A function whose work can exceed the size of its operands pays for it first. */
type TextFunction = (operands: string[], budget: Budget) => string;

export function wordsOf(text: string | undefined): string[] {
  return text?.match(/\S+/g) ?? [];
}

/** By name, with the number of operands. Further commas belong to the last operand. */
export const TEXT_FUNCTIONS = new Map<string, [number, TextFunction]>([
  ['subst', [3, subst]],
  ['patsubst', [3, patsubst]],
  ['filter', [2, filter(true)]],
  ['filter-out', [2, filter(false)]],
  ['addprefix', [2, ([prefix, text], budget) => surround(text, prefix, '', budget)]],
  ['addsuffix', [2, ([suffix, text], budget) => surround(text, '', suffix, budget)]],
  ['findstring', [2, ([wanted, text]) => (text.includes(wanted) ? wanted : '')]],
  ['strip', [1, ([text]) => wordsOf(text).join(' ')]],
  ['sort', [1, ([text]) => [...new Set(wordsOf(text))].sort().join(' ')]],
  ['words', [1, ([text]) => String(wordsOf(text).length)]],
  ['word', [2, ([position, text]) => wordsOf(text)[Number(position) - 1] ?? '']],
  ['wordlist', [3, wordlist]],
  ['firstword', [1, ([text]) => wordsOf(text)[0] ?? '']],
  ['lastword', [1, ([text]) => wordsOf(text).at(-1) ?? '']],
  ['dir', [1, eachWord((word) => word.slice(0, word.lastIndexOf('/') + 1) || './')]],
  ['notdir', [1, eachWord((word) => word.slice(word.lastIndexOf('/') + 1))]],
  ['basename', [1, eachWord((word) => word.slice(0, suffixStart(word)))]],
  ['suffix', [1, eachWord((word) => word.slice(suffixStart(word)) || [])]],
]);

function eachWord(change: (word: string) => string | []): TextFunction {
  return ([text]) => wordsOf(text).flatMap(change).join(' ');
}

function suffixStart(word: string): number {
  const dot = word.lastIndexOf('.');
  return dot > word.lastIndexOf('/') ? dot : word.length;
}

function surround(text: string, prefix: string, suffix: string, budget: Budget): string {
  const words = wordsOf(text);
  budget.spend(words.length * (prefix.length + suffix.length));
  return words.map((word) => prefix + word + suffix).join(' ');
}

function subst([from, to, text]: string[], budget: Budget): string {
  const pieces = from === '' ? [text, ''] : text.split(from);
  budget.spend(pieces.length * to.length);
  return pieces.join(to);
}

export function patsubst([pattern, replacement, text]: string[], budget: Budget): string {
  const words = wordsOf(text);
  budget.spend(words.length * (pattern.length + replacement.length));
  // Make finds an empty word at the end of a text that has no word there.
  if (pattern === '') return /\S$/.test(text) ? text : text + replacement;
  if (!pattern.includes('%')) return text.replace(/\S+/g, (word) => (word === pattern ? replacement : word));
  return words
    .flatMap((word) => {
      const stem = stemOf(word, pattern);
      return stem === undefined ? word : replacement === '' ? [] : replacement.replace('%', () => stem);
    })
    .join(' ');
}

/** What the pattern's `%` matches in the word, or undefined if the word doesn't match. */
function stemOf(word: string, pattern: string): string | undefined {
  const percent = pattern.indexOf('%');
  const suffix = pattern.slice(percent + 1);
  const matches = word.length >= pattern.length - 1 && word.startsWith(pattern.slice(0, percent));
  return matches && word.endsWith(suffix) ? word.slice(percent, word.length - suffix.length) : undefined;
}

function filter(keepsMatches: boolean): TextFunction {
  return ([patterns, text], budget) => {
    const exact = new Set(wordsOf(patterns));
    const wild = [...exact].filter((pattern) => pattern.includes('%'));
    const words = wordsOf(text);
    budget.spend(words.length * wild.join().length);
    const matches = (word: string): boolean => exact.has(word) || wild.some((each) => stemOf(word, each) !== undefined);
    return words.filter((word) => matches(word) === keepsMatches).join(' ');
  };
}

/** Keeps the white space between the words. */
function wordlist([first, last, text]: string[]): string {
  return (text.match(/\S+\s*/g) ?? [])
    .slice(Number(first) - 1, Number(last))
    .join('')
    .trimEnd();
}
