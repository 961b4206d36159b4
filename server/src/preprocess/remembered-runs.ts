// What the text between two directives expanded to. While one file is typed in, the others give the same at every key.
import type { Passage } from './expanded-text';
import { LIMITS } from './limits';
import type { PreprocessorState } from './preprocessor-state';
import type { Expansion } from './tokens';

interface Run {
  /** MacroTable.history when it was expanded. */
  macros: number;
  output: Passage;
  calls: Expansion[];
  spent: number;
}

export class RememberedRuns {
  private readonly byStart = new Map<number, Run>();

  /** Gives false if the run at `start` must be expanded. */
  replay(start: number, { output, expander }: PreprocessorState): boolean {
    const run = this.byStart.get(start);
    if (run?.macros !== expander.macros.history) return false;
    // Only expanding finds the place where a limit is passed.
    if (expander.spent + run.spent > LIMITS.macroTokens) return false;
    if (output.length + run.output.text.length > LIMITS.expandedCharacters) return false;
    output.appendPassage(run.output);
    for (const call of run.calls) expander.calls.push(call);
    expander.spent += run.spent;
    return true;
  }

  /** `expand` gives whether it kept to the run, since the arguments of a call may reach past a directive. */
  record(start: number, { output, expander, findings }: PreprocessorState, expand: () => boolean): void {
    const mark = output.mark();
    const { spent, builtinUses } = expander;
    const [calls, reported] = [expander.calls.length, findings.length];
    const isRepeatable = expand() && findings.length === reported && expander.builtinUses === builtinUses;
    if (!isRepeatable || expander.calls.length === calls) return;
    this.byStart.set(start, {
      macros: expander.macros.history,
      output: output.since(mark),
      calls: expander.calls.slice(calls),
      spent: expander.spent - spent,
    });
  }
}
