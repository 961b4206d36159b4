// Caches the expansion of each run of text between two directives. A keystroke changes one file, so the rest hit.
import type { OutputSlice } from './expanded-text';
import { LIMITS } from './limits';
import type { PreprocessorState } from './preprocessor-state';
import type { ScannedFile } from './scanned-file';
import type { Expansion } from './tokens';

interface CachedRun {
  /** MacroTable.history when it was expanded. */
  macros: number;
  output: OutputSlice;
  calls: Expansion[];
  tokenCount: number;
}

export function expansionCacheOf(file: ScannedFile): ExpansionCache {
  return (file.expansionCache ??= new ExpansionCache()) as ExpansionCache;
}

class ExpansionCache {
  private readonly byStart = new Map<number, CachedRun>();

  /** Appends the cached output of the run at `start`. Returns false on a cache miss. */
  replay(start: number, { output, expander }: PreprocessorState): boolean {
    const run = this.byStart.get(start);
    if (run?.macros !== expander.macros.history) return false;
    // If a limit would be exceeded, expand for real, so that the finding gets the right place.
    if (expander.tokenCount + run.tokenCount > LIMITS.macroTokens) return false;
    if (output.length + run.output.text.length > LIMITS.expandedCharacters) return false;
    output.appendSlice(run.output);
    for (const call of run.calls) expander.calls.push(call);
    expander.tokenCount += run.tokenCount;
    return true;
  }

  /** Calls `expand` and caches its output. It returns false if a call's arguments reached past the run's end. */
  record(start: number, { output, expander, findings }: PreprocessorState, expand: () => boolean): void {
    const mark = output.mark();
    const { tokenCount, builtinUses } = expander;
    const [calls, reported] = [expander.calls.length, findings.length];
    const isCacheable = expand() && findings.length === reported && expander.builtinUses === builtinUses;
    if (!isCacheable || expander.calls.length === calls) return;
    this.byStart.set(start, {
      macros: expander.macros.history,
      output: output.since(mark),
      calls: expander.calls.slice(calls),
      tokenCount: expander.tokenCount - tokenCount,
    });
  }
}
