import type { Finding } from '../findings/finding';
import { makeFinding } from '../findings/rule';
import type { SourceFile } from '../text/source-file';
import { BUILTIN_MACROS } from './builtin-macros';
import { LimitError, LIMITS } from './limits';
import type { Macro, MacroTable } from './macro';
import { PREPROCESS_RULES } from './rules';
import { substitute } from './substitution';
import { copyToken, type Expansion, siteOf, type Token, type TokenRun } from './tokens';

/** The text after a macro's name, where its arguments may be. */
export interface FollowingText {
  opensCall(): boolean;
  nextToken(): Token | undefined;
  /** Recovers from a call that has no `)`, by treating the end of its line as its end. */
  abandonCall(name: Token): void;
}

/** One level of the expansion stack: the tokens that `macro` expanded to, and how far they have been rescanned. */
interface Frame extends TokenRun {
  index: number;
  macro: Macro | undefined;
}

interface Arguments {
  lists: Token[][];
  close: Token;
  variadicOmitted: boolean;
}

/** Replaces a call that couldn't be expanded. It tells the parser that the mistake is already reported. */
export const FAILED_CALL = '__dtlens_failed_call';

export class Expander {
  /** The calls that are written in the source, as opposed to those that come from a macro's body. */
  readonly calls: Expansion[] = [];
  /** The tokens read and produced so far, checked against LIMITS.macroTokens. */
  tokenCount = 0;
  /** How often a built-in macro such as `__COUNTER__` was used. Text that uses one can't be cached. */
  builtinUses = 0;
  private counter = 0;
  /** Whether each macro is being expanded. Not a Set, since deleting at every call makes V8 rehash it. */
  private readonly active = new Map<Macro, boolean>();
  private depth = 0;
  /** The next token inherits the space before a macro's name, or before something that expanded to nothing. */
  private pendingSpace = false;

  constructor(
    public macros: MacroTable,
    private readonly findings: Finding[],
    /** See BuiltinUse. */
    private readonly readFiles: readonly SourceFile[] = [],
  ) {}

  /** With `keepDefined`, as in an `#if`, the operand of `defined` is left alone. */
  expand(tokens: readonly Token[], following?: FollowingText, keepDefined = false): TokenRun {
    const stack: Frame[] = [{ tokens, spaceAfter: false, index: 0, macro: undefined }];
    const result: Token[] = [];
    this.pendingSpace = false;
    for (let token = this.pull(stack); token; token = this.pull(stack)) {
      const macro = token.kind === 'word' && !token.frozen ? this.macros.get(token.text) : undefined;
      if (
        !macro ||
        (keepDefined && awaitsDefinedOperand(result)) ||
        (macro.parameters && !this.opensCall(stack, following))
      ) {
        result.push(token);
        continue;
      }
      const { tokens: replacement, spaceAfter } = macro.isPlain
        ? this.copyBody(macro, token)
        : this.replace(macro, token, stack, following);
      this.pendingSpace = token.spaceBefore;
      this.active.set(macro, true);
      stack.push({ tokens: replacement, spaceAfter, index: 0, macro });
    }
    return { tokens: result, spaceAfter: this.pendingSpace };
  }

  /** The fast path for a macro whose body is one number, as nearly all in a devicetree are. Undefined for others. */
  expandConstant(name: Token): TokenRun | undefined {
    const macro = this.macros.get(name.text)!;
    const isConstant = macro.isPlain && macro.body.length === 1 && macro.body[0].kind === 'number';
    return isConstant ? this.copyBody(macro, name) : undefined;
  }

  private begin(macro: Macro, name: Token, last: Token): Expansion {
    const expansion = { macro, name, last };
    if (!name.expansion) this.calls.push(expansion);
    this.countTokens(1, name);
    return expansion;
  }

  private copyBody(macro: Macro, name: Token): TokenRun {
    const expansion = this.begin(macro, name, name);
    this.countTokens(macro.body.length, name);
    return { tokens: macro.body.map((token) => copyToken(token, token.spaceBefore, expansion)), spaceAfter: false };
  }

  private replace(macro: Macro, name: Token, stack: Frame[], following: FollowingText | undefined): TokenRun {
    const call = macro.parameters && this.readArguments(macro, name, stack, following);
    const expansion = this.begin(macro, name, call?.close ?? name);
    const made = (kind: Token['kind'], text: string): TokenRun => ({
      tokens: [{ ...copyToken(name, false, expansion), kind, text }],
      spaceAfter: false,
    });
    if (macro.parameters && !call) return made('word', FAILED_CALL);
    const builtin = macro.body.length === 0 ? BUILTIN_MACROS.get(macro.name) : undefined;
    if (builtin) {
      this.builtinUses++;
      const value = builtin({ site: siteOf(name), readFiles: this.readFiles, nextCount: () => this.counter++ });
      return made(typeof value === 'number' ? 'number' : 'string', JSON.stringify(value));
    }
    const lists = call?.lists ?? [];
    const expanded: TokenRun[] = [];
    return substitute({
      expansion,
      arguments: lists,
      variadicOmitted: call?.variadicOmitted ?? false,
      expandArgument: (index) => (expanded[index] ??= this.expandNested(lists[index], name)),
      countTokens: (tokens) => this.countTokens(tokens, name),
    });
  }

  private expandNested(argument: Token[], name: Token): TokenRun {
    if (++this.depth > LIMITS.nesting) {
      throw new LimitError(`macro calls are nested more than ${LIMITS.nesting} deep`, siteOf(name));
    }
    const expanded = this.expand(argument);
    this.depth--;
    return expanded;
  }

  private readArguments(macro: Macro, name: Token, stack: Frame[], following?: FollowingText): Arguments | undefined {
    const wanted = macro.parameters?.length ?? 0;
    const lists: Token[][] = [[]];
    let depth = 0;
    for (;;) {
      const token = this.pull(stack) ?? following?.nextToken();
      if (!token) {
        following?.abandonCall(name);
        return this.reject(macro, name, `the call of ${macro.name} has no closing ')'`);
      }
      this.countTokens(1, name);
      if (token.text === '(' && depth++ === 0) continue;
      if (token.text === ')' && --depth === 0) return this.matchParameters(macro, name, lists, token);
      const list = lists[lists.length - 1];
      if (token.text === ',' && depth === 1 && !(macro.variadic && lists.length === wanted)) lists.push([]);
      else list.push(list.length === 0 && token.spaceBefore ? copyToken(token, false) : token);
    }
  }

  private matchParameters(macro: Macro, name: Token, lists: Token[][], close: Token): Arguments | undefined {
    const wanted = macro.parameters?.length ?? 0;
    const none = lists.length === 1 && lists[0].length === 0;
    if (none && wanted === 0) return { lists: [], close, variadicOmitted: false };
    if (lists.length === wanted) return { lists, close, variadicOmitted: macro.variadic && none };
    if (macro.variadic && lists.length === wanted - 1) return { lists: [...lists, []], close, variadicOmitted: true };
    const count = macro.variadic ? `at least ${wanted - 1}` : String(wanted);
    const noun = wanted === 1 ? 'argument' : 'arguments';
    return this.reject(macro, name, `${macro.signature} takes ${count} ${noun}, and gets ${none ? 0 : lists.length}`);
  }

  private reject(macro: Macro, name: Token, message: string): undefined {
    const related = [{ span: macro.nameSpan, message: `${macro.name} is defined here` }];
    this.findings.push(makeFinding(PREPROCESS_RULES.macroArguments, siteOf(name), message, { related }));
    return undefined;
  }

  private opensCall(stack: Frame[], following: FollowingText | undefined): boolean {
    const frame = this.current(stack);
    return frame ? frame.tokens[frame.index].text === '(' : (following?.opensCall() ?? false);
  }

  private pull(stack: Frame[]): Token | undefined {
    const frame = this.current(stack);
    let token = frame?.tokens[frame.index++];
    if (token && this.pendingSpace) {
      token = copyToken(token, true);
      this.pendingSpace = false;
    }
    if (token?.kind !== 'word') return token;
    const macro = this.macros.get(token.text);
    return macro && this.active.get(macro) ? { ...token, frozen: true } : token;
  }

  /** Pops finished frames, whose macros may then be expanded again, and returns the top one. */
  private current(stack: Frame[]): Frame | undefined {
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      if (frame.index < frame.tokens.length) return frame;
      if (frame.macro) this.active.set(frame.macro, false);
      this.pendingSpace ||= frame.spaceAfter;
      stack.pop();
    }
    return undefined;
  }

  private countTokens(tokens: number, name: Token): void {
    this.tokenCount += tokens;
    if (this.tokenCount <= LIMITS.macroTokens) return;
    const message = `macros expand to more than ${LIMITS.macroTokens} tokens; does one double itself?`;
    throw new LimitError(message, siteOf(name));
  }
}

function awaitsDefinedOperand(before: Token[]): boolean {
  const last = before.at(-1)?.text;
  return last === 'defined' || (last === '(' && before.at(-2)?.text === 'defined');
}
