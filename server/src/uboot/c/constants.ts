// The value of a C expression, where the preprocessor alone can tell it.
import { unlessThrown } from '../../base/expected-error';
import { ConditionError, evaluateCondition } from '../../preprocess/condition';
import { Expander } from '../../preprocess/expander';
import { LimitError } from '../../preprocess/limits';
import type { MacroTable } from '../../preprocess/macro';
import type { Token } from '../../preprocess/tokens';

const TYPE_WORD =
  /^(unsigned|signed|long|int|void|const|volatile|u?int(32|64|ptr)_t|ulong|uint|u32|u64|\w+_(addr|size)_t|size_t)$/;

export function expandTokens(tokens: readonly Token[], macros: MacroTable): readonly Token[] {
  return unlessThrown([LimitError], () => new Expander(macros, []).expand(tokens).tokens) ?? tokens;
}

export function integerOf(tokens: readonly Token[], macros: MacroTable): bigint | undefined {
  const plain = withoutCasts(expandTokens(tokens, macros));
  if (plain.some(({ kind }) => kind === 'word')) return undefined;
  return unlessThrown([ConditionError], () => evaluateCondition(plain, macros));
}

/** The first identifier that is left after macro expansion. */
export function firstUnknown(tokens: readonly Token[], macros: MacroTable): string | undefined {
  return withoutCasts(expandTokens(tokens, macros)).find(({ kind }) => kind === 'word')?.text;
}

/** The macros that an expression uses, directly or through other macros. */
export function macrosBehind(tokens: readonly Token[], macros: MacroTable): Set<string> {
  const namesIn = (list: readonly Token[]): string[] => list.map(({ text }) => text).filter((text) => macros.get(text));
  const names = new Set(namesIn(tokens));
  for (const name of names) for (const inner of namesIn(macros.get(name)!.body)) names.add(inner);
  return names;
}

function withoutCasts(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    let end = index + 1;
    while (tokens[index].text === '(' && TYPE_WORD.test(tokens[end]?.text ?? '')) end++;
    if (tokens[end - 1].text === 'void' && tokens[end]?.text === '*') end++;
    if (end > index + 1 && tokens[end]?.text === ')') index = end;
    else kept.push(tokens[index]);
  }
  return kept;
}
