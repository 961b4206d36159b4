// A macro is settled if neither a C file nor its headers can redefine it. It then has its value from config.h on
// every line, so it can be looked up without preprocessing the file for each board.
import { unlessThrown } from '../../base/expected-error';
import { ConditionError, evaluateCondition } from '../../preprocess/condition';
import { Expander } from '../../preprocess/expander';
import { LimitError } from '../../preprocess/limits';
import { type Macro, MacroTable } from '../../preprocess/macro';
import { type Directive, scan } from '../../preprocess/scanned-file';
import { tokensBetween } from '../../preprocess/tokens';
import type { SourceFile } from '../../text/source-file';
import { type Branch, branchesAt } from './branches';
import type { IncludeReach } from './include-reach';

class Unsettled extends Error {}

/** A read-only table that delegates each lookup. */
export class MacroLookup extends MacroTable {
  constructor(private readonly find: (name: string) => Macro | undefined) {
    super();
  }

  override get(name: string): Macro | undefined {
    return this.find(name);
  }
}

export class SettledMacros {
  constructor(
    private readonly configured: MacroTable,
    private readonly reach: IncludeReach,
    readonly headers: SourceFile[],
  ) {}

  /** A table of the settled macros, which falls back on `others` for the rest. */
  or(others: () => MacroTable): MacroTable {
    return new MacroLookup((name) => (this.reach.mayChange(name) ? others() : this.configured).get(name));
  }

  /** Whether an offset of the scanned text is compiled. Undefined if that depends on a macro that isn't settled. */
  reaches(file: SourceFile, offset: number): boolean | undefined {
    const macros = this.or(() => {
      throw new Unsettled();
    });
    return isReachedWith(macros, file, offset);
  }
}

/** Whether an offset of the scanned text is compiled, if the file itself defines none of the macros that it tests. */
export function isReachedWith(macros: MacroTable, file: SourceFile, offset: number): boolean | undefined {
  const isTaken = ({ directive, previous }: Branch): boolean => {
    for (let earlier = previous; earlier; earlier = earlier.previous)
      if (holds(macros, file, earlier.directive)) return false;
    return holds(macros, file, directive);
  };
  return unlessThrown([Unsettled, ConditionError, LimitError], () => branchesAt(file, offset).every(isTaken));
}

function holds(macros: MacroTable, file: SourceFile, { name, operandStart, end }: Directive): boolean {
  if (name === 'else') return true;
  const tokens = tokensBetween(scan(file), operandStart, end);
  if (tokens.length === 0 || tokens.some(({ text }) => text === '__has_include')) throw new Unsettled();
  if (name.endsWith('def')) return (macros.get(tokens[0].text) !== undefined) !== name.endsWith('ndef');
  return evaluateCondition(new Expander(macros, []).expand(tokens, undefined, true).tokens, macros) !== 0n;
}
