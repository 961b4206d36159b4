// The regular expressions of bindings, which are written for Python.
import { createContext, Script, type Context } from 'node:vm';

/** Real patterns take microseconds. This is long enough that a busy machine isn't mistaken for a runaway. */
const TIME_LIMIT_MS = 500;
/** Up to this length, a pattern with few repetitions can't take long. */
const SHORT_TEXT = 200;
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

/** Without escapes and character classes, so that what is left is structure. */
function skeleton(source: string): string {
  return source.replace(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]/gs, '.');
}

/** What every match must start with. It spares most names the hundreds of patterns in vendor-prefixes.yaml. */
function literalPrefix(source: string): string {
  let depth = 0;
  for (const character of skeleton(source)) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === '|' && depth === 0) return '';
  }
  return /^\^([\w,@#-]*)(?![?*{])/.exec(source)?.[1] ?? '';
}

/** A repeated group, or many choices in a row. */
function mayBacktrackBadly(source: string): boolean {
  const structure = skeleton(source).replaceAll('(?', '(');
  const count = (pattern: RegExp): number => structure.match(pattern)?.length ?? 0;
  return /\)[*+{]/.test(structure) || count(/[*+]|,\d*\}/g) > 3 || count(/[?(]/g) > 12;
}

const guardedTest = new Script('expression.test(text)');
let guardedContext: Context | undefined;

export class PythonPattern {
  private readonly prefix: string;
  private expression: RegExp | undefined = undefined;
  /** Only for a pattern that must be watched, since watching costs more than matching. */
  private verdicts: Map<string, boolean> | undefined = undefined;
  private ranAway = false;

  /** `source` must have passed `patternProblem`. */
  constructor(readonly source: string) {
    this.prefix = literalPrefix(source);
  }

  /** Whether it matches anywhere in `text`. Throws RunawayPatternError. */
  test(text: string): boolean {
    if (!text.startsWith(this.prefix)) return false;
    if (!this.expression) {
      this.expression = translate(this.source);
      if (mayBacktrackBadly(this.source)) this.verdicts = new Map();
    }
    if (!this.verdicts) return text.length <= SHORT_TEXT ? this.expression.test(text) : this.testGuarded(text);
    let verdict = this.verdicts.get(text);
    if (verdict === undefined) {
      if (this.verdicts.size >= MAX_REMEMBERED) this.verdicts.clear();
      this.verdicts.set(text, (verdict = this.testGuarded(text)));
    }
    return verdict;
  }

  /** For uses where a runaway is reported by someone else. */
  testQuietly(text: string): boolean {
    try {
      return this.test(text);
    } catch (error) {
      if (error instanceof RunawayPatternError) return false;
      throw error;
    }
  }

  /** A script's time limit is the only way that Node has to stop a match. The script is ours; the pattern is data. */
  private testGuarded(text: string): boolean {
    if (!this.ranAway) {
      guardedContext = Object.assign(guardedContext ?? createContext(), { expression: this.expression, text });
      try {
        return guardedTest.runInContext(guardedContext, { timeout: TIME_LIMIT_MS }) as boolean;
      } catch {
        this.ranAway = true;
      }
    }
    throw new RunawayPatternError(this.source);
  }
}
