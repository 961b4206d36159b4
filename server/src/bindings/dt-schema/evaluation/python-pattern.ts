// The regular expressions of bindings, which are written for Python.
import { unlessThrown } from '../../../base/expected-error';
import { remembered } from '../../../base/remembered';
import { runtime } from '../../../base/runtime';

/** Real patterns take microseconds. This is long enough that a busy machine isn't mistaken for a runaway. */
const TIME_LIMIT_MS = 500;
/** A match that can't take more steps than this runs without the time limit. */
const SAFE_STEPS = 50_000_000;
const MAX_REMEMBERED = 10_000;

const ESCAPES: Record<string, string> = { '\\A': '^', '\\Z': '$', '\\a': '\\x07' };
const TOKEN = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P<|\(\?P=\w+\)|\(\?#[^)]*\)|\(\?>|\{,\d+\}|[*+?]\+/gs;

export class RunawayPatternError extends Error {
  constructor(readonly source: string) {
    super(`the pattern ${source} takes more than ${TIME_LIMIT_MS} ms to match`);
  }
}

/** Throws SyntaxError. */
function translate(source: string): RegExp {
  const flags = /^\(\?([aimsu]+)\)/.exec(source);
  const body = source.slice(flags?.[0].length).replace(TOKEN, (token) => {
    if (token.startsWith('\\')) return ESCAPES[token] ?? token;
    if (token.startsWith('[')) return token.replace(/^(\[\^?)\]/, '$1\\]');
    if (token.startsWith('{')) return `{0${token.slice(1)}`;
    if (token.startsWith('(?P=')) return `\\k<${token.slice(4, -1)}>`;
    if (token.startsWith('(?#')) return '';
    // Possessive repeats and atomic groups become ordinary ones, which match at least as much.
    return token === '(?P<' ? '(?<' : token === '(?>' ? '(?:' : token[0];
  });
  return new RegExp(body, flags?.[1].replace(/[au]/g, ''));
}

export function patternProblem(source: string): string | undefined {
  try {
    translate(source);
    return undefined;
  } catch (error) {
    return `${source} is not a regular expression: ${(error as Error).message.split(': ').at(-1)?.toLowerCase()}`;
  }
}

/** Replaces escapes and character classes by `.`, which leaves only groups, alternatives and repeats. */
function skeleton(source: string): string {
  return source.replace(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]/gs, '.');
}

function literalPrefix(source: string): string {
  let depth = 0;
  for (const character of source.includes('|') ? skeleton(source) : '') {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === '|' && depth === 0) return '';
  }
  return /^\^([\w,@#-]*)(?![?*{])/.exec(source)?.[1] ?? '';
}

/** Replaces groups such as `(,[0-9]+)` by `.`: the delimiter can't occur inside, so repeating them can't backtrack. */
function withoutDelimitedGroups(source: string): string {
  return source.replace(/(?<!\\)\(([-,_@:]|\[[-_]+\])(\[[\w,-]+\])\+\)/g, (group, delimiter: string, inner: string) =>
    patternProblem(inner) || translate(inner).test(delimiter) ? group : '.',
  );
}

/** The longest text on which backtracking stays within SAFE_STEPS, estimated from the alternatives and repeats. */
function safeLength(source: string): number {
  const structure = skeleton(withoutDelimitedGroups(source)).replace(/\(\?(?:<?[=!]|:)?/g, '(');
  const count = (pattern: RegExp): number => structure.match(pattern)?.length ?? 0;
  // For each open group, the ways through its finished alternatives and through the current one.
  const open = [{ finished: 0, current: 1 }];
  for (const character of structure) {
    const group = open[open.length - 1];
    if (character === '(') open.push({ finished: 0, current: 1 });
    else if (character === '?') group.current *= 2;
    else if (character === '|') [group.finished, group.current] = [group.finished + group.current, 1];
    else if (character === ')' && open.length > 1 && open.pop())
      open[open.length - 1].current *= group.finished + group.current;
  }
  const ways = open[0].finished + open[0].current;
  const repeats = count(/[*+]|,\d*\}/g) + (source.startsWith('^') ? 0 : 1);
  if (ways > SAFE_STEPS || structure.includes('){')) return -Infinity;
  // In a repeated group, each character of the text may open all the choices again.
  if (/\)[*+]/.test(structure)) return Math.log(SAFE_STEPS) / Math.log(Math.max(2, ways * repeats));
  return (SAFE_STEPS / ways) ** (1 / Math.max(1, repeats));
}

export class PythonPattern {
  /** What every match starts with. */
  readonly prefix: string = literalPrefix(this.source);
  private safeLength = 0;
  private expression: RegExp | undefined = undefined;
  /** Only matches under the time limit are cached, since setting the limit costs more than matching. */
  private testCached: ((text: string) => boolean) | undefined = undefined;
  private ranAway = false;

  /** `source` must have passed `patternProblem`. */
  constructor(readonly source: string) {}

  /** Whether it matches anywhere in `text`. Throws RunawayPatternError. */
  test(text: string): boolean {
    if (!text.startsWith(this.prefix)) return false;
    if (!this.expression) {
      this.expression = translate(this.source);
      this.safeLength = this.prefix.length + safeLength(this.source);
    }
    if (text.length <= this.safeLength) return this.expression.test(text);
    return (this.testCached ??= remembered(MAX_REMEMBERED, (long) => this.testGuarded(long)))(text);
  }

  /** False on a timeout, for callers that leave reporting it to the evaluator. */
  testQuietly(text: string): boolean {
    return unlessThrown([RunawayPatternError], () => this.test(text)) ?? false;
  }

  private testGuarded(text: string): boolean {
    const verdict = this.ranAway ? undefined : runtime.testWithin(TIME_LIMIT_MS, this.expression!, text);
    if (verdict !== undefined) return verdict;
    this.ranAway = true;
    throw new RunawayPatternError(this.source);
  }
}
