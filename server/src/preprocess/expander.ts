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
  /** The call that began at `name` never closes: go on as though it ended with its line. */
  abandonCall(name: Token): void;
}

interface Context extends TokenRun {
  index: number;
  macro: Macro | undefined;
}

interface Arguments {
  lists: Token[][];
  close: Token;
  variadicOmitted: boolean;
}

/** Stands where a call couldn't be expanded. Whoever reads it knows that the mistake was already reported. */
export const FAILED_CALL = '__dtlens_failed_call';

export class Expander {
  /** Each call whose name was typed where it stands, rather than inside another macro's body. */
  readonly calls: Expansion[] = [];
  /** How many tokens were made or read, for the limit. */
  spent = 0;
  /** How often a built-in macro was used. Its value may be another at the next reading of the same text. */
  builtinUses = 0;
  private counter = 0;
  /** Whether each macro is being expanded. Deleting from a set at every call would keep rebuilding it. */
  private readonly active = new Map<Macro, boolean>();
  private depth = 0;
  /** The next token takes the space of a macro's name, or of something that expanded to nothing. */
  private pendingSpace = false;

  constructor(
    public macros: MacroTable,
    private readonly findings: Finding[],
    /** See BuiltinUse. */
    private readonly readFiles: readonly SourceFile[] = [],
  ) {}

  /** With `keepDefined`, as in an `#if`, the operand of `defined` is left alone. */
  expand(tokens: readonly Token[], following?: FollowingText, keepDefined = false): TokenRun {
    const stack: Context[] = [{ tokens, spaceAfter: false, index: 0, macro: undefined }];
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

  /** What nearly every call in a devicetree gives: a name for one number. Nothing, for any other macro. */
  expandConstant(name: Token): TokenRun | undefined {
    const macro = this.macros.get(name.text)!;
    const isConstant = macro.isPlain && macro.body.length === 1 && macro.body[0].kind === 'number';
    return isConstant ? this.copyBody(macro, name) : undefined;
  }

  private begin(macro: Macro, name: Token, last: Token): Expansion {
    const expansion = { macro, name, last };
    if (!name.expansion) this.calls.push(expansion);
    this.spend(1, name);
    return expansion;
  }

  private copyBody(macro: Macro, name: Token): TokenRun {
    const expansion = this.begin(macro, name, name);
    this.spend(macro.body.length, name);
    return { tokens: macro.body.map((token) => copyToken(token, token.spaceBefore, expansion)), spaceAfter: false };
  }

  private replace(macro: Macro, name: Token, stack: Context[], following: FollowingText | undefined): TokenRun {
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
      spend: (tokens) => this.spend(tokens, name),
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

  private readArguments(
    macro: Macro,
    name: Token,
    stack: Context[],
    following: FollowingText | undefined,
  ): Arguments | undefined {
    const wanted = macro.parameters?.length ?? 0;
    const lists: Token[][] = [[]];
    let depth = 0;
    for (;;) {
      const token = this.pull(stack) ?? following?.nextToken();
      if (!token) {
        following?.abandonCall(name);
        return this.reject(macro, name, `the call of ${macro.name} has no closing ')'`);
      }
      this.spend(1, name);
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

  private opensCall(stack: Context[], following: FollowingText | undefined): boolean {
    const context = this.current(stack);
    return context ? context.tokens[context.index].text === '(' : (following?.opensCall() ?? false);
  }

  private pull(stack: Context[]): Token | undefined {
    const context = this.current(stack);
    let token = context?.tokens[context.index++];
    if (token && this.pendingSpace) {
      token = copyToken(token, true);
      this.pendingSpace = false;
    }
    if (token?.kind !== 'word') return token;
    const macro = this.macros.get(token.text);
    return macro && this.active.get(macro) ? { ...token, frozen: true } : token;
  }

  /** Leaves finished expansions, whose macros may then be expanded again. */
  private current(stack: Context[]): Context | undefined {
    while (stack.length > 0) {
      const context = stack[stack.length - 1];
      if (context.index < context.tokens.length) return context;
      if (context.macro) this.active.set(context.macro, false);
      this.pendingSpace ||= context.spaceAfter;
      stack.pop();
    }
    return undefined;
  }

  private spend(tokens: number, name: Token): void {
    this.spent += tokens;
    if (this.spent <= LIMITS.macroTokens) return;
    throw new LimitError(
      `macros expand to more than ${LIMITS.macroTokens} tokens; does one double itself?`,
      siteOf(name),
    );
  }
}

function awaitsDefinedOperand(before: Token[]): boolean {
  const last = before.at(-1)?.text;
  return last === 'defined' || (last === '(' && before.at(-2)?.text === 'defined');
}
